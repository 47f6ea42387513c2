/** The lock file: the pins chosen for each target, kept because they get soldered. */
import { sortedBy } from "#kernel/collections.ts";
import schemaText from "../../../schemas/lock.schema.json" with { type: "text" };
import type { Finding } from "../../diagnostics/diagnostic.ts";
import { parseJson } from "../../json/parse.ts";
import { SchemaFile } from "../../json/schema_forms.ts";
import { Validator } from "../../json/validate.ts";
import type { SourceText } from "../../source/source_text.ts";

export interface TargetLock {
  chip: string;
  pins: ReadonlyMap<string, string>;
}

export type Lock = ReadonlyMap<string, TargetLock>;

/** A difference between two locks. Without `from` the pin is new; without `to` it is gone. */
export interface LockChange {
  target: string;
  path: string;
  from?: string;
  to?: string;
}

export interface LockUpdate {
  text: string;
  isNew: boolean;
  isChanged: boolean;
  changes: LockChange[];
}

const REPAIR = "restore the lock file from version control, or repair it by hand; " +
  "deleting it has every pin chosen anew";

export function parseLock(source: SourceText): { lock?: Lock; findings: Finding[] } {
  const { root, findings } = parseJson(source);
  if (source.isTooLarge) return { findings };
  const schema = new SchemaFile(schemaText);
  const validator = new Validator(schema);
  if (root) validator.visit(root, schema.root);
  const faults = [...findings, ...validator.findings];
  if (!root || faults.length > 0) {
    // A later release's lock is not damaged, whatever its shape.
    const version = faults.find(({ at }) => at.pointer === "/version");
    if (version && Number(root?.members.get("version")?.scalar) > 1) return { findings: [version] };
    const damaged = (fault: Finding): Finding => ({
      ...fault,
      message: `the lock file is damaged: ${fault.message}`,
      help: `${fault.help}. Or ${REPAIR}`,
    });
    return { findings: faults.map(damaged) };
  }
  const targets = [...root.members.get("targets")?.members ?? []].map(
    ([name, { members }]): [string, TargetLock] => {
      const pins = [...members.get("pins")?.members ?? []].map((
        [path, pin],
      ): [string, string] => [path, String(pin.scalar)]);
      return [name, { chip: String(members.get("chip")?.scalar), pins: new Map(pins) }];
    },
  );
  return { lock: new Map(targets), findings: [] };
}

/** Sorted, with one pin a line, so that a review shows each move as one changed line. */
function lockText(lock: Lock): string {
  const object = (members: [string, string][], indent: string): string =>
    members.length === 0
      ? "{}"
      : `{\n${
        members.map(([key, text]) => `${indent}  ${JSON.stringify(key)}: ${text}`).join(",\n")
      }\n${indent}}`;
  const sorted = <Value>(map: ReadonlyMap<string, Value>): [string, Value][] =>
    sortedBy(map, ([key]) => key);
  const targets = sorted(lock).map(([name, { chip, pins }]): [string, string] => [
    name,
    object([["chip", `"${chip}"`], [
      "pins",
      object(sorted(pins).map(([path, pin]) => [path, `"${pin}"`]), "      "),
    ]], "    "),
  ]);
  return `${object([["version", "1"], ["targets", object(targets, "  ")]], "")}\n`;
}

/** The lock's pins for each target. A target that was only renamed keeps them; one with a new chip doesn't. */
export function lockedByTarget(
  lock: Lock,
  targets: readonly { name: string; chip?: { id: string } }[],
): Lock {
  const names = new Set(targets.map(({ name }) => name));
  const orphans = [...lock].filter(([name]) => !names.has(name));
  const newcomers = targets.filter(({ name }) => !lock.has(name));
  const only = <Item>(
    items: readonly Item[],
  ): Item | undefined => (items.length === 1 ? items[0] : undefined);
  const result = new Map(lock);
  for (const chip of new Set(orphans.map(([, { chip }]) => chip))) {
    const orphan = only(orphans.filter(([, old]) => old.chip === chip));
    const heir = only(newcomers.filter((target) => target.chip?.id === chip));
    if (!orphan || !heir) continue;
    result.delete(orphan[0]);
    result.set(heir.name, orphan[1]);
  }
  return result;
}

/** `before` is the stored lock, with its renamed targets under their new names. */
export function nextLock(stored: Lock | undefined, before: Lock, after: Lock): LockUpdate {
  const text = lockText(after);
  return {
    text,
    isNew: !stored,
    isChanged: !stored || lockText(stored) !== text,
    changes: lockChanges(before, after),
  };
}

function lockChanges(before: Lock, after: Lock): LockChange[] {
  return sortedBy(new Set([...before.keys(), ...after.keys()]), (name) => name).flatMap(
    (target) => {
      const [old, now] = [before, after].map((lock) =>
        lock.get(target)?.pins ?? new Map<string, string>()
      );
      return sortedBy(new Set([...old.keys(), ...now.keys()]), (path) => path)
        .map((path) => ({ target, path, from: old.get(path), to: now.get(path) }))
        .filter(({ from, to }) => from !== to);
    },
  );
}
