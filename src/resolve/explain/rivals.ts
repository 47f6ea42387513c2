import { listed, quoted } from "#kernel/phrases.ts";
import { byPlace } from "#kernel/place.ts";
import type { Named } from "#kernel/requests.ts";
import type { Finding } from "../../diagnostics/diagnostic.ts";

const MOST_NAMED = 12;

export function namesOf(rivals: readonly Named[]): string {
  return listed(inFileOrder(rivals).map(({ name }) => quoted(name)), "and", MOST_NAMED);
}

/** The finding stands at the last of them in the file, and shows the others. */
export function placesOf(rivals: readonly Named[]): Required<Pick<Finding, "at" | "related">> {
  const sorted = inFileOrder(rivals);
  return {
    at: sorted[sorted.length - 1].at,
    related: sorted.slice(0, -1).map(({ name, at }) => ({
      message: `${quoted(name)} competes too`,
      at,
    })),
  };
}

function inFileOrder(rivals: readonly Named[]): Named[] {
  return [...rivals].sort(byPlace);
}
