/**
 * Whether a problem has a solution, and its least tier: branch and bound, which is exact. It is free to
 * branch wherever dead ends come soonest, since nobody's pins depend on which solution it finds.
 */
import { type Effort, spend, STEPS } from "../effort.ts";
import { match } from "../matching.ts";
import { narrow } from "../narrow.ts";
import type { Option, Problem, Solution } from "../problem.ts";
import type { Wants } from "../wants.ts";
import { type Dispute, overOptions, review } from "./disputes.ts";
import { Field, type Path, type Side } from "./field.ts";
import { pooled } from "./pooling.ts";

export interface Proof {
  found: Solution;
  tier: number;
}

/** No solution is known to be under `least`, and none over `most` is wanted. */
export interface Tiers {
  least: number;
  most: number;
}

/** A solution of the least tier; without `tiers`, any. If the effort ran out, it is the best so far. */
export function prove(
  problem: Problem,
  wants: Wants,
  effort: Effort,
  tiers?: Tiers,
): Proof | undefined {
  const narrowed = spend(effort, STEPS.flow) ? narrow(problem) : undefined;
  if (!narrowed) return undefined;
  const { problem: small, overcharge, unpool } = pooled(narrowed, tiers !== undefined);
  const { least = 0, most = 0 } = tiers ?? {};
  const range = { least: least + overcharge, most: most + overcharge };
  const best = cheapest(new Field(small), range, wants, effort);
  return best && {
    found: unpool(best.taken.map((paths) => paths.map(({ option }) => option))),
    tier: best.cost - overcharge,
  };
}

function cheapest(
  field: Field,
  { least, most }: Tiers,
  wants: Wants,
  effort: Effort,
): { taken: Path[][]; cost: number } | undefined {
  const deadEnds = effort.deadEnds ??= [];
  const wanting = field.seekers.filter(({ paths }) => paths.some(({ option }) => option.want));
  const openOptions = (): Option[][] =>
    wanting.map(({ paths }) => paths.filter(({ isOpen }) => isOpen).map(({ option }) => option));
  let best: { taken: Path[][]; cost: number } | undefined;
  let lastDeadEnd: number | undefined;

  const mayHold = (): boolean =>
    field.mend(most) && hasEnoughUnits(field.sides) && wants.mayFit(openOptions());

  const overWants = (taken: readonly Path[][]): Dispute[] => {
    const chosen = wanting.map(({ id }) => taken[id]?.[0]?.option.want);
    const n = wants.culprit(openOptions(), chosen);
    if (n === undefined) return [];
    return [overOptions(field, wanting[n].paths, ({ want }) => want !== chosen[n])];
  };

  /** Going first where it failed before, it doesn't fail there again for each way to settle the rest. */
  const urgency = ({ topic }: Dispute): number =>
    topic === lastDeadEnd ? Infinity : deadEnds[topic] ?? 0;

  const visit = (): void => {
    const { cost } = field.network;
    const { disputes, taken } = review(field);
    disputes.push(...overWants(taken));
    if (disputes.length === 0) {
      best = { taken, cost };
      most = cost > least ? cost - 1 : -1;
      return;
    }
    const dispute = disputes.reduce((first, other) =>
      urgency(other) > urgency(first) ? other : first
    );
    const restore = field.save();
    for (const settle of [dispute.grant, dispute.deny]) {
      if (cost > most || !spend(effort, STEPS.mendingAFlow)) return;
      settle();
      if (mayHold()) visit();
      else {
        lastDeadEnd = dispute.topic;
        deadEnds[lastDeadEnd] = (deadEnds[lastDeadEnd] ?? 0) + 1;
      }
      restore();
    }
  };

  if (field.fill() && mayHold()) visit();
  return best;
}

/** Whether each side can have as many timers as it would need of its largest. A flow can't count them. */
function hasEnoughUnits(sides: readonly Side[]): boolean {
  const wishes: number[][] = [];
  for (const { contender: { use }, paths, pins } of sides) {
    if (use !== "shared" && use !== "each") continue;
    const units: number[] = [];
    const sizes: number[] = [];
    const lanes: number[] = [];
    for (const { isOpen, option: { unit, lane } } of paths) {
      if (!isOpen || lanes.includes(lane)) continue;
      lanes.push(lane);
      const n = units.indexOf(unit);
      if (n === -1) {
        units.push(unit);
        sizes.push(1);
      } else if (use === "shared") sizes[n]++;
    }
    for (let left = pins; left > 0; wishes.push(units)) {
      const largest = Math.max(...sizes);
      sizes[sizes.indexOf(largest)] = 0;
      if (largest <= 0) return false;
      left -= largest;
    }
  }
  return match(wishes).chosen !== undefined;
}
