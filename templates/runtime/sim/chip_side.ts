import type * as backend from "../backend.ts";
import type { Bank } from "./bank.ts";
import { type Bench, switchOff } from "./bench.ts";

/** The simulator as the runtime sees it: a back end with digital and analog pins. */
export abstract class ChipSide implements backend.Backend {
  readonly clock: backend.Clock;
  protected readonly bench: Bench;
  /** From 0 to 1, on ADC, touch and DAC pins. */
  protected readonly analogValues: Map<number, number> = new Map();
  readonly #banks: readonly Bank[];

  constructor(bench: Bench) {
    this.bench = bench;
    this.clock = bench.timeline.clock;
    this.#banks = bench.wires.banks;
  }

  attach(chip: backend.ChipInfo): void {
    this.bench.names.attach(chip);
  }

  configure(pin: number, setup: backend.PinSetup): void {
    this.bench.wires.configure(pin, setup);
  }

  write(index: number, mask: number, levels: number): void {
    const bank = this.#banks[index] ?? this.bench.wires.bank(index);
    bank.latch = bank.latch & ~mask | levels & mask;
    if ((mask & bank.attended) !== 0) this.bench.wires.settle(index, mask);
  }

  read(index: number): number {
    return this.bench.wires.read(index);
  }

  analog({ pin }: backend.ChannelSetup): backend.SamplePort {
    return {
      read: () => this.analogValues.get(pin) ?? this.bench.wires.level(pin),
      close: () => switchOff(this.bench, [pin]),
    };
  }

  touch(setup: backend.ChannelSetup): backend.SamplePort {
    return this.analog(setup);
  }

  dac({ pin }: backend.ChannelSetup): backend.DacPort {
    return {
      write: (value) => void this.analogValues.set(pin, value),
      close: () => void this.analogValues.delete(pin),
    };
  }
}
