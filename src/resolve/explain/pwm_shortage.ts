/** Why PWM outputs that can be on any pin don't fit their timers and channels. */
import { groupBy } from "#kernel/collections.ts";
import { counted, hertz, listed, quoted } from "#kernel/phrases.ts";
import { byPlace } from "#kernel/place.ts";
import type { PwmRequest } from "#kernel/requests.ts";
import { settleRivals } from "#kernel/resources/grants.ts";
import { Holdings } from "#kernel/resources/holdings.ts";
import { pwmShortage } from "#kernel/resources/shortage.ts";
import { FIRMWARE, pwmRivals, reservedTimers, timerKey } from "#kernel/resources/wants.ts";
import type { Checked } from "#kernel/rules/checked.ts";
import { canMake } from "#kernel/rules/timers.ts";
import { withSettings } from "../edits.ts";
import type { Account } from "./counted.ts";
import { namesOf } from "./rivals.ts";

export const REMOVE_SOME =
  'remove some of them, give some "instance": "software", or use a chip that has more (anypin fit lists those that would do)';

export function ofPwm(checked: Checked, core: readonly PwmRequest[]): Account {
  const { chip, reservedUnits } = checked.facts;
  const { engine } = checked.pwmUnits.get(core[0])![0];
  const holdings = new Holdings();
  holdings.take(chip.pwm!.flatMap((unit) => reservedTimers(checked.facts, unit)), FIRMWARE);
  const { code, lacking, timers, channels, units } = pwmShortage(
    checked,
    core,
    holdings,
  );
  const rates = ratesOf(core);
  const title = engine.toUpperCase();
  const names = namesOf(core);
  const reserved = reservedUnits.filter((name) =>
    chip.pwm?.some((unit) => unit.engine === engine && [unit.name, ...unit.timers].includes(name))
  );
  const taken = reserved.length > 0 ? `; "reserved" has ${listed(reserved)}` : "";
  const need = core.length === 1 ? "needs" : "need";
  const account = lacking === "timers"
    ? {
      message: `${names} ${need} ${
        counted(rates.length, `${title} timer`)
      }, but ${timers} can be had`,
      reason: `a timer has one frequency, and ${listed(rates)} each need their own${taken}`,
    }
    : lacking === "channels"
    ? {
      message: `${names} ${need} ${core.length} ${title} channels, but ${channels} can be had`,
      reason: `each output takes a channel${taken}`,
    }
    : {
      message: `${names} can't run on ${title} together`,
      reason: `the timers of a unit have one clock source between them${
        units.length > 1 ? " and only its own channels" : ""
      }, and no choice serves ${listed(rates)} at their resolutions${taken}`,
    };
  return { code, ...account, help: remedy(checked, engine, core) };
}

/** What each timer that these outputs need would be for. */
export function ratesOf(outputs: readonly PwmRequest[]): string[] {
  return [...groupBy(outputs, timerKey).values()].map(([{ name, settings }]) =>
    settings.exclusive.value ? `the exclusive ${quoted(name)}` : hertz(settings.frequency.value)
  );
}

/** The output at another's frequency, and the advice to make it so. */
export function sharingTimer(pwm: PwmRequest, other: PwmRequest): [PwmRequest, advice: string] {
  const exclusive = { value: false, at: pwm.at };
  return [
    withSettings(pwm, { frequency: other.settings.frequency, exclusive }),
    `give ${quoted(pwm.name)} the frequency of ${quoted(other.name)}${
      pwm.settings.exclusive.value ? ', without "exclusive"' : ""
    }, so that they share a timer`,
  ];
}

/** The first change to one output that lets them all fit. */
function remedy(checked: Checked, engine: string, core: readonly PwmRequest[]): string {
  const [last, ...earlier] = [...core].sort((a, b) => byPlace(b, a));
  const units = checked.facts.chip.pwm ?? [];
  /** Whether an engine's outputs fit, with one of them changed or left out. */
  const fits = (old: PwmRequest, changed?: PwmRequest, on = engine): boolean => {
    const pwmUnits = new Map(checked.pwmUnits);
    pwmUnits.delete(old);
    if (changed) {
      const { frequency, resolution } = changed.settings;
      const able = units.filter((unit) =>
        unit.engine === on && canMake(unit, frequency.value, resolution?.value)
      );
      if (able.length === 0) return false;
      pwmUnits.set({ ...changed, instance: undefined }, able);
    }
    const rivals = pwmRivals({ ...checked, pwmUnits });
    return settleRivals(new Holdings(), rivals.filter(({ contest }) => contest === `PWM ${on}`)) !==
      undefined;
  };
  const who = quoted(last.name);
  if (last.instance && fits(last, last)) return `remove "instance" from ${who}`;
  const unresolved = [last, ...earlier].find((pwm) =>
    pwm.settings.resolution && fits(pwm, withSettings(pwm, { resolution: undefined }))
  );
  if (unresolved) {
    return `remove "resolution" from ${
      quoted(unresolved.name)
    }, to have one chosen that suits the shared clock`;
  }
  if (!fits(last)) return REMOVE_SOME;
  const sharing = earlier.map((other) => sharingTimer(last, other)).find(([pwm]) =>
    fits(last, pwm)
  );
  if (sharing) return sharing[1];
  const other = units.find((unit) => unit.engine !== engine && fits(last, last, unit.engine));
  if (other) return `give ${who} "engine": "${other.engine}"`;
  return `remove ${who}, or give it "instance": "software" if the firmware makes its signal itself`;
}
