/** Gives each wrong pin's help some free pins that would work in its place. */
import { sum, unique } from "#kernel/collections.ts";
import { listed } from "#kernel/phrases.ts";
import { pinsOf } from "#kernel/requests.ts";
import type { Request } from "../../model/request.ts";
import { heldByLock, type Locked } from "../choose.ts";
import { type Need, Needs, openSlots, type Slot, withOptions } from "../needs.ts";
import { canPlace, type Placement } from "../placement.ts";
import { COSTS } from "../preferences.ts";
import { NONE } from "../search/problem.ts";
import { checkRequest } from "../target_facts.ts";
import type { WrongPin } from "../wording/mod.ts";

const OFFERED = 3;
/** Each offer checks the whole target again, so a huge file's later mistakes go without. */
const MOST_PINS_CHECKED = 5000;
const STEPS_OF_AN_OFFER = 300;

export function offerPins(
  request: Request,
  { rivals }: Needs,
  wrongPins: readonly WrongPin[],
  locked: Locked,
  placement?: Placement,
): void {
  const size = sum(request.entries.map((entry) => pinsOf(entry).length + 1));
  // A pin that "auto" has chosen may be soldered already.
  const chosen = new Set(
    [...placement?.values() ?? []].map(({ pad }) => pad).filter((pad) => pad !== NONE),
  );
  for (const wrong of wrongPins.slice(0, Math.floor(MOST_PINS_CHECKED / size))) {
    if (wrong.request.written === undefined) continue;
    const needs = new Needs(checkRequest(request, wrong.request), rivals);
    const pins = workingPins(needs, wrong, placement && heldByLock(needs, locked), chosen);
    const otherwise = wrong.otherwise ? `; or ${wrong.otherwise}` : "";
    if (pins.length > 0) {
      wrong.finding.help = `free pins that ${wrong.able ?? "would work"}: ${
        pins.join(", ")
      }; or write "auto"${otherwise}`;
      continue;
    }
    const taken = chosen.size > 0 ? workingPins(needs, wrong, needs.all, new Set()) : [];
    if (taken.length > 0) {
      wrong.finding.help = `${listed(taken, "or")} would work if other "auto" pins make room${
        locked.pins.size > 0 ? " (anypin gen --update moves locked ones)" : ""
      }; or write "auto"${otherwise}`;
    } else if (!wrong.otherwise) {
      wrong.finding.help =
        `no free pin would work here: free one by moving another entry, or write "auto" for both`;
    }
  }
}

/** `beside` is what must be met too; without it, the wrong pin's own entry alone. */
function workingPins(
  { checked, all }: Needs,
  wrong: WrongPin,
  beside: readonly Need[] | undefined,
  chosen: ReadonlySet<number>,
): string[] {
  const isWrong = ({ request }: Slot): boolean => request === wrong.request;
  const own = all.find(({ slots }) => slots.some(isWrong));
  const slot = own && openSlots([own]).find(isWrong);
  if (!own || !slot) return [];
  const options = slot.options.filter(({ pad }) => !chosen.has(pad)).sort((a, b) =>
    a.cost - b.cost
  );
  const budget = { steps: STEPS_OF_AN_OFFER };
  const found: number[] = [];
  for (const index of unique(options.map(({ pin }) => pin))) {
    const here = options.filter(({ pin }) => pin === index);
    if (
      found.length === OFFERED ||
      (found.length > 0 && here[0].cost >= COSTS.warning && options[0].cost < COSTS.warning)
    ) break;
    const needs = withOptions(
      beside ?? [own],
      (other) => (isWrong(other) ? here : undefined),
    );
    if (canPlace(needs, budget)) found.push(index);
  }
  return found.sort((a, b) => a - b).map((index) => checked.facts.chip.pins[index].name);
}
