/** The counted resources that options bring with them, beside those that are wanted whatever is chosen. */
import { cached, unique } from "#kernel/collections.ts";
import { Holdings } from "#kernel/resources/holdings.ts";
import { settle, type Want } from "#kernel/resources/settle.ts";
import { type Effort, spend, STEPS } from "./effort.ts";
import type { Option } from "./problem.ts";

/** For each demand, the options that it has left. */
type Open = readonly (readonly Option[])[];

export class Wants {
  readonly #ids = new Map<Want, number>();
  readonly #verdicts = new Map<string, boolean>();

  constructor(readonly fixed: readonly Want[], readonly effort: Effort) {}

  /** False only if no options that are left could have their wants met together. */
  mayFit(open: Open): boolean {
    return this.#fit(open.map(wantsLeft));
  }

  /** The first demand whose chosen want is one too many, if they can't all be met. */
  culprit(open: Open, chosen: readonly (Want | undefined)[]): number | undefined {
    const fitsUpTo = (last: number): boolean =>
      this.#fit(
        open.map((options, n) => n <= last && chosen[n] ? [chosen[n]] : wantsLeft(options)),
      );
    if (!chosen.some(Boolean) || fitsUpTo(open.length)) return undefined;
    return chosen.findIndex((want, n) => want && !fitsUpTo(n));
  }

  /** Whether one want of each list can be met. An empty list asks for nothing. */
  #fit(lists: readonly Want[][]): boolean {
    const asking = lists.filter((wants) => wants.length > 0);
    if (this.fixed.length + asking.length === 0) return true;
    const idOf = (want: Want): number => cached(this.#ids, want, () => this.#ids.size);
    const key = asking.map((wants) => wants.map(idOf).join()).sort().join(" ");
    return cached(this.#verdicts, key, () => {
      const all = [...this.fixed, ...asking.map((wants) => wants.flat())];
      const allowed = Math.max(0, this.effort.steps) / STEPS.deadEndOfWants;
      const budget = { steps: allowed };
      const grants = settle(new Holdings(), all, budget);
      spend(this.effort, (allowed - budget.steps) * STEPS.deadEndOfWants);
      return grants !== undefined;
    });
  }
}

/** None, if one of the options has none. */
function wantsLeft(options: readonly Option[]): Want[] {
  return options.every(({ want }) => want) ? unique(options.map(({ want }) => want!)) : [];
}
