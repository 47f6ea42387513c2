import type { ChipPin } from "../../hardware/schema.ts";
import type { Code } from "../../../templates/runtime/kernel/codes.ts";
import type { Severity } from "../../diagnostics/diagnostic.ts";
import type { PinNeeds } from "../../model/request.ts";
import type { Site } from "../target_facts.ts";

export interface Wording {
  message: string;
  /** Why the hardware says so. */
  reason?: string;
  /** The catch alone, for lists of pins, where `reason` doesn't tell it. */
  gist?: string;
  /** Completes "free pins that ...". */
  able?: string;
  /** A way out other than another pin. */
  otherwise?: string;
}

/** Why a pin can't, or had better not, be used in some way. */
export interface Objection {
  code: Code;
  severity: Severity;
  /** Set if the pin could do it on another board. Completes "GPIO4 is ...". */
  lostBecause?: string;
  /** `who` is the entry's name in quotes. Most objections only prune a choice, and are never worded. */
  word(who: string): Wording;
}

/** The same rules refuse a written pin and prune the candidates of an `"auto"`. */
export type PinRule = (pin: ChipPin, needs: PinNeeds, site: Site) => Objection | undefined;

export function drives({ mode }: PinNeeds): boolean {
  return mode === "output" || mode === "flex";
}
