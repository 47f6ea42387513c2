import type { Budget } from "#kernel/resources/settle.ts";
import type { Finding } from "../../diagnostics/diagnostic.ts";
import type { Request } from "../../model/request.ts";
import type { Locked } from "../choose.ts";
import { type Needs, openSlots } from "../needs.ts";
import { describeShortage } from "./describe.ts";
import { lostPins, wouldHelp } from "./lost_pins.ts";
import { remedyFor } from "./remedies.ts";
import { findShortages } from "./shortages.ts";

export { countedShortages } from "./counted.ts";

/** Why the needs can't all be met: one finding for each independent shortage. */
export function explain(request: Request, needs: Needs, locked: Locked, budget: Budget): Finding[] {
  const shortages = findShortages(needs.all, budget);
  return shortages.map((shortage) => {
    const lost = lostPins(needs.checked, shortage.crowd ?? openSlots(shortage.core))
      .filter((lost) => shortage.crowd || wouldHelp(needs, shortage, lost, budget));
    const others = shortages.filter((other) => other !== shortage);
    const ignored = new Set(
      others.flatMap(({ core, surplus }) => [...core, ...surplus].map(({ name }) => name)),
    );
    const help = remedyFor(request, needs, shortage, lost, ignored, locked, budget);
    return { ...describeShortage(needs, shortage, lost, budget), help };
  });
}
