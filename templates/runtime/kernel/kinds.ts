/**
 * Each kind of peripheral, described once. The schema, the reader, the rules, the `Board`, the
 * report and the pool all work from here, and a kind with no driver needs nothing else.
 */
import {
  ADDRESS,
  FLAG,
  type Form,
  FREQUENCY,
  numberAmong,
  oneOf,
  type Scalar,
  whole,
} from "./forms.ts";

export interface Signal {
  readonly about: string;
  /** `asSet` follows the entry's `direction`. */
  readonly direction: "in" | "out" | "asSet";
  readonly required?: true;
  /** It is a list of one of these lengths, whose items a chip routes as `data0`, `data1`, ... */
  readonly lengths?: readonly number[];
  /** It is a chip select, which a driver toggles and no route carries. A bus may have a list. */
  readonly select?: true;
}

/** The rules know `frequency`, `baud`, `dataBits`, `stopBits`, `parity` and `address` by name. */
export interface Setting {
  readonly about: string;
  readonly form: Form;
  readonly default?: Scalar;
}

/** What a peripheral, or a device on one, is written with. */
export interface Keys {
  readonly about: string;
  /** The pin of one called `gpio` goes by the entry's own name. */
  readonly signals: Readonly<Record<string, Signal>>;
  readonly settings: Readonly<Record<string, Setting>>;
}

export interface Kind extends Keys {
  /** A controller is one of those that the chip lists under the kind's name. */
  readonly takes: "controller" | "timer" | "rmt";
  /** It needs at least one of these signals. */
  readonly needsOneOf?: readonly string[];
  /** A device inherits the bus's settings. One with no signals is written as its only setting. */
  readonly devices?: Keys;
  /** The runtime drives it, so the pool must be able to open it. */
  readonly driver?: true;
}

export const I2C = {
  about: "An I2C bus.",
  takes: "controller",
  driver: true,
  signals: {
    sda: { about: "The data line.", direction: "out", required: true },
    scl: { about: "The clock line.", direction: "out", required: true },
  },
  settings: { frequency: { about: "The fastest clock to use.", form: FREQUENCY, default: 100e3 } },
  devices: {
    about: "Each device's 7-bit address.",
    signals: {},
    settings: { address: { about: "Its 7-bit address.", form: ADDRESS } },
  },
} as const satisfies Kind;

const SPI_CLOCKING = {
  frequency: { about: "The fastest clock to use.", form: FREQUENCY, default: 1e6 },
  mode: {
    about: "Clock polarity and phase, 0 to 3.",
    form: /* @__PURE__ */ whole<0 | 1 | 2 | 3>("spiMode", 0, 3),
    default: 0,
  },
} as const;

export const SPI = {
  about: "An SPI bus.",
  takes: "controller",
  driver: true,
  signals: {
    sck: { about: "The clock line.", direction: "out", required: true },
    mosi: { about: "Data from the chip.", direction: "out" },
    miso: { about: "Data to the chip.", direction: "in" },
    cs: { about: "A chip select, or a list of them.", direction: "out", select: true },
  },
  settings: {
    frequency: SPI_CLOCKING.frequency,
    mode: SPI_CLOCKING.mode,
    dma: { about: "Transfer by DMA.", form: FLAG, default: false },
  },
  devices: {
    about: "Each device's chip select and settings.",
    signals: { cs: { about: "Its chip select.", direction: "out", select: true } },
    settings: SPI_CLOCKING,
  },
} as const satisfies Kind;

export const UART = {
  about: "A serial port. It needs tx, rx or both.",
  takes: "controller",
  driver: true,
  signals: {
    tx: { about: "Data from the chip.", direction: "out" },
    rx: { about: "Data to the chip.", direction: "in" },
    rts: { about: "Request to send, an output.", direction: "out" },
    cts: { about: "Clear to send, an input.", direction: "in" },
  },
  needsOneOf: ["tx", "rx"],
  settings: {
    baud: { about: "Bits a second.", form: FREQUENCY, default: 115200 },
    dataBits: { about: "", form: /* @__PURE__ */ whole<number>("dataBits", 5, 9), default: 8 },
    parity: {
      about: "",
      form: /* @__PURE__ */ oneOf("parity", "none", "even", "odd"),
      default: "none",
    },
    stopBits: { about: "", form: /* @__PURE__ */ numberAmong("stopBits", 1, 1.5, 2), default: 1 },
  },
} as const satisfies Kind;

