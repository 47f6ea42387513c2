/** Why PWM outputs that can be on any pin don't fit their timers and channels. */
import { groupBy, sum, unique } from "../../../templates/runtime/kernel/collections.ts";
import type { Finding } from "../../diagnostics/diagnostic.ts";
import { counted, hertz, listed, quoted } from "../../../templates/runtime/kernel/phrases.ts";
import type { PwmRequest } from "../../model/request.ts";
import { timerKey } from "../placement.ts";
import type { Plan } from "../check/plan.ts";
import { canMake } from "../check/pwm.ts";
import { engineOf, pack, roomsOf } from "../units/pwm.ts";
import { failingStart, minimalFailing } from "../../../templates/runtime/kernel/minimal.ts";
import { namesOf, placesOf } from "./rivals.ts";

export function pwmShortage(plan: Plan, engine: string, outputs: readonly PwmRequest[]): Finding {
  const fails = (some: readonly PwmRequest[]): boolean => !pack(plan, engine, some);
  const core = minimalFailing(failingStart(outputs, fails), fails);
  const rooms = roomsOf(plan, engine);
  const named = core.every(({ instance }) => instance) &&
    unique(core.flatMap((pwm) => plan.pwmUnits.get(pwm) ?? []));
  const units = named ? rooms.filter(({ unit }) => named.includes(unit)) : rooms;
  const channels = sum(units.map(({ unit }) => unit.channels));
  const timers = sum(units.map(({ timers }) => timers.length));
  const rates = [...groupBy(core, timerKey).values()]
    .map(([{ exclusive, name, frequency }]) =>
      exclusive ? `the exclusive ${quoted(name)}` : hertz(frequency.value)
    );
  const title = engine.toUpperCase();
  const names = namesOf(core);
  const reserved = plan.site.reservedUnits.filter((name) =>
    plan.site.chip.pwm?.some((unit) =>
      unit.engine === engine && [unit.name, ...unit.timers].includes(name)
    )
  );
  const taken = reserved.length > 0 ? `; "reserved" has ${listed(reserved)}` : "";
  const need = core.length === 1 ? "needs" : "need";
  const account = rates.length > timers
    ? {
      message: `${names} ${need} ${
        counted(rates.length, `${title} timer`)
      }, but ${timers} can be had`,
      reason: `a timer has one frequency, and ${listed(rates)} each need their own${taken}`,
    }
    : core.length > channels
    ? {
      message: `${names} ${need} ${core.length} ${title} channels, but ${channels} can be had`,
      reason: `each output takes a channel${taken}`,
    }
    : undefined;
  const grouped = units.some(({ unit }) => (unit.channelGroup ?? 1) > 1) && core.length > 2;
  return {
    code: account || grouped || units.length > 1 ? "out-of-resources" : "resource-conflict",
    severity: "error",
    ...account ?? {
      message: `${names} can't run on ${title} together`,
      reason: `the timers of a unit have one clock source between them${
        units.length > 1 ? " and only its own channels" : ""
      }, and no choice serves ${listed(rates)} at their resolutions${taken}`,
    },
    help: remedy(plan, engine, outputs, core),
    ...placesOf(core),
  };
}

/** The first change to the last output that lets them all fit. */
function remedy(
  plan: Plan,
  engine: string,
  outputs: readonly PwmRequest[],
  core: readonly PwmRequest[],
): string {
  const [last, ...earlier] = [...core].sort((a, b) => b.at.offset - a.at.offset);
  const rest = outputs.filter((pwm) => pwm !== last);
  const fits = (
    engine: string,
    others: readonly PwmRequest[],
    changes: Partial<PwmRequest>,
  ): boolean =>
    pack(plan, engine, [...others, { ...last, instance: undefined, ...changes }]) !== undefined;
  const who = quoted(last.name);
  if (last.instance && fits(engine, rest, {})) return `remove "instance" from ${who}`;
  const unresolved = [last, ...earlier].find((pwm) =>
    pwm.resolution &&
    pack(
      plan,
      engine,
      outputs.map((other) =>
        other === pwm ? { ...pwm, instance: undefined, resolution: undefined } : other
      ),
    )
  );
  if (unresolved) {
    return `remove "resolution" from ${
      quoted(unresolved.name)
    }, to have one chosen that suits the shared clock`;
  }
  const partner = earlier.find(({ frequency }) =>
    roomsOf(plan, engine).some(({ unit }) =>
      canMake(unit, frequency.value, last.resolution?.value)
    ) &&
    fits(engine, rest, { frequency, exclusive: false })
  );
  if (partner) {
    return `give ${who} the frequency of ${quoted(partner.name)}${
      last.exclusive ? ', without "exclusive"' : ""
    }, so that they share a timer`;
  }
  const other = pack(plan, engine, rest) &&
    unique(plan.site.chip.pwm?.map((unit) => unit.engine) ?? []).find((other) =>
      other !== engine &&
      fits(other, [...plan.pwmUnits.keys()].filter((pwm) => engineOf(plan, pwm) === other), {})
    );
  if (other) return `give ${who} "engine": "${other}"`;
  if (pack(plan, engine, rest)) {
    return `remove ${who}, or give it "instance": "software" if the firmware makes its signal itself`;
  }
  return `remove some of them, give some "instance": "software", or use a chip that has more (anypin fit lists those that would do)`;
}
