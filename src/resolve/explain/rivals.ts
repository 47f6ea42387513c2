import type { Finding, Place } from "../../diagnostics/diagnostic.ts";
import { listed, quoted } from "../../../templates/runtime/kernel/phrases.ts";

export interface Rival {
  name: string;
  at: Place;
}

const MOST_NAMED = 12;

export function namesOf(rivals: readonly Rival[]): string {
  return listed(inFileOrder(rivals).map(({ name }) => quoted(name)), "and", MOST_NAMED);
}

/** The finding stands at the last of them in the file, and shows the others. */
export function placesOf(rivals: readonly Rival[]): Required<Pick<Finding, "at" | "related">> {
  const sorted = inFileOrder(rivals);
  return {
    at: sorted[sorted.length - 1].at,
    related: sorted.slice(0, -1).map(({ name, at }) => ({
      message: `${quoted(name)} competes too`,
      at,
    })),
  };
}

function inFileOrder(rivals: readonly Rival[]): Rival[] {
  return [...rivals].sort((a, b) => a.at.offset - b.at.offset);
}
