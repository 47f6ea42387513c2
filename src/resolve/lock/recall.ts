/** Gives each of a request's open pins the place that its locked board has for it. */
import { openPins } from "#kernel/requests.ts";
import type { Finding } from "../../diagnostics/diagnostic.ts";
import type { Request } from "../../model/request.ts";
import type { Locked } from "../choose.ts";
import { type LockedBoard, NO_PINS, type Pins } from "./format.ts";
import { renamedPath } from "./paths.ts";

export interface Recalled {
  locked: Locked;
  /** For each renamed path, the one that it had. */
  formerPaths: ReadonlyMap<string, string>;
  /** The parts that renamed entries don't have now, under their new names. */
  carried: Pins;
  /** What can't be told. */
  findings: Finding[];
}

export async function recall(
  request: Request,
  board: LockedBoard | undefined,
  isReleased: Locked["isReleased"],
): Promise<Recalled> {
  const { pins: live = NO_PINS, gone = NO_PINS } = board ?? {};
  const open = openPins(request);
  const paths = new Set(open.map(({ path }) => path));
  const staying = [...live].filter(([path]) => paths.has(path));
  const returning = new Map([...gone].filter(([path]) => paths.has(path) && !live.has(path)));
  const pins = new Map([...returning, ...staying]);

  const returned = new Set(returning.values());
  const went = [...live].filter(([path, pin]) => !paths.has(path) && !returned.has(pin))
    .map(([path]) => path).filter((path) => !isReleased(path));
  const came = open.filter(({ path }) => !pins.has(path) && !isReleased(path));
  const { formerPaths = new Map<string, string>(), names = [], findings = [] } = went[0] && came[0]
    ? (await import("./renamed_entries.ts")).renamedEntries(request, live, went, came)
    : {};
  for (const [path, former] of formerPaths) pins.set(path, live.get(former) as string);

  const held = new Set(pins.values());
  const spare = [...gone, ...live].filter(([path, pin]) => !held.has(pin) && !isReleased(path));
  const carried = new Map<string, string>();
  for (const [former, pin] of spare) {
    const path = renamedPath(former, names);
    if (path === undefined || pins.has(path)) continue;
    (paths.has(path) ? pins : carried).set(path, pin);
  }

  const holders = new Map(staying.map(([path, pin]) => [pin, path]));
  for (const request of open.filter(({ path }) => returning.has(path))) {
    const pin = returning.get(request.path) as string;
    const holder = holders.get(pin);
    if (holder === undefined || isReleased(holder)) continue;
    pins.delete(request.path);
    if (isReleased(request.path)) continue;
    findings.push((await import("./unclear.ts")).pinGivenAway(request, pin, holder, went));
  }
  const taken = new Set(pins.values());
  const remembered = spare.map(([, pin]) => pin).filter((pin) => !taken.has(pin));
  const locked = { pins, remembered, returning: new Set(returning.keys()), isReleased };
  return { locked, formerPaths, carried, findings };
}
