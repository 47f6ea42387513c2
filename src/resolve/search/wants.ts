/**
 * The counted resources that options bring with them, beside those that are wanted whatever is chosen.
 * An option's want is for one item of each of some lists, as `takesWant` makes it, so a matching settles
 * those. Trying their choices in turn would take seconds for a dozen buses' DMA streams.
 */
import { cached, unique, upTo } from "#kernel/collections.ts";
import { type Claim, Holdings, itemName } from "#kernel/resources/holdings.ts";
import { settle, type Want } from "#kernel/resources/settle.ts";
import { type Effort, spend, STEPS } from "./effort.ts";
import { match } from "./matching.ts";
import type { Option } from "./problem.ts";

/** For each demand, the options that it has left. */
type Open = readonly (readonly Option[])[];

export class Wants {
  #fixedFit?: boolean;
  readonly #itemIds = new Map<string, number>();
  readonly #itemLists = new Map<Want, number[][]>();

  constructor(readonly fixed: readonly Want[], readonly effort: Effort) {}

  /** False only if no options that are left could have their wants met together. */
  mayFit(open: Open): boolean {
    return (this.#fixedFit ??= this.#settleFixed()) && this.#mayFit(open.map(wantsLeft));
  }

  /** The first demand whose chosen want is one too many, if they can't all be met. */
  culprit(open: Open, chosen: readonly (Want | undefined)[]): number | undefined {
    const fitsUpTo = (last: number): boolean =>
      this.#mayFit(
        open.map((options, n) => n <= last && chosen[n] ? [chosen[n]] : wantsLeft(options)),
      );
    if (!chosen.some(Boolean) || fitsUpTo(open.length)) return undefined;
    return chosen.findIndex((want, n) => want && !fitsUpTo(n));
  }

  /** Each demand has one of its wants, if any. The answer is exact once none has several. */
  #mayFit(demands: readonly Want[][]): boolean {
    const wishes = demands.flatMap((wants) => {
      const all = wants.map((want) => this.#listsOf(want));
      return (all[0] ?? []).flatMap((_, n) =>
        all.every((lists) => n < lists.length) ? [all.flatMap((lists) => lists[n])] : []
      );
    });
    return wishes.length === 0 || match(wishes).chosen !== undefined;
  }

  #listsOf(want: Want): number[][] {
    const itemsOf = (claim: Claim): number[] =>
      upTo(claim.count ?? 1).map((item) =>
        cached(this.#itemIds, itemName(claim, item), () => this.#itemIds.size)
      );
    return cached(
      this.#itemLists,
      want,
      () => want[0].claims.map((_, n) => unique(want.flatMap(({ claims }) => itemsOf(claims[n])))),
    );
  }

  /** They are for timers, channels and clocks, whose names no option's resources can have. */
  #settleFixed(): boolean {
    const allowed = Math.max(0, this.effort.steps) / STEPS.deadEndOfWants;
    const budget = { steps: allowed };
    const grants = settle(new Holdings(), this.fixed, budget);
    spend(this.effort, (allowed - budget.steps) * STEPS.deadEndOfWants);
    return grants !== undefined;
  }
}

/** None, if one of the options has none. */
function wantsLeft(options: readonly Option[]): Want[] {
  return options.every(({ want }) => want) ? unique(options.map(({ want }) => want!)) : [];
}
