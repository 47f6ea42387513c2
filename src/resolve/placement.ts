/** Puts needs to the search, and reads its answer back. */
import { groupBy, unique } from "../../templates/runtime/kernel/collections.ts";
import type { EntryRequest, PinRequest, PwmRequest } from "../model/request.ts";
import type { Need, Slot } from "./needs.ts";
import { type Claim, NONE, type Option, settled, type UnitUse } from "./search/problem.ts";
import { type Budget, type Goal, type Outcome, solve } from "./search/solve.ts";

export interface Placement {
  options: Map<PinRequest, Option>;
  /** Each bus's controller. */
  units: Map<EntryRequest, number>;
}

interface Party {
  use: UnitUse;
  units?: readonly number[];
  bus?: EntryRequest;
  /** The slots of each demand. */
  alike: Slot[][];
}

/** PWM outputs with the same key may share a timer. */
export function timerKey(pwm: PwmRequest): unknown {
  return pwm.exclusive ? pwm : pwm.frequency.value;
}

export function place(needs: readonly Need[], goal: Goal, budget: Budget): Outcome<Placement> {
  const parties = partiesOf(needs);
  const outcome = solve(parties.map(claimOf), goal, budget);
  if (typeof outcome === "string") return outcome;
  const placement: Placement = { options: new Map(), units: new Map() };
  parties.forEach(({ bus, alike }, n) => {
    const { unit, options } = outcome.found[n];
    if (bus) placement.units.set(bus, unit);
    alike.forEach((slots, d) =>
      slots.forEach(({ request }, s) => placement.options.set(request, options[d][s]))
    );
  });
  return { found: placement, tier: outcome.tier };
}

export function canPlace(needs: readonly Need[], budget: Budget): boolean {
  return typeof place(needs, "any", budget) !== "string";
}

function partiesOf(needs: readonly Need[]): Party[] {
  const party = (use: UnitUse, members: readonly Need[]): Party => ({
    use,
    alike: [...groupBy(members.flatMap(({ slots }) => slots), ({ options }) => options).values()],
  });
  const timers = needs.filter(({ resource }) => resource === "timer");
  const sharing = [...groupBy(timers, ({ entry }) => timerKey(entry as PwmRequest)).values()];
  const loners = sharing.filter((group) => group.length === 1).flat();
  return [
    ...needs.filter(({ resource }) => resource === "bus").map(({ entry, units, slots }): Party => ({
      use: "one",
      units,
      bus: entry,
      alike: slots.filter(({ written }) => !written).map((slot) => [slot]),
    })),
    ...sharing.filter((group) => group.length > 1).map((group) => party("shared", group)),
    ...[...groupBy(loners, ({ slots }) => slots[0].options).values()].map((group) =>
      party("each", group)
    ),
    party("none", needs.filter(({ resource }) => resource === undefined || resource === "line")),
  ];
}

function claimOf({ use, units, alike }: Party): Claim {
  const demands = alike.map((slots) => ({ count: slots.length, options: slots[0].options }));
  const reached = (): number[] =>
    unique(demands.flatMap(({ options }) => options.map(({ unit }) => unit))).filter((unit) =>
      unit !== NONE
    );
  return settled({ use, units: units ?? (use === "none" ? [] : reached()), demands });
}
