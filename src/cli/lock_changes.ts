/** What `gen` asks and tells of the lock. */
import { unique } from "#kernel/collections.ts";
import { printable, quoted } from "#kernel/phrases.ts";
import { pinsOf } from "#kernel/requests.ts";
import { type Compilation, isWithin } from "../compile/mod.ts";
import { didYouMean } from "../diagnostics/nearest.ts";
import { UsageError } from "../diagnostics/usage_error.ts";
import { describeChange } from "../resolve/lock/findings.ts";
import { print } from "./terminal.ts";

const MOST_NEW_PINS_LISTED = 12;

export function requireNames(names: readonly string[], { requests }: Compilation): void {
  const paths = unique(
    [...requests.values()].flatMap(({ entries }) => entries.flatMap(pinsOf)).map(({ path }) =>
      path
    ),
  );
  const unknown = names.find((name) => !paths.some((path) => isWithin(path, name)));
  if (unknown === undefined) return;
  throw new UsageError(
    `--update names ${quoted(unknown)}, which is not in the pinout`,
    didYouMean(unknown, paths, "use"),
  );
}

export function summariseLock(path: string, { lock }: Compilation): void {
  print(
    `${lock?.isNew ? "Wrote" : "Updated"} ${
      printable(path)
    }: commit it, to keep these pins where they are.`,
  );
  const changes = lock?.changes ?? [];
  const added = changes.filter(({ from }) => !from).length;
  // A pin that moves or goes is always told, since it may be soldered.
  for (const change of changes) {
    if (change.from || added <= MOST_NEW_PINS_LISTED) print(`  ${describeChange(change)}`);
  }
  if (added > MOST_NEW_PINS_LISTED) print(`  ${added} pins were chosen`);
}
