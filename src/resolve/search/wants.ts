/** The counted resources that options bring with them, beside those that are wanted whatever is chosen. */
import { unique } from "#kernel/collections.ts";
import { Holdings } from "#kernel/resources/holdings.ts";
import { type Budget, settle, type Want } from "#kernel/resources/settle.ts";
import { type Demand, keeping, type Problem, type Solution, type Split } from "./problem.ts";

/** How many of `settle`'s steps take about as long as one flow. */
const STEPS_OF_A_FLOW = 4;

export class Wants {
  #fixedFit?: boolean;

  constructor(readonly fixed: readonly Want[], readonly budget: Budget) {}

  /** False only if no options that are left could have their wants met together. */
  mayFit(problem: Problem): boolean {
    const open = problem.flatMap(({ demands }) => demands.flatMap(looseWant));
    return open.length === 0 ? this.#fixedFit ??= this.#fit([]) : this.#fit(open);
  }

  /**
   * Undefined if the chosen options' wants can be met. Otherwise it splits at the first demand whose
   * choice is one too many: that demand has another want, or this one.
   */
  split(problem: Problem, solution: Solution): Split | undefined {
    const chosen = solution.flat().map((options) => options[0]?.want);
    const demands = problem.flatMap(({ demands }) => demands);
    const fitsUpTo = (last: number): boolean =>
      this.#fit(
        demands.flatMap((demand, n) => n <= last && chosen[n] ? [chosen[n]] : looseWant(demand)),
      );
    if (!chosen.some(Boolean) || fitsUpTo(demands.length)) return undefined;
    const culprit = chosen.findIndex((want, n) => want && !fitsUpTo(n));
    const keepingWant = (kept: boolean) => (): Problem =>
      problem.map((contender) =>
        keeping(
          contender,
          ({ want }, demand) => demand !== demands[culprit] || (want === chosen[culprit]) === kept,
        )
      );
    return [keepingWant(false), keepingWant(true)];
  }

  #fit(wants: readonly Want[]): boolean {
    if (this.fixed.length + wants.length === 0) return true;
    const allowed = Math.max(0, this.budget.steps) * STEPS_OF_A_FLOW;
    const own = { steps: allowed };
    const grants = settle(new Holdings(), [...this.fixed, ...wants], own);
    this.budget.steps -= Math.floor((allowed - own.steps) / STEPS_OF_A_FLOW);
    return grants !== undefined;
  }
}

/** Any choice of any of its options; or no want at all, if one of them has none. */
function looseWant({ options }: Demand): Want[] {
  if (!options.every(({ want }) => want)) return [];
  return [unique(options.map(({ want }) => want!)).flat()];
}
