/** Applies the renames that the user has stated, of targets and entries alike. */
import { sortedBy } from "#kernel/collections.ts";
import { boardKey, type Lock, type Pins } from "./format.ts";
import type { LockChange } from "./next.ts";
import { renamedPath } from "./paths.ts";

export type Renames = ReadonlyMap<string, string>;

/** They are made all at once, so two names can be swapped. What is renamed replaces its namesake. */
export function withRenames(
  lock: Lock,
  renames: Renames,
  targets: ReadonlySet<string>,
): { lock: Lock; changes: LockChange[] } {
  // Of `wheel` and `wheel.a`, the longer says more.
  const ofPaths = sortedBy(renames, ([old]) => old).reverse();
  const newPath = (path: string): string | undefined => renamedPath(path, ofPaths);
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
  const changes = lock.flatMap(({ target: old, chip, pins }, n): LockChange[] => {
    const { target } = boards[n];
    const ofTarget = target === old ? [] : [{ target, from: chip, to: chip, formerName: old }];
    return [
      ...ofTarget,
      ...[...pins].flatMap(([former, to]) => {
        const path = newPath(former);
        if (path === undefined) return [];
        const from = pins.get(path) ?? to;
        return { target, path, from, to, [from === to ? "formerName" : "takenFrom"]: former };
      }),
    ];
  });
  const byKey = new Map([...boards, ...renamed].map((board) => [boardKey(board), board]));
  return { lock: [...byKey.values()], changes };
}
