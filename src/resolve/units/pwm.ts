/** Gives PWM outputs their timers, channels and timing. */
import {
  type PwmNeed,
  type PwmTiming,
  pwmTiming,
} from "../../../templates/runtime/kernel/clocking.ts";
import { packPwm } from "../../../templates/runtime/kernel/packing.ts";
import type { PwmUnit } from "../../hardware/schema.ts";
import { groupBy, sortedBy, unique } from "../../../templates/runtime/kernel/collections.ts";
import type { PwmRequest } from "../../model/request.ts";
import type { PwmHardware } from "../../model/board.ts";
import { isRouted, laneName, type Needs, outputsOn } from "../needs.ts";
import { type Placement, timerKey } from "../placement.ts";
import type { Plan } from "../check/plan.ts";
import type { Report } from "../report.ts";
import { NONE } from "../search/problem.ts";

export type PwmSeat = PwmHardware & { resolution: number; alternate?: number };
export type PwmSeats = Map<PwmRequest, PwmSeat>;

function needOf(outputs: readonly PwmRequest[]): PwmNeed {
  const named = unique(outputs.flatMap(({ resolution }) => resolution?.value ?? []));
  return {
    frequency: outputs[0].frequency.value,
    resolution: named.length > 0 ? Math.max(...named) : undefined,
    finest: outputs.some(({ resolution }) => !resolution),
  };
}

function seat(unit: PwmUnit, timer: string, channel: number, timing: PwmTiming): PwmSeat {
  const timerIndex = unit.timers.indexOf(timer);
  return {
    engine: unit.engine,
    unit: unit.name,
    timer,
    timerIndex,
    channel,
    complementary: false,
    ...timing,
  };
}

/** Where timers reach only some pins, the search has chosen them together. */
export function routedSeats({ plan, ids, all }: Needs, { options }: Placement): PwmSeats {
  const seats: PwmSeats = new Map();
  const outputs = all.filter(({ resource }) => resource === "timer").flatMap(
    ({ entry, slots: [slot] }) => {
      const option = options.get(slot.request);
      return option ? [{ pwm: entry as PwmRequest, option, written: slot.written }] : [];
    },
  );
  for (const [id, sharers] of groupBy(outputs, ({ option }) => option.unit)) {
    const unit = plan.site.chip.pwm?.find(({ name }) => name === ids.names[id]) as PwmUnit;
    const timing = pwmTiming(unit, unit.clocks, needOf(sharers.map(({ pwm }) => pwm))) as PwmTiming;
    for (const { pwm, option, written } of sharers) {
      const [{ channel, alternate, complementary = false }] = outputsOn(
        unit,
        written ?? plan.site.chip.pins[option.pin],
      )
        .filter(({ channel }) => laneName(unit, channel) === ids.names[option.lane]);
      seats.set(pwm, { ...seat(unit, unit.timers[0], channel, timing), alternate, complementary });
    }
  }
  return seats;
}

/** Where every channel reaches every pin, timers and channels are only counted. */
export async function matrixSeats(plan: Plan, report: Report): Promise<PwmSeats> {
  const outputs = [...plan.pwmUnits].filter(([, units]) => !isRouted(units)).map(([pwm]) => pwm);
  const seats: PwmSeats = new Map();
  for (
    const [engine, rivals] of groupBy(
      sortedBy(outputs, ({ name }) => name),
      (pwm) => engineOf(plan, pwm),
    )
  ) {
    const packed = pack(plan, engine, rivals);
    if (packed) packed.forEach((value, pwm) => seats.set(pwm, value));
    else report((await import("../explain/pwm_shortage.ts")).pwmShortage(plan, engine, rivals));
  }
  return seats;
}

export function engineOf({ pwmUnits }: Plan, pwm: PwmRequest): string {
  return pwmUnits.get(pwm)?.[0].engine ?? "";
}

export function roomsOf(
  { site: { chip, reservedUnits } }: Plan,
  engine: string,
): { unit: PwmUnit; timers: string[] }[] {
  return (chip.pwm ?? []).filter((unit) =>
    unit.engine === engine && !reservedUnits.includes(unit.name)
  )
    .map((unit) => ({
      unit,
      timers: unit.timers.filter((timer) => !reservedUnits.includes(timer)),
    }));
}

export function pack(
  plan: Plan,
  engine: string,
  outputs: readonly PwmRequest[],
): PwmSeats | undefined {
  const rooms = roomsOf(plan, engine);
  const namedUnit = (pwm: PwmRequest): number =>
    pwm.instance ? rooms.findIndex(({ unit }) => unit === plan.pwmUnits.get(pwm)?.[0]) : NONE;
  if (outputs.some((pwm) => pwm.instance && namedUnit(pwm) === NONE)) return undefined;
  const groups = [...groupBy(outputs, timerKey).values()].map((group) => ({
    group,
    byUnit: groupBy(group, namedUnit),
  }));
  const shares = packPwm(
    rooms.map(({ unit, timers }) => ({
      ...unit,
      freeTimers: timers.length,
      freeChannels: unit.channels,
    })),
    groups.map(({ group, byUnit }) => ({
      ...needOf(group),
      outputs: group.length,
      named: rooms.map((_, index) => byUnit.get(index)?.length ?? 0),
    })),
  );
  if (!shares) return undefined;

  const seats: PwmSeats = new Map();
  const nextChannels = rooms.map(() => 0);
  groups.forEach(({ byUnit }, n) => {
    const anywhere = byUnit.get(NONE) ?? [];
    for (const { unit: index, outputs: count, timing } of shares[n]) {
      const { unit, timers } = rooms[index];
      const timer = timers.shift() as string;
      const named = byUnit.get(index) ?? [];
      [...named, ...anywhere.splice(0, count - named.length)]
        .forEach((pwm, k) => seats.set(pwm, seat(unit, timer, nextChannels[index] + k, timing)));
      const size = unit.channelGroup ?? 1;
      nextChannels[index] += Math.ceil(count / size) * size;
    }
  });
  return seats;
}