export const PWM = {
  about: "A PWM output.",
  takes: "timer",
  driver: true,
  signals: { gpio: { about: "The output.", direction: "out", required: true } },
  settings: {
    frequency: { about: "", form: FREQUENCY, default: 1000 },
    resolution: {
      about: "The fewest bits that will do. The default is the most that fit.",
      form: /* @__PURE__ */ whole<number>("resolution", 1, 64),
    },
    activeLow: { about: "Low means on.", form: FLAG, default: false },
    exclusive: {
      about: "It has its timer to itself, so its frequency may change.",
      form: FLAG,
      default: false,
    },
    engine: {
      about: "On ESP32 chips: ledc (the default) or mcpwm.",
      form: /* @__PURE__ */ oneOf("engine", "ledc", "mcpwm"),
    },
  },
} as const satisfies Kind;

export const RMT = {
  about: "A train of pulses, sent or received.",
  takes: "rmt",
  driver: true,
  signals: { gpio: { about: "The pin.", direction: "asSet", required: true } },
  settings: {
    direction: { about: "", form: /* @__PURE__ */ oneOf("direction", "tx", "rx"), default: "tx" },
    // Every ESP32's RMT clock divides to the default exactly, and it is fine enough for LED strips.
    frequency: { about: "Ticks a second.", form: FREQUENCY, default: 8e6 },
    blocks: {
      about: "Blocks of memory.",
      form: /* @__PURE__ */ whole<number>("blocks", 1, 64),
      default: 1,
    },
  },
} as const satisfies Kind;

export const I2S = {
  about: "An I2S or PDM audio bus.",
  takes: "controller",
  signals: {
    ws: { about: "Word select.", direction: "out" },
    bclk: { about: "The bit clock.", direction: "out" },
    dout: { about: "Data from the chip.", direction: "out" },
    din: { about: "Data to the chip.", direction: "in" },
    mclk: { about: "The master clock.", direction: "out" },
  },
  needsOneOf: ["ws", "bclk", "dout", "din", "mclk"],
  settings: {},
} as const satisfies Kind;

export const TWAI = {
  about: "A CAN bus.",
  takes: "controller",
  signals: {
    tx: { about: "To the transceiver.", direction: "out", required: true },
    rx: { about: "From the transceiver.", direction: "in", required: true },
  },
  settings: { baud: { about: "Bits a second.", form: FREQUENCY, default: 500e3 } },
} as const satisfies Kind;

export const KINDS = {
  i2c: I2C,
  spi: SPI,
  uart: UART,
  pwm: PWM,
  rmt: RMT,
  i2s: I2S,
  twai: TWAI,
} as const;

export type Kinds = typeof KINDS;
export type PeripheralType = keyof Kinds;
/** The types whose descriptors have these properties. */
export type TypeWith<Some> = {
  [T in PeripheralType]: Kinds[T] extends Some ? T : never;
}[keyof Kinds];
export type BusType = TypeWith<{ takes: "controller" }>;
type DrivenBus = TypeWith<{ takes: "controller"; driver: true }>;

export const BUS_TYPES: readonly BusType[] =
  /* @__PURE__ */ (() =>
    (Object.keys(KINDS) as BusType[]).filter((type) => KINDS[type].takes === "controller"))();

/** A bus's handle is its own driver's, or else the one for all kinds that have none. */
export function busHandle(type: BusType, { driver }: Kind): DrivenBus | "undriven" {
  return driver ? type as DrivenBus : "undriven";
}

/** The signals that a controller must reach, by the names under which a chip routes them. */
export function routedSignals({ signals }: Keys): [name: string, signal: Signal][] {
  return Object.entries(signals).flatMap(([key, signal]): [string, Signal][] => {
    if (!signal.lengths) return signal.select ? [] : [[key, signal]];
    return Array.from({ length: Math.max(...signal.lengths) }, (_, n) => [`${key}${n}`, signal]);
  });
}
