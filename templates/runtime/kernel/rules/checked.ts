/** What checking a target's entries gives: the faults, and what is sound and goes on to a search. */
import type { Code } from "../codes.ts";
import type { Pin, PwmUnit, Routing, TargetFacts } from "../hardware.ts";
import type { Place } from "../place.ts";
import type {
  BusRequest,
  DeviceRequest,
  EntryRequest,
  PeripheralRequest,
  PinRequest,
  PwmRequest,
  RmtRequest,
} from "../requests.ts";
import type { FaultOf, PinFault } from "./pin.ts";

/** A signal that has no mistake so far. */
export interface SoundSignal {
  signal: string;
  request: PinRequest;
  pin: Pin | "auto";
}

/** What each rule tells of what it found. An error that has a `request` refuses that pin. */
export interface Faults {
  pin: { request: PinRequest; pin: Pin; fault: PinFault };
  noSuchPin: { request: PinRequest; written: number | string };
  noPinDoesAll: { request: PinRequest };
  /** `owner` is set if something outside the request has the pin. */
  pinTaken: { request: PinRequest; pin: Pin; others: PinUser[]; owner?: string };
  /** `lacking` completes "needs ...". */
  noHardware: { entry: PeripheralRequest; lacking: string; isEngine?: boolean };
  unknownInstance: { entry: PeripheralRequest; written: string; names: string[] };
  badRate: { bus: BusRequest; rate: number; isBaud: boolean; routings: Routing[] };
  badFraming: { bus: BusRequest; key: "dataBits" | "stopBits"; asked: number; routings: Routing[] };
  badWord: { bus: BusRequest; dataBits: number; hasParity: boolean; routings: Routing[] };
  /** `swapped` names two signals that would be right on each other's pins. */
  unrouted: SoundSignal & { bus: BusRequest; routings: Routing[]; swapped?: string[] };
  splitBus: SoundSignal & {
    bus: BusRequest;
    routings: Routing[];
    best: Routing;
    all: SoundSignal[];
  };
  slowMatrix: { bus: BusRequest; request: PinRequest; routing: Routing };
  /** `meant` is set if the address looks like the 8-bit form of that one. */
  badAddress: { device: DeviceRequest; address: number; meant?: number };
  addressTaken: { bus: BusRequest; device: DeviceRequest; address: number; owner: DeviceRequest };
  noPwmOutput: { request: PinRequest; pin: Pin; pwm: PwmRequest; units: PwmUnit[] };
  badPwmFrequency: { pwm: PwmRequest; units: PwmUnit[] };
  badTick: { train: RmtRequest };
}

export type Fault<Rules extends keyof Faults = keyof Faults> = {
  [Rule in Rules]: FaultOf<Faults, Rule> & { at: Place };
}[Rules];

export interface PinUser {
  entry: EntryRequest;
  request: PinRequest;
  pin: Pin;
}

export interface Checked<Facts extends TargetFacts = TargetFacts> {
  facts: Facts;
  entries: readonly EntryRequest[];
  /** The requests without a mistake. The others are left out, so that nothing follows from them. */
  pins: Map<PinRequest, Pin | "auto">;
  /** The written pins' users, by `padOf`. */
  users: Map<string, PinUser[]>;
  /** The routings that suit each bus's settings, best first, whatever its pins. */
  routings: Map<BusRequest, Routing[]>;
  /** The units that reach each PWM output's pin and frequency. */
  pwmUnits: Map<PwmRequest, PwmUnit[]>;
  faults: Fault[];
  /** A request to take as `"auto"`, to see what that would mend. */
  asAuto?: PinRequest;
}

export function report<Rule extends keyof Faults>(
  checked: Checked,
  rule: Rule,
  code: Code,
  { at }: { at: Place },
  data: Faults[Rule],
): void {
  if ("request" in data) checked.pins.delete(data.request);
  checked.faults.push({ rule, code, severity: "error", at, ...data } as Fault);
}
