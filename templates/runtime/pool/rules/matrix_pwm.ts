/** Seats PWM outputs where every channel reaches every pin, so that timers are only counted. */
import { packPwm } from "../../kernel/packing.ts";
import { listed, quoted } from "../config/diagnostic.ts";
import type { PwmRequest } from "../config/request.ts";
import type { Ledger } from "../ledger.ts";
import { channelClaims, openClocks, type PwmUnit, pwmUnits, timerName } from "../units.ts";
import { byName, type Context, failingCore, lastOf, type Seat, unique } from "./context.ts";
import { choices, pwmSeat, timingOn } from "./pwm.ts";

type Seats = Map<PwmRequest, Seat>;
/** Each output's able units. */
type Able = ReadonlyMap<PwmRequest, readonly PwmUnit[]>;

export function seatMatrixPwm(context: Context, able: Able): Seats {
  const { facts, ledger } = context;
  const seats: Seats = new Map();
  const engineOf = (pwm: PwmRequest): string => able.get(pwm)![0]!.engine;
  for (const engine of unique([...able.keys()].map(engineOf))) {
    const outputs = byName([...able.keys()].filter((pwm) => engineOf(pwm) === engine));
    const units = pwmUnits(facts).filter((unit) => unit.engine === engine);
    const fit = (some: readonly PwmRequest[]): Seats | undefined =>
      pack(ledger, units, able, some, true) ?? pack(ledger, units, able, some, false);
    const packed = fit(outputs);
    packed?.forEach((seat, pwm) => seats.set(pwm, seat));
    if (!packed) reportShortage(context, units, able, failingCore(outputs, (some) => !fit(some))!);
  }
  return seats;
}

function timerKey(pwm: PwmRequest): unknown {
  return pwm.exclusive ? pwm : pwm.frequency.value;
}

function mayUse(able: Able, pwm: PwmRequest, unit: PwmUnit): boolean {
  return !pwm.instance || able.get(pwm)![0]!.name === unit.name;
}

function freeTimers(ledger: Ledger, unit: PwmUnit, asked?: number): number[] {
  return choices(unit.timers, asked).filter((timer) => !ledger.claimOn(timerName(unit, timer)));
}

/** Those in a group that already runs on the timer come first. */
function freeChannels(ledger: Ledger, unit: PwmUnit, timer: number, asked?: number): number[] {
  const isBegun = (channel: number): number =>
    ledger.admits(channelClaims(unit, -1, channel)) ? 0 : 1;
  return choices(unit.channels, asked)
    .filter((channel) => ledger.admits(channelClaims(unit, timer, channel)))
    .sort((a, b) => isBegun(b) - isBegun(a));
}

/** With `join`, an output goes on a timer that already has its frequency if it can. */
function pack(
  ledger: Ledger,
  units: readonly PwmUnit[],
  able: Able,
  outputs: readonly PwmRequest[],
  join: boolean,
): Seats | undefined {
  const seats: Seats = new Map();
  const undos: (() => void)[] = [];
  const seat = (pwm: PwmRequest, unit: PwmUnit, timer: number, timing?: Timing): boolean => {
    const [channel] = freeChannels(ledger, unit, timer, pwm.channel);
    const found = timing && channel !== undefined && pwmSeat(unit, pwm, { timer, channel, timing });
    if (!found || !ledger.admits(found.claims)) return false;
    seats.set(pwm, found);
    undos.push(ledger.add(found.claims, ""));
    return true;
  };
  const joins = (pwm: PwmRequest): boolean =>
    units.some((unit) =>
      mayUse(able, pwm, unit) &&
      choices(unit.timers, pwm.timer).some((timer) =>
        ledger.claimOn(timerName(unit, timer))?.sharedAs === pwm.frequency.value &&
        seat(pwm, unit, timer, timingOn(ledger, unit, timer, pwm))
      )
    );

  const rest = outputs.filter((pwm) => !(join && joins(pwm)));
  const groups = unique(rest.map(timerKey)).map((key) => rest.filter((o) => timerKey(o) === key));
  const namedOn = (group: PwmRequest[], unit: PwmUnit): PwmRequest[] =>
    group.filter((pwm) => pwm.instance && mayUse(able, pwm, unit));
  // Only a lone output asks for a timer or a channel by number.
  const { timer, channel } = outputs[0] ?? {};
  const shares = packPwm(
    units.map((unit) => ({
      ...unit,
      clocks: openClocks(ledger, unit.name, unit.clocks),
      freeTimers: freeTimers(ledger, unit, timer).length,
      freeChannels: freeChannels(ledger, unit, -1, channel).length *
        (channel === undefined ? 1 : unit.channelGroup),
    })),
    groups.map((group) => ({
      frequency: group[0]!.frequency.value,
      resolution: Math.max(...group.map((pwm) => pwm.resolution ?? 0)) || undefined,
      finest: group.some((pwm) => !pwm.resolution),
      outputs: group.length,
      named: units.map((unit) => namedOn(group, unit).length),
    })),
  );
  groups.forEach((group, index) => {
    const anywhere = group.filter((pwm) => !pwm.instance);
    for (const share of shares?.[index] ?? []) {
      const unit = units[share.unit]!;
      const free = freeTimers(ledger, unit, timer)[0]!;
      const named = namedOn(group, unit);
      for (const pwm of [...named, ...anywhere.splice(0, share.outputs - named.length)]) {
        seat(pwm, unit, free, share.timing);
      }
    }
  });
  for (const undo of undos) undo();
  return seats.size === outputs.length ? seats : undefined;
}

type Timing = ReturnType<typeof timingOn>;

function reportShortage(context: Context, all: PwmUnit[], able: Able, core: PwmRequest[]): void {
  const { ledger, report } = context;
  const units = all.filter((unit) => core.some((pwm) => mayUse(able, pwm, unit)));
  const { at, timer, channel } = lastOf(core);
  const timers = units.flatMap((unit) => freeTimers(ledger, unit, timer)).length;
  const channels = units.flatMap((unit) => freeChannels(ledger, unit, -1, channel)).length;
  const lacking = core.length > channels
    ? "channels"
    : unique(core.map(timerKey)).length > timers
    ? "timers"
    : undefined;
  const obstacles = units.flatMap((unit) =>
    lacking === "channels"
      ? choices(unit.channels, channel).flatMap((n) => channelClaims(unit, -1, n).slice(0, 1))
      : lacking === "timers"
      ? choices(unit.timers, timer).map((n) => ({ unit: timerName(unit, n) }))
      : { unit: `${unit.name} clock` }
  ).flatMap((claim) => ledger.obstacle(claim) ?? []);
  const names = listed(core.map(({ name }) => quoted(name)), "and");
  const engine = all[0]!.engine.toUpperCase();
  const asked = lacking === "channels" ? channel : timer;
  const message = lacking
    ? asked === undefined
      ? `too few ${engine} ${lacking} are free for ${names}`
      : `${engine} has no free ${lacking.slice(0, -1)} ${asked} for ${names}`
    : `${engine}'s timers share a clock, and none that is free suits ${names}`;
  const isCounted = lacking !== undefined || units.length > 1 ||
    (core.length > 2 && units.some(({ channelGroup }) => channelGroup > 1));
  const isNamed = obstacles.length > 0 && asked !== undefined;
  const code = isCounted && !isNamed ? "out-of-resources" : "resource-conflict";
  report(code, at, obstacles.length ? `${message}; ${listed(obstacles, "and")}` : message);
}
