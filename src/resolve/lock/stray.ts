/** A pinout that has no lock may have been renamed or moved without it. */
import { openPins } from "#kernel/requests.ts";
import type { Finding } from "../../diagnostics/diagnostic.ts";
import type { Request } from "../../model/request.ts";
import { type Input, openInput } from "../../source/input.ts";
import { parseLock } from "./format.ts";
import { mayHaveChip } from "./renamed_targets.ts";
import { strayLock } from "./unclear.ts";

export interface StrayLocks {
  /** The locks, by path, whose pinouts are not there. */
  strays: ReadonlyMap<string, Input>;
  /** Where the pinout's own would be. */
  ownPath: string;
}

export function strayLockConflict(
  { strays, ownPath }: StrayLocks,
  requests: readonly Request[],
): Finding | undefined {
  const open = requests.filter((request) => openPins(request).length > 0);
  for (const [name, contents] of strays) {
    // Other tools' files end in `.lock.json` too.
    const { lock = [] } = parseLock(openInput(contents, name));
    const request = open.find(({ target }) =>
      lock.some((board) => board.pins.size > 0 && mayHaveChip(board, target))
    );
    if (request) return strayLock(name, ownPath, openPins(request)[0]);
  }
}
