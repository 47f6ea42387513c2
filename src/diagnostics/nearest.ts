import { nearest } from "#kernel/nearest.ts";
import { listed, quoted } from "#kernel/phrases.ts";

export { nearest };

/** A help line: the nearest name, or else all of them after `otherwise`. */
export function didYouMean(word: string, names: readonly string[], otherwise: string): string {
  const near = nearest(word, names);
  if (near !== undefined) return `did you mean ${quoted(near)}?`;
  return `${otherwise} ${listed(names.slice(0, 100).map(quoted), "or", 24)}`;
}
