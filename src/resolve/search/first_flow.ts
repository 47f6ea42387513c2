/** The start of a search for the cheapest solution, which is all that most boards need. */
import { inspect } from "./branch.ts";
import { type Effort, failure, spend, STEPS } from "./effort.ts";
import { narrow } from "./narrow.ts";
import { type Outcome, type Problem, type Solution, type Split, tierOf } from "./problem.ts";
import { relax, type Relaxed } from "./relax.ts";
import type { Wants } from "./wants.ts";

/** A flow that is no solution, and where to split it. */
export interface Fork {
  node: Relaxed;
  split: Split;
}

export function firstFlow(
  problem: Problem,
  wants: Wants,
  effort: Effort,
): Outcome<Solution> | Fork {
  const node = flow(problem, effort);
  if (!node || !wants.mayFit([])) return failure(effort);
  const result = inspect(node, wants);
  return "split" in result
    ? { node, split: result.split }
    : { found: result.solution, tier: tierOf(node.cost) };
}

export function isFork(result: Outcome<Solution> | Fork): result is Fork {
  return typeof result !== "string" && "split" in result;
}

export function flow(problem: Problem, effort: Effort): Relaxed | undefined {
  const narrowed = spend(effort, STEPS.flow) ? narrow(problem) : undefined;
  return narrowed && relax(narrowed);
}
