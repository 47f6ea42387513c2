/** Finds a change to the file that ends a shortage, by trying it. */
import { isError } from "#kernel/codes.ts";
import { unique } from "#kernel/collections.ts";
import { findPin } from "#kernel/pin_names.ts";
import { listed, quoted } from "#kernel/phrases.ts";
import { byPlace } from "#kernel/place.ts";
import {
  type EntryRequest,
  isBus,
  type PinRequest,
  type PwmRequest,
  routedPins,
} from "#kernel/requests.ts";
import type { Budget } from "#kernel/resources/settle.ts";
import type { Checked } from "#kernel/rules/checked.ts";
import type { Request, Target } from "../../model/request.ts";
import { heldByLock, type Locked } from "../choose.ts";
import { withOpenPins } from "../edits.ts";
import { type Need, Needs } from "../needs.ts";
import { place } from "../placement.ts";
import { checkRequest, type ChipFacts } from "../target_facts.ts";
import type { LostPin } from "./lost_pins.ts";
import { sharingTimer } from "./pwm_shortage.ts";
import type { Shortage } from "./shortages.ts";

interface Change {
  request: Request;
  asAuto?: PinRequest;
  /** `pin` is where the search put `asAuto`. */
  advice(pin?: string): string;
}

/** Each try checks the whole target again, so there are only so many of each kind. */
const TRIES_OF_A_KIND = 3;

/** `ignored` names the needs that other shortages are about. */
export function remedyFor(
  request: Request,
  { checked, rivals }: Needs,
  shortage: Shortage,
  lost: readonly LostPin[],
  ignored: ReadonlySet<string>,
  locked: Locked,
  budget: Budget,
): string {
  const errors = ({ facts, faults }: Checked<ChipFacts>): number =>
    [...facts.findings ?? [], ...faults].filter(isError).length;
  const errorsBefore = errors(checked);
  const tryChanges = (needsOf: (needs: Needs) => readonly Need[]): string | undefined => {
    for (const { request: changed, asAuto, advice } of changes(request, shortage, lost)) {
      const tried = checkRequest(changed, asAuto);
      if (errors(tried) > errorsBefore) continue;
      const needs = needsOf(new Needs(tried, rivals)).filter(({ name }) => !ignored.has(name));
      const outcome = place(needs, asAuto ? "cheapest" : "any", budget);
      if (typeof outcome === "string") continue;
      const option = asAuto && outcome.found.get(asAuto);
      return advice(option && tried.facts.chip.pins[option.pin].name);
    }
  };
  const keepingLock = tryChanges((needs) => heldByLock(needs, locked));
  if (keepingLock) return keepingLock;
  const rewiring = locked.pins.size > 0 && tryChanges(({ all }) => all);
  if (rewiring) return `${rewiring}; locked pins must then move too (anypin gen --update)`;
  const count = shortage.surplus.length > 0
    ? `some of them`
    : shortage.core.length > 1
    ? "one of them"
    : "it";
  return `remove ${count}, or use a chip that has more (anypin fit lists those that would do)`;
}

function* changes(
  request: Request,
  { core, crowd, surplus }: Shortage,
  lost: readonly LostPin[],
): Generator<Change> {
  if (surplus.length > MOST_SURPLUS) return;
  const { target, entries } = request;
  const withTarget = (changed: Partial<Target>): Request => ({
    ...request,
    target: { ...target, ...changed },
  });
  const withEntry = (entry: EntryRequest, changed: object): Request => ({
    ...request,
    entries: entries.map((other) => (other === entry ? { ...entry, ...changed } : other)),
  });
  const latestFirst = [...core].sort((a, b) => byPlace(b, a));
  const peripherals = latestFirst.flatMap(({ entry, resource }) =>
    resource && "software" in entry ? [entry] : []
  );
  const some = <Item>(items: readonly Item[]): readonly Item[] => items.slice(0, TRIES_OF_A_KIND);

  for (const entry of some(peripherals.filter(({ instance }) => instance))) {
    const advice = (): string =>
      `remove "instance" from ${quoted(entry.name)}, to have a free one chosen`;
    yield { request: withEntry(entry, { instance: undefined }), advice };
  }
  for (const entry of some(peripherals.filter(isBus))) {
    for (
      const { name } of target.chip.controllers?.[entry.type]?.filter(({ lowPower }) => lowPower) ??
        []
    ) {
      yield {
        request: withEntry(entry, { instance: { value: name, at: entry.at } }),
        advice: () =>
          `give ${
            quoted(entry.name)
          } "instance": "${name}", a low-power controller that is used only by name`,
      };
    }
  }
  const written = latestFirst.flatMap(({ slots }) => slots).filter(({ written }) => written).map((
    { request },
  ) => request);
  for (const asAuto of [...some(written), ...some(lost.flatMap(({ holder }) => holder ?? []))]) {
    yield {
      request,
      asAuto,
      advice: (pin) => `move ${quoted(asAuto.path)} to ${pin}, or write "auto" for it`,
    };
  }
  for (const entry of some(peripherals)) {
    const routed = isBus(entry) ? [...routedPins(entry).values()] : [];
    if (routed.every(({ written }) => written === undefined)) continue;
    const advice = (): string =>
      `write "auto" for the pins of ${quoted(entry.name)}, to move it to a free controller`;
    yield {
      request: withEntry(entry, { ...withOpenPins(entry, routed), instance: undefined }),
      advice,
    };
  }
  const [, ...latecomers] = [...core, ...surplus].sort(byPlace);
  const movers = latecomers.flatMap(({ slots }) => slots).filter(({ written }) => written)
    .map(({ request }) => request);
  if (surplus.length > 0 && movers.length > 1) {
    yield {
      request: { ...request, entries: entries.map((entry) => withOpenPins(entry, movers)) },
      advice: () => `write "auto" for ${listed(movers.map(({ path }) => quoted(path)))}`,
    };
  }
  const lostUnits = unique(core.flatMap((need) => need.lostUnits));
  const wanted = target.reserved.filter(({ value }) => {
    const pin = findPin(target.chip, value);
    return pin ? lost.some((other) => other.pin === pin) : lostUnits.length > 0;
  });
  for (const item of some(wanted)) {
    const shown = findPin(target.chip, item.value)?.name ?? quoted(String(item.value));
    const reserved = target.reserved.filter((other) => other !== item);
    yield {
      request: withTarget({ reserved }),
      advice: () => `take ${shown} out of "reserved", if the board can spare it`,
    };
  }
  for (const use of unique(target.uses.map(({ value }) => value))) {
    const uses = target.uses.filter(({ value }) => value !== use);
    yield {
      request: withTarget({ uses }),
      advice: () => `take "${use}" out of "uses", if the firmware can do without it`,
    };
  }
  if (crowd) return;
  const [last, ...earlier] = peripherals.filter((entry): entry is PwmRequest =>
    entry.type === "pwm"
  );
  for (const other of some(earlier.filter(({ settings }) => !settings.exclusive.value))) {
    const [changed, advice] = sharingTimer(last, other);
    yield { request: withEntry(last, changed), advice: () => advice };
  }
  for (const entry of some(peripherals)) {
    yield {
      request: withEntry(entry, { software: true, instance: undefined }),
      advice: () =>
        (entry.kind.devices && entries.some((other) => other !== entry && other.type === entry.type)
          ? `put their devices on one bus; or `
          : "") +
        `give ${
          quoted(entry.name)
        } "instance": "software", if the firmware makes its signals itself`,
    };
  }
}

/** One change frees too little for more than this. */
const MOST_SURPLUS = 8;
