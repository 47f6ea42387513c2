/** What a pinout asks of one target. A value that the file got wrong is left out, or harmless. */
import type { Located } from "../../templates/runtime/kernel/place.ts";
import type { BusType, Chip, Module } from "../hardware/schema.ts";
import type { Place } from "../diagnostics/diagnostic.ts";
import type { GpioSettings, Mode, Pull, SpiMode, Trigger, UartEntry, Use } from "./board.ts";

export type { Located };

export interface Target {
  name: string;
  at: Place;
  chip: Chip;
  module?: Module & { name: string };
  flash?: Located<"dual" | "quad" | "octal">;
  psram?: Located<"none" | "quad" | "octal" | "hex">;
  /** The module or the flash is mistyped, so which pins the flash has can't be told. */
  flashUnknown: boolean;
  uses: Located<Use>[];
  reserved: Located<number | string>[];
}

/** What a pin must be able to do. */
export interface PinNeeds {
  mode: Mode;
  pull: Pull;
  interrupt?: Trigger;
  wake: boolean;
}

/** One use of one pin. */
export interface PinRequest extends PinNeeds {
  /** As the result names it: `led`, `data[0]`, `sensors.sda`. */
  path: string;
  /** Absent for `"auto"`. */
  written?: number | string;
  at: Place;
  allow: ReadonlySet<string>;
}

interface Named {
  name: string;
  /** Where its name stands. */
  at: Place;
  description?: string;
}

export interface GpioRequest extends Named {
  type: "gpio";
  settings: GpioSettings;
  /** The mode is mistyped, and `settings` has the one that asks least of a pin. */
  modeUnknown: boolean;
  list: boolean;
  pins: (PinRequest | null)[];
}

export interface GroupRequest extends Named {
  type: "group";
  members: GpioRequest[];
}

interface Peripheral extends Named {
  instance?: Located<string>;
  /** It takes no controller: it asks for none, or its settings are too wrong to tell which. */
  software: boolean;
}

export interface SpiDeviceRequest {
  name: string;
  cs?: PinRequest;
  frequency?: Located<number>;
  mode?: SpiMode;
}

export interface BusRequest extends Peripheral {
  type: BusType;
  /** The signals that its controller must reach, by their keys. */
  signals: Map<string, PinRequest>;
  /** Its `frequency` or its `baud`. */
  rate?: Located<number>;
  i2c?: { devices: { name: string; address: Located<number> }[] };
  spi?: {
    cs: (PinRequest | null)[];
    csList: boolean;
    mode: SpiMode;
    dma: boolean;
    devices: SpiDeviceRequest[];
  };
  uart?: { dataBits?: Located<number>; stopBits?: Located<number>; parity: UartEntry["parity"] };
}

export interface PwmRequest extends Peripheral {
  type: "pwm";
  /** Absent if it is mistyped. */
  gpio?: PinRequest;
  frequency: Located<number>;
  resolution?: Located<number>;
  activeLow: boolean;
  exclusive: boolean;
  engine?: Located<string>;
}

export interface RmtRequest extends Peripheral {
  type: "rmt";
  gpio?: PinRequest;
  direction: "tx" | "rx";
  frequency: Located<number>;
  blocks: Located<number>;
}

export type EntryRequest = GpioRequest | GroupRequest | BusRequest | PwmRequest | RmtRequest;

export interface BundleMember {
  pin: PinRequest;
  settings: GpioSettings;
}

export interface BundleRequest extends Named {
  mode: "input" | "output" | "flex";
  channels: BundleMember[][];
  /** Where `"dedicated": true` stands, if it does. */
  dedicated?: Place;
}

export interface Request {
  target: Target;
  entries: EntryRequest[];
  bundles: BundleRequest[];
}

/** Every pin that an entry asks for, in the order of the result. */
export function pinsOf(entry: EntryRequest): PinRequest[] {
  switch (entry.type) {
    case "gpio":
      return entry.pins.filter((pin) => pin !== null);
    case "group":
      return entry.members.flatMap(pinsOf);
    case "pwm":
    case "rmt":
      return entry.gpio ? [entry.gpio] : [];
    default: {
      const selects = [...entry.spi?.cs ?? [], ...entry.spi?.devices.map(({ cs }) => cs) ?? []];
      return [...entry.signals.values(), ...selects.flatMap((cs) => cs ?? [])];
    }
  }
}

export function isBus(entry: EntryRequest): entry is BusRequest {
  return "signals" in entry;
}
