/** Removes the options that follow from what is already certain, before anything is tried. */
import {
  type Contender,
  type Demand,
  keeping,
  keepingUnits,
  NONE,
  type Problem,
} from "./problem.ts";

/** Undefined if that leaves no solution. */
export function narrow(problem: Problem): Problem | undefined {
  for (let contenders = problem;;) {
    const unitOwners = new Map<number, Contender>();
    const laneOwners = new Map<number, Demand>();
    for (const contender of contenders) {
      for (const demand of contender.demands) {
        if (demand.options.length < Math.max(1, demand.count)) return undefined;
        const [{ unit, lane }] = demand.options;
        if (unit !== NONE && demand.options.every((other) => other.unit === unit)) {
          unitOwners.set(unit, contender);
        }
        if (lane !== NONE && demand.options.every((other) => other.lane === lane)) {
          laneOwners.set(lane, demand);
        }
      }
    }
    const narrowed = contenders.map((contender) => {
      const laned = laneOwners.size === 0 || contender.use === "one"
        ? contender
        : keeping(contender, ({ lane }, demand) => (laneOwners.get(lane) ?? demand) === demand);
      return keepingUnits(laned, (unit) => (unitOwners.get(unit) ?? contender) === contender);
    });
    if (narrowed.every((contender, n) => contender === contenders[n])) return contenders;
    contenders = narrowed;
  }
}
