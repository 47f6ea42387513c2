import type * as backend from "../backend.ts";
import type { Bank } from "./bank.ts";
import { Attached, type Bench, switchOff } from "./bench.ts";
import { I2cBuses } from "./i2c.ts";
import { PwmOutput } from "./pwm.ts";
import { openRmt, type SimRmtDevice } from "./rmt.ts";
import { SpiBuses } from "./spi.ts";
import { type SimUartDevice, UartLine } from "./uart.ts";

/** The simulator as the runtime sees it: a back end with every kind of peripheral. */
export abstract class ChipSide implements backend.Backend {
  readonly clock: backend.Clock;
  protected readonly bench: Bench;
  protected readonly i2cBuses: I2cBuses;
  protected readonly spiBuses: SpiBuses;
  protected readonly uartDevices: Attached<SimUartDevice> = new Attached();
  protected readonly uartsByRx: Map<number | undefined, UartLine> = new Map();
  protected readonly rmtDevices: Attached<SimRmtDevice> = new Attached();
  protected readonly pwmOutputs: Map<number, PwmOutput> = new Map();
  /** From 0 to 1, on ADC, touch and DAC pins. */
  protected readonly analogValues: Map<number, number> = new Map();
  readonly #banks: readonly Bank[];

  constructor(bench: Bench) {
    this.bench = bench;
    this.clock = bench.timeline.clock;
    this.i2cBuses = new I2cBuses(bench);
    this.spiBuses = new SpiBuses(bench);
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

  pwm(setup: backend.PwmSetup): backend.PwmPort {
    const closed = () => this.pwmOutputs.delete(setup.pin);
    const output = this.#opening([setup.pin], () => new PwmOutput(this.bench, setup, closed));
    this.pwmOutputs.set(setup.pin, output);
    return output;
  }

  i2c(setup: backend.I2cSetup): backend.I2cPort {
    return this.i2cBuses.open(setup);
  }

  spi(setup: backend.SpiSetup): backend.SpiPort {
    return this.#opening([setup.mosi, setup.miso], () => this.spiBuses.open(setup));
  }

  uart(setup: backend.UartSetup): backend.UartPort {
    const closed = () => this.uartsByRx.delete(setup.rx);
    const open = () => new UartLine(this.bench, setup, this.uartDevices, closed);
    const line = this.#opening([setup.tx, setup.rx, setup.rts, setup.cts], open);
    this.uartsByRx.set(setup.rx, line);
    return line;
  }

  rmt(setup: backend.RmtSetup): backend.RmtPort {
    return this.#opening([setup.pin], () => openRmt(this.bench, setup, this.rmtDevices));
  }

  /** A port that begins with a fight is never handed over, so nothing else could close it. */
  #opening<Port>(pins: readonly (number | undefined)[], open: () => Port): Port {
    try {
      return open();
    } catch (error) {
      switchOff(this.bench, pins);
      throw error;
    }
  }
}
