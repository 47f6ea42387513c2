/** Branch and bound over flows. It is complete: within its steps, it finds a solution if one exists. */
import type { Budget, Want } from "#kernel/resources/settle.ts";
import { inspect } from "./branch.ts";
import { narrow } from "./narrow.ts";
import { type Problem, type Solution, TIER } from "./problem.ts";
import { relax, type Relaxed } from "./relax.ts";
import { Wants } from "./wants.ts";

export type Goal = "any" | "cheapest";
export type Outcome<Value> = { found: Value; tier: number } | "impossible" | "undecided";

/** How long to look for a solution of a lower tier, once there is one. */
const IMPROVEMENT_STEPS = 2000;
/** A rise in cost this small is one pin for its like, and not worth a look at the other branch. */
const SLIGHT_RISE = 1000;

/** `fixed` is what is wanted whatever is chosen. A step of the budget is one flow. */
export function solve(
  problem: Problem,
  fixed: readonly Want[],
  goal: Goal,
  budget: Budget,
): Outcome<Solution> {
  const wants = new Wants(fixed, budget);
  let best: { found: Solution; tier: number } | undefined;
  let stopAt = 0;
  let cutShort = false;
  const tierOf = ({ cost }: Relaxed): number => Math.floor(cost / TIER);
  const canBeatBest = (node: Relaxed): boolean =>
    !best || (goal === "cheapest" && tierOf(node) < best.tier);

  const step = (build: () => Problem): Relaxed | undefined => {
    if (budget.steps <= stopAt) {
      cutShort = true;
      return undefined;
    }
    budget.steps--;
    const narrowed = narrow(build());
    if (narrowed && wants.mayFit(narrowed)) return relax(narrowed, goal === "any");
    cutShort ||= narrowed !== undefined && budget.steps <= 0;
    return undefined;
  };

  const visit = (node: Relaxed | undefined): void => {
    if (!node || !canBeatBest(node)) return;
    const result = inspect(node);
    const split = "split" in result ? result.split : wants.split(node.problem, result.solution);
    if (!split) {
      if (!best) stopAt = Math.max(0, budget.steps - IMPROVEMENT_STEPS);
      if ("solution" in result) best = { found: result.solution, tier: tierOf(node) };
      return;
    }
    const first = step(split[0]);
    if (first && goal === "cheapest" && first.cost > node.cost + SLIGHT_RISE) {
      const second = step(split[1]);
      for (const next of second && second.cost < first.cost ? [second, first] : [first, second]) {
        visit(next);
      }
      return;
    }
    visit(first);
    if (canBeatBest(node)) visit(step(split[1]));
  };

  visit(step(() => problem));
  return best ?? (cutShort ? "undecided" : "impossible");
}
