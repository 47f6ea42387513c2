/** Which PWM units can make an output, and its seats on their timers. */
import { pwmTiming } from "../../kernel/clocking.ts";
import { nameKey } from "../../kernel/spelling.ts";
import { listed, quoted } from "../config/diagnostic.ts";
import type { PwmRequest } from "../config/request.ts";
import type { Ledger } from "../ledger.ts";
import { pwmClaims, type PwmUnit, pwmUnits, type PwmUse, timerName } from "../units.ts";
import { type Context, hertz, type Seat } from "./context.ts";

/** The units that reach its pin and its frequency. Empty after a mistake. */
export function ableUnits(context: Context, pwm: PwmRequest): PwmUnit[] {
  const { report } = context;
  const { gpio, frequency: { value: frequency, at }, resolution } = pwm;
  let units = unitsAskedFor(context, pwm);
  if (units.length === 0) return units;
  if (gpio?.pin) {
    const { number, name } = gpio.pin;
    const reaching = units.filter(({ pins }) => pins?.some((on) => on.includes(number)) ?? true);
    if (reaching.length > 0) units = reaching;
    else {
      const from = pwm.instance ? ` from ${units[0]!.name}` : "";
      report(
        "wrong-function",
        gpio.at,
        `${gpio.who} is on ${name}, which has no PWM output${from}`,
      );
      gpio.pin = undefined;
    }
  }
  const making = (resolution?: number): PwmUnit[] =>
    units.filter((unit) => pwmTiming(unit, unit.clocks, { frequency, resolution }));
  if (making(resolution).length === 0) {
    const help = making().length ? ` at ${resolution} bits; leave "resolution" out` : "";
    report(
      "bad-frequency",
      at,
      `no timer for ${quoted(pwm.name)} makes ${hertz(frequency)}${help}`,
    );
  }
  return making(resolution);
}

function unitsAskedFor({ facts, report }: Context, pwm: PwmRequest): PwmUnit[] {
  const all = pwmUnits(facts);
  // `engine` is for chips that have such engines. Others ignore it, so one file serves both.
  const hasEngines = all.some(({ engine }) => engine === "ledc" || engine === "mcpwm");
  const engine = hasEngines ? pwm.engine : undefined;
  const wanted = engine?.value ?? (pwm.instance ? undefined : all[0]?.engine);
  const units = all.filter((unit) => unit.engine === (wanted ?? unit.engine));
  if (units.length === 0) {
    const kind = engine?.value.toUpperCase() ?? "a PWM timer";
    const message = `${quoted(pwm.name)} needs ${kind}, and the ${facts.device} has none`;
    report("no-such-peripheral", (engine ?? pwm).at, message);
  }
  if (!pwm.instance || units.length === 0) return units;
  const { value, at } = pwm.instance;
  const named = units.filter(({ name }) => nameKey(name) === nameKey(value));
  const names = listed(units.map(({ name }) => name), "or");
  if (!named[0]) report("unknown-name", at, `there is no PWM unit ${quoted(value)}; use ${names}`);
  return named;
}

/** The numbers below `count`, or only the one that was asked for. */
export function choices(count: number, asked: number | undefined): number[] {
  return Array.from({ length: count }, (_, n) => n).filter((n) => n === (asked ?? n));
}

/** How an output would run on a timer: as that already does, or else as finely as it can. */
export function timingOn(
  ledger: Ledger,
  unit: PwmUnit,
  timer: number,
  { frequency: { value: frequency }, resolution }: PwmRequest,
): PwmUse["timing"] | undefined {
  const { sharedAs, timing } = ledger.claimOn(timerName(unit, timer)) ?? {};
  const running = sharedAs === frequency ? timing : undefined;
  if (running && running.resolution >= (resolution ?? 0)) return running;
  if (running && unit.period !== "any") return undefined;
  const clocks = unit.clocks.filter(({ name }) => name === (running?.clock ?? name));
  return pwmTiming(unit, clocks, { frequency, resolution, finest: true });
}

export function pwmSeat(
  unit: PwmUnit,
  pwm: PwmRequest,
  { timer, channel, timing }: Pick<PwmUse, "timer" | "channel" | "timing">,
): Seat {
  const { exclusive, frequency: { value: frequency } } = pwm;
  // A change to another shared clock would change the unit's other timers too.
  const clocks = unit.clocks.filter(({ name, shared }) => !shared || name === timing.clock);
  return {
    claims: pwmClaims(unit, { timer, channel, frequency, exclusive, timing }),
    settings: { timer, channel, resolution: timing.resolution, counter: { ...unit, clocks } },
  };
}

/** Where each channel reaches only some pins. A timer that is already running comes first. */
export function routedSeats(ledger: Ledger, units: readonly PwmUnit[], pwm: PwmRequest): Seat[] {
  const isRunning = ({ claims }: Seat): number => ledger.claimOn(claims[0]!.unit) ? 1 : 0;
  return units.flatMap((unit) =>
    choices(1, pwm.timer).flatMap((timer) => {
      const timing = timingOn(ledger, unit, timer, pwm);
      return choices(unit.channels, pwm.channel)
        .filter((channel) => unit.pins?.[channel]?.includes(pwm.gpio!.pin!.number) ?? true)
        .flatMap((channel) => timing ? pwmSeat(unit, pwm, { timer, channel, timing }) : []);
    })
  ).sort((a, b) => isRunning(b) - isRunning(a));
}
