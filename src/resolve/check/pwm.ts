/** Which units can make a PWM output's frequency on its pin. */
import { pwmTiming } from "../../../templates/runtime/kernel/clocking.ts";
import type { ChipPin, PwmUnit } from "../../hardware/schema.ts";
import type { Finding } from "../../diagnostics/diagnostic.ts";
import {
  hertz,
  hertzRange,
  listed,
  pinRanges,
  quoted,
} from "../../../templates/runtime/kernel/phrases.ts";
import type { PwmRequest } from "../../model/request.ts";
import { WORDS } from "../../read/pinout/vocabulary.ts";
import { findInstance, noSuchPeripheral, unknownInstance } from "./instances.ts";
import { refuse } from "./pins.ts";
import type { Plan } from "./plan.ts";

export function unitReaches({ outputs }: PwmUnit, pin: ChipPin): boolean {
  return outputs?.some((output) => output.pin === pin.name) ?? true;
}

export function planPwm(plan: Plan, pwm: PwmRequest): void {
  let units = pwm.software ? [] : unitsAskedFor(plan, pwm);
  if (units.length === 0) return;
  const pin = pwm.gpio && plan.pins.get(pwm.gpio);
  if (pwm.gpio && pin && pin !== "auto") {
    const reaching = units.filter((unit) => unitReaches(unit, pin));
    const able = plan.site.chip.pins.filter((pin) => units.some((unit) => unitReaches(unit, pin)));
    const timer = pwm.instance ? units[0].name : "a timer";
    if (reaching.length > 0) units = reaching;
    else {
      refuse(plan, pwm.gpio, "wrong-function", () => ({
        message: `${quoted(pwm.name)} is on ${pin.name}, which has no PWM output from ${timer}`,
        reason: `only ${pinRanges(able)} have one`,
        able: "can make this PWM",
      }));
    }
  }
  const timed = units.filter((unit) => canMake(unit, pwm.frequency.value, pwm.resolution?.value));
  if (timed.length > 0) plan.pwmUnits.set(pwm, timed);
  else plan.findings.push(badFrequency(pwm, units));
}

function unitsAskedFor({ site: { chip }, findings }: Plan, pwm: PwmRequest): PwmUnit[] {
  const all = chip.pwm ?? [];
  // `engine` is for chips that have such engines. Others ignore it, so one file serves both.
  const hasEngines = all.some((unit) => WORDS.engine.some((word) => word === unit.engine));
  const engine = hasEngines ? pwm.engine : undefined;
  const units = engine || !pwm.instance
    ? all.filter((unit) => unit.engine === (engine?.value ?? all[0].engine))
    : all;
  if (units.length === 0) {
    findings.push(
      engine
        ? noSuchPeripheral(chip, pwm.name, engine.value.toUpperCase(), engine.at, 'remove "engine"')
        : noSuchPeripheral(chip, pwm.name, "a PWM timer", pwm.at),
    );
  }
  if (!pwm.instance || units.length === 0) return units;
  const named = findInstance(chip, units, pwm.instance.value);
  if (!named) {
    findings.push(unknownInstance(chip, "PWM", units.map(({ name }) => name), pwm.instance));
  }
  return named ? [named] : [];
}

export function canMake(unit: PwmUnit, frequency: number, resolution?: number): boolean {
  return pwmTiming(unit, unit.clocks, { frequency, resolution }) !== undefined;
}

function badFrequency(
  { name, frequency, resolution }: PwmRequest,
  units: readonly PwmUnit[],
): Finding {
  const widest = Math.max(...units.map((unit) => unit.counterBits));
  const workable = Array.from({ length: widest }, (_, n) => n + 1)
    .filter((bits) => units.some((unit) => canMake(unit, frequency.value, bits)));
  const bits = Math.min(resolution?.value ?? Infinity, widest);
  const limits = units.flatMap(({ clocks, divider, counterBits, period }) =>
    clocks.map(({ hz }) => ({
      slowest: hz / divider.max /
        2 ** (period === "any" ? counterBits : Math.min(bits, counterBits)),
      fastest: hz / divider.min / 2 ** (resolution ? bits : 1),
    }))
  );
  const slowest = Math.min(...limits.map(({ slowest }) => slowest));
  const fastest = Math.max(...limits.map(({ fastest }) => fastest));
  const tooWide = resolution !== undefined && resolution.value > widest;
  const atBits = resolution ? ` at ${resolution.value}-bit resolution` : "";
  const pace = frequency.value > fastest
    ? "too fast"
    : frequency.value < slowest
    ? "too slow"
    : "out of reach";
  const range = hertzRange(slowest, fastest);
  const span = workable.length > 1 ? `${workable[0]} to ${workable.at(-1)}` : `${workable[0]}`;
  const counters = units.length > 2 ? "every timer" : listed(units.map((unit) => unit.name));
  return {
    code: "bad-frequency",
    severity: "error",
    message: tooWide
      ? `${quoted(name)} asks for ${resolution.value} bits, which no timer for it has`
      : `${hertz(frequency.value)} is ${pace} for ${quoted(name)}${atBits}`,
    reason: tooWide
      ? `the counter of ${counters} has at most ${widest} bits`
      : `the clocks and dividers of ${counters} reach ${range}${atBits}`,
    help: workable.length > 0
      ? `write a "resolution" of ${span}, or leave it out to get the most that fit`
      : `use a frequency from ${range}${
        pace === "too slow" ? ", or toggle a plain output from a timer" : ""
      }`,
    at: tooWide ? resolution.at : frequency.at,
    related: resolution && !tooWide ? [{ message: "the resolution", at: resolution.at }] : [],
  };
}
