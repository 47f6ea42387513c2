/** Tells which of the things that came are the things that went, under new names. */
import { groupBy, unique } from "#kernel/collections.ts";

export interface Pairing<Old, New> {
  /** Each fits the other, and neither fits anything else. */
  pairs: [Old, New][];
  /** Those that fit in more than one way. */
  unclear: { went: Old[]; came: New[] };
}

export function pairUp<Old, New>(
  went: readonly Old[],
  came: readonly New[],
  fits: (old: Old, now: New) => boolean,
): Pairing<Old, New> {
  const all = went.flatMap((old) =>
    came.filter((now) => fits(old, now)).map((now): [Old, New] => [old, now])
  );
  const byOld = groupBy(all, ([old]) => old);
  const byNew = groupBy(all, ([, now]) => now);
  const isSole = ([old, now]: [Old, New]): boolean =>
    byOld.get(old)?.length === 1 && byNew.get(now)?.length === 1;
  const rest = all.filter((pair) => !isSole(pair));
  return {
    pairs: all.filter(isSole),
    unclear: { went: unique(rest.map(([old]) => old)), came: unique(rest.map(([, now]) => now)) },
  };
}
