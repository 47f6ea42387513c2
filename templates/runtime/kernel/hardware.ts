/** What the rules know of a chip. A chip file has this shape, and the pool decodes its facts to it. */
import type { BitTiming } from "./bit_timing.ts";
import type { ClockSource, Counter, Divider } from "./clocking.ts";
import { upTo } from "./collections.ts";
import type { BusType } from "./kinds.ts";
import type { Holdings } from "./resources/holdings.ts";
import { nameKey } from "./spelling.ts";

export interface Pin {
  name: string;
  number: number;
  aliases?: string[] | undefined;
  /** Its pad on the package. Pins with the same pad are one wire. */
  pad?: string;
  inputOnly?: boolean;
  analogOnly?: boolean;
  noPull?: boolean;
  noPullDown?: boolean;
  /** A resistor that is always on. */
  fixedPull?: "up" | "down";
  noInterrupt?: boolean;
  adc?: { unit: number; channel: number } | undefined;
  dac?: number;
  touch?: number;
  wake?: boolean;
  interruptLine?: number;
  /** Completes "its level at reset decides ...". */
  strapping?: string;
}

/** For each signal, the only pins that carry it, with their function numbers. */
export type Routes = Record<string, Record<string, number>>;

/** What using something also takes: one of each inner list of the chip's `resources`. */
export type Takes = string[][];

export interface Controller {
  name: string;
  aliases?: string[] | undefined;
  /** The hardware that it occupies, where that has another name. */
  block?: string;
  lowPower?: boolean;
  anyPin?: boolean;
  routes?: Routes;
  /** Alternatives that add to `routes`. A bus has all of its signals in one of them. */
  routeSets?: { name: string; routes: Routes }[];
  takes?: Takes;
  secondData?: string[] | undefined;
  direct?: Record<string, string[]>;
  matrixLimit?: number;
  rate?: { min: number; max: number } | undefined;
  bitTiming?: BitTiming | undefined;
  dataBits?: number[];
  wordBits?: number[];
  stopBits?: number[];
}

export interface PwmOutput {
  channel: number;
  alternate?: number;
  complementary?: boolean;
  takes?: Takes;
}

export interface PwmUnit extends Counter {
  name: string;
  engine: string;
  timers: string[];
  channels: number;
  channelGroup?: number;
  /** Without this, every channel reaches every pin. */
  outputs?: (PwmOutput & { pin: string })[];
  clocks: ClockSource[];
}

export interface Rmt {
  channels: ("tx" | "rx" | "both")[];
  clocks: ClockSource[];
  divider: Divider;
}

export interface Caveat {
  pins: string[];
  when?: "output" | "interrupt" | "analog";
  beside?: ("wifi" | "adc")[];
}

/** Pins that something has from reset, by signal. */
export interface SharedFunction {
  pins: Record<string, string>;
  warns: boolean;
}

export interface Hardware {
  name: string;
  namesOnly?: boolean | undefined;
  edgeInterruptsOnly?: boolean;
  pins: Pin[];
  wifi?: { adc?: { unit: number; severity: "error" | "warning" } };
  usb?: SharedFunction;
  jtag?: SharedFunction;
  console?: SharedFunction & { instance: string } | undefined;
  controllers?: Partial<Record<BusType, Controller[]>>;
  pwm?: PwmUnit[];
  rmt?: Rmt | undefined;
  /** How many it has of each thing that only `takes` asks for. */
  resources?: Record<string, number>;
  caveats?: Caveat[];
}

export type Use = "wifi" | "usb" | "jtag" | "console";

/** Why a pin of the die is not the pinout's to give. */
export type ReservedAs =
  | "missing"
  | "flash"
  | "supply"
  | "psram"
  | "reserved"
  | Exclude<Use, "wifi">;

/** A target before any entry is placed: its chip, and what memory and the firmware have taken. */
export interface TargetFacts {
  chip: Hardware;
  module?: { name: string; missing: string[]; caveats?: Caveat[] };
  uses: Use[];
  /** By pin name. An entry that allows `reserved-pin` may use one all the same. */
  reservedPins: Record<string, { kind: ReservedAs }>;
  /** Controllers, PWM units and timers that `reserved` or `uses` has taken. */
  reservedUnits: string[];
  /** Whether any entry is an analog input, which some pins' catches depend on. */
  readsAdc: boolean;
  /** On a board that is running: what is held already. */
  holdings?: Holdings;
}

export function deviceName({ chip, module }: Pick<TargetFacts, "chip" | "module">): string {
  return module?.name ?? chip.name;
}

/** What is the same for pins that are one wire, and for no others. */
export function padOf({ name, pad }: Pin): string {
  return pad === undefined ? name : `pad ${pad}`;
}

/** The pins that are one wire with this one, itself among them. */
export function pinsOnPad({ pins }: Hardware, pin: Pin): Pin[] {
  return pin.pad === undefined ? [pin] : pins.filter(({ pad }) => pad === pin.pad);
}

export function findInstance<Unit extends { name: string; aliases?: string[] | undefined }>(
  units: readonly Unit[],
  written: string,
): Unit | undefined {
  const isIt = (name: string): boolean => nameKey(name) === nameKey(written);
  return units.find(({ name, aliases }) => isIt(name) || aliases?.some(isIt));
}

/** The hardware that a controller occupies: I2S2 is a mode of SPI2. */
export function blockOf({ name, block }: Controller): string {
  return block ?? name;
}

/** A controller with one of its route sets chosen. */
export type Routing = Controller & { routeSet?: string };

export function routingsOf(controller: Controller): Routing[] {
  return controller.routeSets?.map(({ name, routes }) => ({
    ...controller,
    routeSet: name,
    routes: { ...controller.routes, ...routes },
  })) ?? [controller];
}

export function carries({ routes, anyPin }: Routing, signal: string, pin: Pin): boolean {
  const route = routes?.[signal];
  return route ? Object.hasOwn(route, pin.name) : anyPin === true;
}

/** The channels of a unit that can drive a pin. */
export function outputsOn({ outputs, channels }: PwmUnit, pin: Pin): PwmOutput[] {
  return outputs?.filter((output) => output.pin === pin.name) ??
    upTo(channels).map((channel) => ({ channel }));
}
