/**
 * The search, in two parts. `proof/` says whether there is a solution, and of what tier. Flows with every
 * preference in their costs then pick one, by splits that a proof has shown to leave one of that tier.
 */
import type { Want } from "#kernel/resources/settle.ts";
import { inspect } from "./branch.ts";
import { type Effort, isSpent, spend, STEPS } from "./effort.ts";
import { narrow } from "./narrow.ts";
import { type Problem, type Solution, type Split, tierOf } from "./problem.ts";
import { type Proof, prove } from "./proof/mod.ts";
import { relax, type Relaxed } from "./relax.ts";
import { Wants } from "./wants.ts";

export type Goal = "any" | "cheapest";
export type Outcome<Value> = { found: Value; tier: number } | "impossible" | "undecided";

/** A rise in cost this small is one pin for its like, and not worth a look at the other branch. */
const SLIGHT_RISE = 1000;

/** `fixed` is what is wanted whatever is chosen. Within its steps, the outcome is exact. */
export function solve(
  problem: Problem,
  fixed: readonly Want[],
  goal: Goal,
  effort: Effort,
): Outcome<Solution> {
  const wants = new Wants(fixed, effort);
  const outcome = goal === "any" ? prove(problem, wants, effort) : cheapest(problem, wants, effort);
  return outcome ?? (isSpent(effort) ? "undecided" : "impossible");
}

function cheapest(problem: Problem, wants: Wants, effort: Effort): Proof | undefined {
  const root = flow(problem, effort);
  if (!root || !wants.mayFit([])) return undefined;
  const result = inspect(root, wants);
  if ("solution" in result) return { found: result.solution, tier: tierOf(root.cost) };
  // That there is no solution shows sooner without costs, as more contenders are twins then.
  const best = prove(root.problem, wants, effort) &&
    prove(root.problem, wants, effort, { least: tierOf(root.cost), most: Infinity });
  // A solution that may have a warning too many is still of use, but no pin moves on a guess.
  if (!best || isSpent(effort)) {
    return best?.found.flat(2).some(({ moveTiers }) => moveTiers > 0) ? undefined : best;
  }
  return preferred(root, result.split, best, wants, effort);
}

/** Follows the likelier side of each split that has a solution of the proof's tier, so it never turns back. */
function preferred(node: Relaxed, split: Split, proof: Proof, wants: Wants, effort: Effort): Proof {
  const { tier } = proof;
  const reachesTier = (problem: Problem): boolean => {
    if (allows(problem, proof.found)) return true;
    const other = prove(problem, wants, effort, { least: tier, most: tier });
    proof = other ?? proof;
    return other !== undefined;
  };
  for (;;) {
    const likelier = split[0]();
    let next = reachesTier(likelier) ? flow(likelier, effort) : undefined;
    if (!next) next = flow(split[1](), effort);
    else if (next.cost > node.cost + SLIGHT_RISE) {
      const other = flow(split[1](), effort);
      if (other && other.cost < next.cost && reachesTier(other.problem)) next = other;
    }
    if (!next || isSpent(effort)) return proof;
    node = next;
    const result = inspect(node, wants);
    if ("solution" in result) return { found: result.solution, tier };
    split = result.split;
  }
}

function flow(problem: Problem, effort: Effort): Relaxed | undefined {
  const narrowed = spend(effort, STEPS.flow) ? narrow(problem) : undefined;
  return narrowed && relax(narrowed);
}

function allows(problem: Problem, solution: Solution): boolean {
  return problem.every(({ demands }, n) =>
    demands.every(({ options }, d) => solution[n][d].every((option) => options.includes(option)))
  );
}
