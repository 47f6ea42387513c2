/** Puts needs to the search, and reads its answer back. */
import { groupBy, unique } from "#kernel/collections.ts";
import type { PinRequest, PwmRequest } from "#kernel/requests.ts";
import { wantsOf } from "#kernel/resources/grants.ts";
import { timerKey } from "#kernel/resources/wants.ts";
import { type Need, openSlots, type Slot } from "./needs.ts";
import type { Effort } from "./search/effort.ts";
import { type Contender, type Option, settled, type UnitUse } from "./search/problem.ts";
import { type Goal, type Outcome, solve } from "./search/solve.ts";

/** The option of each pin that was searched for, and the routing of each bus. */
export type Placement = Map<PinRequest | Need["entry"], Option>;

interface Party {
  use: UnitUse;
  bus?: Need;
  /** The slots of each demand. */
  alike: Slot[][];
}

export function place(needs: readonly Need[], goal: Goal, effort: Effort): Outcome<Placement> {
  const parties = partiesOf(needs);
  const outcome = solve(parties.map(contenderOf), wantsOf(needs), goal, effort);
  if (typeof outcome === "string") return outcome;
  const placement: Placement = new Map();
  parties.forEach(({ bus, alike }, n) => {
    const options = outcome.found[n];
    if (bus) placement.set(bus.entry, options[alike.length][0]);
    alike.forEach((slots, d) =>
      slots.forEach(({ request }, s) => placement.set(request, options[d][s]))
    );
  });
  return { found: placement, tier: outcome.tier };
}

export function canPlace(needs: readonly Need[], effort: Effort): boolean {
  return typeof place(needs, "any", effort) !== "string";
}

function partiesOf(needs: readonly Need[]): Party[] {
  // The search settles one want for each demand, so a slot that may have one is a demand by itself.
  const demandOf = (slot: Slot): unknown =>
    slot.routes.some(({ want }) => want) ? slot : slot.options;
  const party = (use: UnitUse, members: readonly Need[]): Party => {
    const slots = members.flatMap(({ slots }) => slots);
    const demands = groupBy(slots, use === "none" ? ({ options }) => options : demandOf);
    return { use, alike: [...demands.values()] };
  };
  const timers = needs.filter(({ resource }) => resource === "timer");
  const sharing = [...groupBy(timers, ({ entry }) => timerKey(entry as PwmRequest)).values()];
  const loners = sharing.filter((group) => group.length === 1).flat();
  return [
    ...needs.filter(({ resource }) => resource === "bus").map((bus): Party => ({
      use: "one",
      bus,
      alike: openSlots([bus]).map((slot) => [slot]),
    })),
    ...sharing.filter((group) => group.length > 1).map((group) => party("shared", group)),
    ...[...groupBy(loners, ({ slots }) => demandOf(slots[0])).values()].map((group) =>
      party("each", group)
    ),
    party("none", needs.filter(({ resource }) => resource === undefined || resource === "line")),
  ];
}

function contenderOf({ use, bus, alike }: Party): Contender {
  const demands = alike.map((slots) => ({ count: slots.length, options: slots[0].options }));
  if (bus) {
    const routings = { count: 0, options: bus.routings };
    return settled({ use, units: bus.units, demands: [...demands, routings] });
  }
  const reached = use === "none" ? [] : demands.flatMap(({ options }) => options);
  return settled({ use, units: unique(reached.map(({ unit }) => unit)), demands });
}
