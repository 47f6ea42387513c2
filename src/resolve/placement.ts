/** The whole search, for needs. A board that one flow places never loads it. */
import type { Need } from "./needs.ts";
import { type Placement, pose } from "./posing.ts";
import type { Effort } from "./search/effort.ts";
import type { Outcome } from "./search/problem.ts";
import { type Goal, solve } from "./search/solve.ts";

export function place(needs: readonly Need[], goal: Goal, effort: Effort): Outcome<Placement> {
  const { problem, fixed, read } = pose(needs);
  return read(solve(problem, fixed, goal, effort));
}

export function canPlace(needs: readonly Need[], effort: Effort): boolean {
  return typeof place(needs, "any", effort) !== "string";
}
