import type { Level, Pull } from "./backend.ts";
import { type Bytes, copyOf, fraction } from "./peripherals/arguments.ts";
import { invalid } from "./peripherals/errors.ts";
import { type Frequency, hertz } from "./peripherals/frequency.ts";
import { checkAddress } from "./peripherals/i2c_bus.ts";
import type { PulseCode } from "./peripherals/pulse_code.ts";
import { createPool } from "./pool/pool.ts";
import { encodeUtf8 } from "./remote/utf8.ts";
import { ChipSide } from "./sim/chip_side.ts";
import { FightError } from "./sim/fight_error.ts";
import type { NackOptions, SimI2cDevice } from "./sim/i2c.ts";
import { type PinName, PinNames } from "./sim/pin_names.ts";
import type { PwmWave } from "./sim/pwm.ts";
import type { SimRmtDevice } from "./sim/rmt.ts";
import type { SimSpiDevice } from "./sim/spi.ts";
import { type BounceOptions, Stimuli } from "./sim/stimuli.ts";
import { Timeline } from "./sim/timeline.ts";
import { Trace } from "./sim/trace.ts";
import type { SimUartDevice } from "./sim/uart.ts";
import { formatVcd } from "./sim/vcd.ts";
import { Wires } from "./sim/wires.ts";

export { FightError };
export type { PinName, SimI2cDevice, SimRmtDevice, SimSpiDevice, SimUartDevice };

export interface SimulatorOptions {
  /** Keep every pin's waveform, for `vcd`. */
  readonly trace?: boolean;
  /** By default, time jumps to the next event whenever the program awaits. */
  readonly autoAdvance?: boolean;
  /** Hears of two drivers fighting. By default, the call that began the fight throws. */
  readonly onFight?: (fight: FightError) => void;
}

/** Takes a device off again, or ends a fault or a watch. */
type Undo = () => void;

function checkLevel(level: Level): void {
  if (level !== 0 && level !== 1) throw invalid("a level", "0 or 1", level);
}

function raise(error: Error): never {
  throw error;
}

/** A back end with virtual pins and virtual time. Its own methods are the world around the chip. */
export class Simulator extends ChipSide {
  readonly createPool: typeof createPool = createPool;
  readonly #names: PinNames;
  readonly #stimuli: Stimuli;

  constructor({ trace = false, autoAdvance = true, onFight = raise }: SimulatorOptions = {}) {
    const names = new PinNames();
    const timeline = new Timeline(autoAdvance);
    const bench = { names, timeline, trace: trace ? new Trace() : undefined };
    super({ ...bench, wires: new Wires(bench, onFight) });
    this.#names = names;
    this.#stimuli = new Stimuli(this.bench);
  }

  /** Moves virtual time on, and runs what falls due. */
  advance(ms: number): void {
    this.clock.delay(ms);
  }

  /** The level on a pin. One that nothing drives or pulls reads 0. */
  level(pin: PinName): Level {
    return this.bench.wires.level(this.#names.numberOf(pin));
  }

  /** Drives a pin from outside the chip. `null` lets go. */
  drive(pin: PinName, level: Level | null): void {
    if (level !== null) checkLevel(level);
    this.#names.withPin(pin, (number) => this.#stimuli.drive(number, level));
  }

  /** Fits a resistor on the board, which is stronger than the chip's own. */
  pull(pin: PinName, pull: Pull): void {
    if (!["up", "down", "none"].includes(pull)) throw invalid("a pull", "up, down or none", pull);
    this.#names.withPin(pin, (number) => this.bench.wires.pull(number, pull));
  }

  /** Reports each change of a pin's level, but not the edges of PWM, I2C, SPI or a UART. */
  watch(pin: PinName, changed: (level: Level) => void): Undo {
    return this.#names.untilUndone(pin, (number) => this.bench.wires.watch(number, changed));
  }

  /** What an ADC or touch pin will read, from 0 to 1. */
  setAnalog(pin: PinName, value: number): void {
    fraction("an analog value", value);
    this.#names.withPin(pin, (number) => this.analogValues.set(number, value));
  }

  /** What a DAC puts on a pin, from 0 to 1. */
  analogLevel(pin: PinName): number {
    return this.analogValues.get(this.#names.numberOf(pin)) ?? this.level(pin);
  }

  /** The frequency and the high share last set on a pin; undefined if it has no PWM. */
  pwmWave(pin: PinName): PwmWave | undefined {
    return this.pwmOutputs.get(this.#names.numberOf(pin))?.wave();
  }

  /** Hangs a device on the I2C bus that has this SDA pin. */
  attachI2c(sda: PinName, address: number, device: SimI2cDevice): Undo {
    checkAddress(address);
    return this.#names.untilUndone(sda, (pin) => this.i2cBuses.attach(pin, address, device));
  }

  /** Hangs a device on the SPI bus that has this clock pin. Without `cs` it is always selected. */
  attachSpi(sck: PinName, cs: PinName | null, device: SimSpiDevice): Undo {
    return this.#names.untilUndone(
      sck,
      (pin) => this.spiBuses.attach(pin, cs === null ? null : this.#names.numberOf(cs), device),
    );
  }

  /** Gives a device what the chip sends on this UART pin. */
  attachUart(tx: PinName, device: SimUartDevice): Undo {
    return this.#names.untilUndone(tx, (pin) => this.uartDevices.add(pin, device));
  }

  /** Gives a device the pulse trains that the chip sends on this pin. */
  attachRmt(pin: PinName, device: SimRmtDevice): Undo {
    return this.#names.untilUndone(pin, (number) => this.rmtDevices.add(number, device));
  }

  /** Starts sending to the chip's UART, after anything sent before. The bytes take their time. */
  sendUart(rx: PinName, data: Bytes | string): void {
    const bytes = typeof data === "string" ? encodeUtf8(data) : copyOf(data);
    const pin = this.#names.numberOf(rx);
    const line = this.uartsByRx.get(pin);
    if (line) return line.sendToChip(pin, bytes);
    const name = this.#names.nameOf(pin);
    throw new Error(`no UART receives on ${name}; take the UART first, and name its rx pin`);
  }

  /** Starts driving a train onto a pin, at `frequency` ticks a second, then the level that it had. */
  sendPulses(pin: PinName, codes: readonly PulseCode[], frequency: Frequency): void {
    this.#stimuli.sendPulses(this.#names.numberOf(pin), [...codes], hertz(frequency));
  }

  /** A fault: an I2C device doesn't acknowledge. */
  nack(sda: PinName, address: number, options: NackOptions = {}): Undo {
    checkAddress(address);
    return this.#names.untilUndone(sda, (pin) => this.i2cBuses.nack(pin, address, options));
  }

  /** A fault: the line stays at one level, whatever drives it. */
  stick(pin: PinName, level: Level): Undo {
    checkLevel(level);
    return this.#names.untilUndone(pin, (number) => {
      this.bench.wires.stick(number, level);
      return () => this.bench.wires.stick(number, null);
    });
  }

  /** A fault: drives a pin as a contact that bounces before it settles at `level`. */
  bounce(pin: PinName, level: Level, options: BounceOptions = {}): void {
    checkLevel(level);
    this.#names.withPin(pin, (number) => this.#stimuli.bounce(number, level, options));
  }

  /** Every used pin's waveform so far, as a Value Change Dump with a step of 1 ns. */
  vcd(): string {
    const { trace, timeline: { now } } = this.bench;
    if (!trace) throw new Error("nothing was traced; use new Simulator({ trace: true })");
    return formatVcd(trace.changesUntil(now), now, (pin) => this.#names.nameOf(pin));
  }
}
