/** The pins that would ease a shortage, and what has them. */
import type { ChipPin } from "../../hardware/schema.ts";
import { groupBy } from "../../../templates/runtime/kernel/collections.ts";
import type { PinRequest } from "../../model/request.ts";
import { type Needs, openSlots, type Slot, withOptions } from "../needs.ts";
import { canPlace } from "../placement.ts";
import type { Plan } from "../check/plan.ts";
import { objectionsTo } from "../rules/mod.ts";
import type { Budget } from "../search/solve.ts";
import { pinsOfSlots, type Shortage } from "./shortages.ts";

/** A pin that some of the slots could use, if it weren't written for another entry or reserved. */
export interface LostPin {
  pin: ChipPin;
  holder?: PinRequest;
  because?: string;
}

export function lostPins({ site, users }: Plan, slots: readonly Slot[]): LostPin[] {
  const lost = new Map<number, LostPin>();
  const open = new Set(pinsOfSlots(slots));
  for (const [{ request, routes }] of groupBy(slots, ({ routes }) => routes).values()) {
    for (const { pin: index } of routes) {
      if (open.has(index) || lost.has(index)) continue;
      const pin = site.chip.pins[index];
      const errors = objectionsTo(pin, request, site).filter(({ severity }) =>
        severity === "error"
      );
      if (errors.some(({ lostBecause }) => !lostBecause)) continue;
      const isOnBoard = site.module?.onBoard?.includes(pin.name);
      const because = errors[0]?.lostBecause ??
        (isOnBoard ? `wired to parts of the ${site.module?.name}` : undefined);
      lost.set(index, because ? { pin, because } : { pin, holder: users.get(pin)?.[0] });
    }
  }
  return [...lost].sort(([a], [b]) => a - b).map(([, pin]) => pin);
}

/** Where units are short, most pins have no part in it, and their holders are bystanders. */
export function wouldHelp(
  { plan }: Needs,
  { core }: Shortage,
  { pin }: LostPin,
  budget: Budget,
): boolean {
  const index = plan.site.chip.pins.indexOf(pin);
  const widened = new Map(
    openSlots(core).map((
      { options, routes },
    ) => [options, [...options, ...routes.filter(({ pin }) => pin === index)]]),
  );
  return canPlace(withOptions(core, ({ options }) => widened.get(options)), budget);
}
