/** Finds the paths that one edit renamed. It loads only when some went and others came. */
import { groupBy } from "#kernel/collections.ts";
import { KINDS } from "#kernel/kinds.ts";
import { findPin } from "#kernel/pin_names.ts";
import { type PinRequest, pinsOf } from "#kernel/requests.ts";
import type { Finding } from "../../diagnostics/diagnostic.ts";
import type { Request } from "../../model/request.ts";
import { entryOf } from "../../model/signals.ts";
import { Needs, openSlots } from "../needs.ts";
import { checkRequest } from "../target_facts.ts";
import type { Pins } from "./format.ts";
import { pairUp } from "./pairing.ts";
import { lastName, withoutIndex } from "./paths.ts";
import { unclearRenames } from "./unclear.ts";

/** A way to gather paths under the names that an edit may have changed. */
interface Likeness {
  nameOf(path: string): string;
  fits(old: string, now: string): boolean;
}

/** The signals that only a controller has. A chip select is any output. */
const BUS_SIGNALS = new Set(
  Object.values(KINDS).flatMap(({ signals }) =>
    Object.entries(signals).flatMap(([name, signal]) => "select" in signal ? [] : name)
  ),
);

/**
 * Gives each renamed path's former one, and the names that changed. `went` are the locked pins that the request has no `"auto"`
 * for, and `came` the `"auto"`s that the lock doesn't know.
 */
export function renamedEntries(
  request: Request,
  locked: Pins,
  went: readonly string[],
  came: readonly PinRequest[],
): { formerPaths: Map<string, string>; names: [old: string, now: string][]; findings: Finding[] } {
  const canKeep = pinTest(request, locked);
  const present = new Set(request.entries.flatMap(pinsOf).map(({ path }) => path));
  const open = new Map(came.map((pin) => [pin.path, pin]));
  const left = new Set(went.filter((path) => !present.has(path)));
  const formerPaths = new Map<string, string>();
  const keep = ([old, now]: [string, string]): void => {
    formerPaths.set(now, old);
    left.delete(old);
    open.delete(now);
  };

  // A pin that becomes a list, or the reverse, is the same entry, whether or not it can stay.
  for (const [name, olds] of groupBy(left, withoutIndex)) {
    const heir = [...open.keys()].find((path) => withoutIndex(path) === name);
    if (heir && (heir === name || olds[0] === name)) keep([olds[0], heir]);
  }

  const findings: Finding[] = [];
  const names: [string, string][] = [];
  for (const { nameOf, fits } of likenesses(request, () => left.size === open.size)) {
    // What is still there under its own name was not renamed: it only grew or shrank.
    const [namesNow, namesBefore] = [present, locked.keys()].map((paths) =>
      new Set(Array.from(paths, nameOf))
    );
    const olds = groupBy(left, nameOf);
    const news = groupBy(open.keys(), nameOf);
    const partsInCommon = (old: string, now: string): [string, string][] =>
      commonParts(old, olds.get(old) ?? [], now, news.get(now) ?? []);
    const { pairs, unclear } = pairUp(
      [...olds.keys()].filter((name) => !namesNow.has(name)),
      [...news.keys()].filter((name) => !namesBefore.has(name)),
      (old, now) => {
        const parts = fits(old, now) ? partsInCommon(old, now) : [];
        return parts.length > 0 && parts.every(canKeep);
      },
    );
    if (unclear.came.length > 0) {
      const named = unclear.came.map((name) => ({ name, at: open.get(news.get(name)![0])!.at }));
      findings.push(unclearRenames("entry", unclear.went, named));
    }
    names.push(...pairs);
    for (const [old, now] of pairs) partsInCommon(old, now).forEach(keep);
    for (const path of unclear.went.flatMap((name) => olds.get(name) ?? [])) left.delete(path);
    for (const path of unclear.came.flatMap((name) => news.get(name) ?? [])) open.delete(path);
  }
  return { formerPaths, names, findings };
}

/** The surest first. `isEven` tells whether as many pins are left that went as that came. */
function likenesses({ entries }: Request, isEven: () => boolean): Likeness[] {
  const groups = new Set(entries.filter(({ type }) => type === "group").map(({ name }) => name));
  const isPlain = (name: string): boolean =>
    !name.includes(".") || groups.has(entryOf(name)) || !BUS_SIGNALS.has(lastName(name));
  const itself = (path: string): string => path;
  const letters = (path: string): string => path.replace(/[\s_.[\]-]/g, "").toLowerCase();
  return [
    // A whole bus or group.
    {
      nameOf: (path) => path.includes(".") ? entryOf(path) : "",
      fits: (old, now) => old !== "" && now !== "",
    },
    // `gps.tx` and `gpsTx`, or `data[2]` and `data2`.
    { nameOf: itself, fits: (old, now) => letters(old) === letters(now) },
    // A pin that joined or left a bus or a group.
    { nameOf: withoutIndex, fits: (old, now) => lastName(old) === lastName(now) },
    { nameOf: withoutIndex, fits: (old, now) => isPlain(old) && isPlain(now) },
    // A pin that joined or left a list; or a bus that is written as pins, or the reverse.
    {
      nameOf: itself,
      fits: (old, now) => isEven() ? isPlain(old) || isPlain(now) : isPlain(old) && isPlain(now),
    },
  ];
}

/** The paths that are the same after their names. A pin alone is the first of a list. */
function commonParts(
  oldName: string,
  oldPaths: readonly string[],
  newName: string,
  newPaths: readonly string[],
): [string, string][] {
  const part = (name: string, path: string): string => path.slice(name.length).replace("[0]", "");
  const byPart = new Map(oldPaths.map((path) => [part(oldName, path), path]));
  return newPaths.flatMap((path): [string, string][] => {
    const old = byPart.get(part(newName, path));
    return old === undefined ? [] : [[old, path]];
  });
}

/** Whether a path's locked pin would do for another path. If not, that is another entry. */
function pinTest(request: Request, locked: Pins): (paths: [string, string]) => boolean {
  const needs = new Needs(checkRequest(request), []);
  const { chip } = needs.checked.facts;
  const slots = new Map(openSlots(needs.all).map((slot) => [slot.request.path, slot]));
  return ([old, now]) => {
    const home = findPin(chip, locked.get(old) as string);
    return slots.get(now)?.options.some(({ pin }) => chip.pins[pin] === home) ?? false;
  };
}
