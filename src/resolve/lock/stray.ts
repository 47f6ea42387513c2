/** A pinout that has no lock may have been renamed without it. */
import type { Finding } from "../../diagnostics/diagnostic.ts";
import type { Request } from "../../model/request.ts";
import { type Input, openInput } from "../../source/input.ts";
import { openPins } from "../open_pins.ts";
import { parseLock } from "./format.ts";
import { mayHaveChip } from "./renamed_targets.ts";
import { strayLock } from "./unclear.ts";

/** `strays` are the locks, by name, whose pinouts are not there. */
export function strayLockConflict(
  strays: ReadonlyMap<string, Input>,
  ownName: string,
  requests: readonly Request[],
): Finding | undefined {
  const open = requests.filter((request) => openPins(request).length > 0);
  for (const [name, contents] of strays) {
    // Other tools' files end in `.lock.json` too.
    const { lock = [] } = parseLock(openInput(contents, name));
    const request = open.find(({ target }) =>
      lock.some((board) => board.pins.size > 0 && mayHaveChip(board, target))
    );
    if (request) return strayLock(name, ownName, openPins(request)[0]);
  }
}
