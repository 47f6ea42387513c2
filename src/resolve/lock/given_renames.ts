/** Applies the renames that the user has stated, of targets and entries alike. */
import { sortedBy } from "#kernel/collections.ts";
import { boardKey, type Lock, type Pins } from "./format.ts";
import { isWithin } from "./paths.ts";

export type Renames = ReadonlyMap<string, string>;

/** They are made all at once, so two names can be swapped. What is renamed replaces its namesake. */
export function withRenames(lock: Lock, renames: Renames, targets: ReadonlySet<string>): Lock {
  // Of `wheel` and `wheel.a`, the longer says more.
  const ofPaths = sortedBy(renames, ([old]) => old).reverse();
  const newPath = (path: string): string | undefined => {
    const [old, now] = ofPaths.find(([old]) => isWithin(path, old)) ?? [];
    return old === undefined ? undefined : `${now}${path.slice(old.length)}`;
  };
  const moved = (pins: Pins): Pins =>
    new Map([...pins].flatMap(([path, pin]) => {
      const now = newPath(path);
      return now === undefined ? [] : [[now, pin]];
    }));
  const boards = lock.map((board) => {
    const [pins, gone] = [moved(board.pins), moved(board.gone)];
    const staying = (own: Pins): [string, string][] =>
      [...own].filter(([path]) => !newPath(path) && !pins.has(path) && !gone.has(path));
    const target = renames.get(board.target) ?? "";
    return {
      ...board,
      ...(targets.has(target) && { target }),
      pins: new Map([...staying(board.pins), ...pins]),
      gone: new Map([...staying(board.gone), ...gone]),
    };
  });
  const renamed = boards.filter(({ target }, n) => target !== lock[n].target);
  return [...new Map([...boards, ...renamed].map((board) => [boardKey(board), board])).values()];
}
