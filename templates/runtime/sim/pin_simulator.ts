import type { Level, Pull } from "../backend.ts";
import { createPool } from "../optional_pool.ts";
import { fraction } from "../peripherals/arguments.ts";
import { invalid } from "../peripherals/errors.ts";
import { ChipSide } from "./chip_side.ts";
import type { FightError } from "./fight_error.ts";
import { type PinName, PinNames } from "./pin_names.ts";
import { type BounceOptions, Stimuli } from "./stimuli.ts";
import { Timeline } from "./timeline.ts";
import { Trace } from "./trace.ts";
import { formatVcd } from "./vcd.ts";
import { Wires } from "./wires.ts";

export interface SimulatorOptions {
  /** Keep every pin's waveform, for `vcd`. */
  readonly trace?: boolean;
  /** By default, time jumps to the next event whenever the program awaits. */
  readonly autoAdvance?: boolean;
  /** Hears of two drivers fighting. By default, the call that began the fight throws. */
  readonly onFight?: (fight: FightError) => void;
}

/** Takes a device off again, or ends a fault or a watch. */
export type Undo = () => void;

function checkLevel(level: Level): void {
  if (level !== 0 && level !== 1) throw invalid("a level", "0 or 1", level);
}

function raise(error: Error): never {
  throw error;
}

/** A back end with virtual pins and virtual time. Its own methods are the world around the chip. */
export class PinSimulator extends ChipSide {
  readonly createPool: typeof createPool = createPool;
  protected readonly names: PinNames;
  protected readonly stimuli: Stimuli;

  constructor({ trace = false, autoAdvance = true, onFight = raise }: SimulatorOptions = {}) {
    const names = new PinNames();
    const timeline = new Timeline(autoAdvance);
    const bench = { names, timeline, trace: trace ? new Trace() : undefined };
    super({ ...bench, wires: new Wires(bench, onFight) });
    this.names = names;
    this.stimuli = new Stimuli(this.bench);
  }

  /** Moves virtual time on, and runs what falls due. */
  advance(ms: number): void {
    this.clock.delay(ms);
  }

  /** The level on a pin. One that nothing drives or pulls reads 0. */
  level(pin: PinName): Level {
    return this.bench.wires.level(this.names.numberOf(pin));
  }

  /** Drives a pin from outside the chip. `null` lets go. */
  drive(pin: PinName, level: Level | null): void {
    if (level !== null) checkLevel(level);
    this.names.withPin(pin, (number) => this.stimuli.drive(number, level));
  }

  /** Fits a resistor on the board, which is stronger than the chip's own. */
  pull(pin: PinName, pull: Pull): void {
    if (!["up", "down", "none"].includes(pull)) throw invalid("a pull", "up, down or none", pull);
    this.names.withPin(pin, (number) => this.bench.wires.pull(number, pull));
  }

  /** Reports each change of a pin's level, but not the edges of PWM, I2C, SPI or a UART. */
  watch(pin: PinName, changed: (level: Level) => void): Undo {
    return this.names.untilUndone(pin, (number) => this.bench.wires.watch(number, changed));
  }

  /** What an ADC or touch pin will read, from 0 to 1. */
  setAnalog(pin: PinName, value: number): void {
    fraction("an analog value", value);
    this.names.withPin(pin, (number) => this.analogValues.set(number, value));
  }

  /** What a DAC puts on a pin, from 0 to 1. */
  analogLevel(pin: PinName): number {
    return this.analogValues.get(this.names.numberOf(pin)) ?? this.level(pin);
  }

  /** A fault: the line stays at one level, whatever drives it. */
  stick(pin: PinName, level: Level): Undo {
    checkLevel(level);
    return this.names.untilUndone(pin, (number) => {
      this.bench.wires.stick(number, level);
      return () => this.bench.wires.stick(number, null);
    });
  }

  /** A fault: drives a pin as a contact that bounces before it settles at `level`. */
  bounce(pin: PinName, level: Level, options: BounceOptions = {}): void {
    checkLevel(level);
    this.names.withPin(pin, (number) => this.stimuli.bounce(number, level, options));
  }

  /** Every used pin's waveform so far, as a Value Change Dump with a step of 1 ns. */
  vcd(): string {
    const { trace, timeline: { now } } = this.bench;
    if (!trace) throw new Error("nothing was traced; use new Simulator({ trace: true })");
    return formatVcd(trace.changesUntil(now), now, (pin) => this.names.nameOf(pin));
  }
}
