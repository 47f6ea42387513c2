/**
 * Pin assignment, with the hardware taken out. A pin goes to one demand. A unit (a controller or a
 * timer) goes to one claim. A lane (a PWM channel or an interrupt line) carries one pin.
 */
import { unique } from "../../../templates/runtime/kernel/collections.ts";

/** No unit; no lane; or, as a pin, one that the file wrote, for which nothing competes. */
export const NONE = -1;

/** The search finds the least cost in whole multiples of this. Smaller costs only guide it. */
export const TIER = 1e10;

export interface Option {
  readonly pin: number;
  readonly unit: number;
  readonly lane: number;
  readonly cost: number;
}

/** So many pins with the same options. Alike requests are one demand, so no order of them is tried. */
export interface Demand {
  readonly count: number;
  readonly options: readonly Option[];
}

/** A claim uses no unit, exactly one, as many as its pins need between them, or one for each pin. */
export type UnitUse = "none" | "one" | "shared" | "each";

export interface Claim {
  readonly use: UnitUse;
  /** The units that are still open to it, best first. */
  readonly units: readonly number[];
  readonly demands: readonly Demand[];
}

export type Problem = readonly Claim[];

/** The claim with only these options, or the same object if it loses none. */
export function keeping(claim: Claim, keep: (option: Option, demand: Demand) => boolean): Claim {
  const demands = claim.demands.map((demand) =>
    demand.options.every((option) => keep(option, demand))
      ? demand
      : { count: demand.count, options: demand.options.filter((option) => keep(option, demand)) }
  );
  return demands.every((demand, n) => demand === claim.demands[n])
    ? claim
    : settled({ ...claim, demands });
}

export function keepingUnits(claim: Claim, keep: (unit: number) => boolean): Claim {
  if (claim.units.every(keep)) return claim;
  return keeping({ ...claim, units: claim.units.filter(keep) }, ({ unit }) => keep(unit));
}

/** The claim without the units that its options can no longer use. */
export function settled(claim: Claim): Claim {
  const usedBy = (unit: number) => ({ options }: Demand): boolean =>
    options.some((option) => option.unit === unit);
  return keepingUnits(
    claim,
    (unit) =>
      claim.use === "one" ? claim.demands.every(usedBy(unit)) : claim.demands.some(usedBy(unit)),
  );
}

/** The fewest units with which a claim could be met. */
export function leastUnits({ use, units, demands }: Claim): number {
  if (use === "none" || use === "one") return use === "one" ? 1 : 0;
  const pins = demands.reduce((total, demand) => total + demand.count, 0);
  if (use === "each") return pins;
  const options = demands.flatMap((demand) => demand.options);
  const lanes = units
    .map((unit) =>
      unique(options.filter((option) => option.unit === unit).map(({ lane }) => lane)).length
    )
    .sort((a, b) => b - a);
  let count = 0;
  for (let left = pins; left > 0 && count <= lanes.length; count++) left -= lanes[count] ?? 0;
  return count;
}

/** Whether two claims could swap places in any solution. */
export function areTwins(a: Claim, b: Claim): boolean {
  const same = <Item>(
    x: readonly Item[],
    y: readonly Item[],
    equal: (p: Item, q: Item) => boolean,
  ): boolean => x.length === y.length && x.every((item, n) => equal(item, y[n]));
  return a.use === b.use && same(a.units, b.units, Object.is) &&
    same(
      a.demands,
      b.demands,
      (p, q) => p.count === q.count && same(p.options, q.options, Object.is),
    );
}
