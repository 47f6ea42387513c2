/** Says which rivals can't be met together, and who has what they need. */
import { sortedBy, unique } from "../kernel/collections.ts";
import { few } from "../kernel/phrases.ts";
import { byPlace } from "../kernel/place.ts";
import { isBus, type PeripheralRequest, type PwmRequest } from "../kernel/requests.ts";
import { settleRivals } from "../kernel/resources/grants.ts";
import { type Claim, Holdings, itemName } from "../kernel/resources/holdings.ts";
import { type Budget, settle, type Want } from "../kernel/resources/settle.ts";
import {
  type BusRival,
  controllerShortage,
  failingCore,
  pwmShortage,
} from "../kernel/resources/shortage.ts";
import { channelClaim, FIRMWARE, timerClaim } from "../kernel/resources/wants.ts";
import type { Checked } from "../kernel/rules/checked.ts";
import { soundSignals } from "../kernel/rules/routes.ts";
import type { ConfigCode, Report } from "./config/diagnostic.ts";
import type { Facts } from "./facts.ts";
import { isTaken, type PoolRival, WIRED } from "./search.ts";

const MOST_SHORTAGES = 10;

/** The rivals are those of one contest, and fail. */
export function reportShortages(
  checked: Checked<Facts>,
  all: readonly PoolRival[],
  budget: Budget,
  report: Report,
): void {
  const { holdings } = checked.facts;
  const fails = (some: readonly PoolRival[]): boolean => !settleRivals(holdings, some, budget);
  const free = (rival: PoolRival): string[] => freeUnits(holdings, rival);
  // The hardest first. A bus that has no sound pin left says least about what is short.
  const ease = (rival: PoolRival): number =>
    isBus(rival.entry) && !soundSignals(checked, rival.entry)[0] ? Infinity : free(rival).length;
  const isWired = all[0]!.contest === WIRED;
  let left = sortedBy(all, ({ name }) => name);
  if (isWired) left.sort((a, b) => ease(a) - ease(b) || 0);
  for (let count = 0; count < (isWired ? MOST_SHORTAGES : 1); count++) {
    const core = failingCore(left, fails);
    if (budget.steps < 0) {
      const message = 'the search for controllers and timers gave up; name some as "instance"';
      return report("search-limit", { pointer: "" }, message);
    }
    if (!core) return;
    const [code, message] = isWired ? ofWired(checked, core, all, fails) : ofCounted(checked, core);
    report(
      code,
      [...core].sort(byPlace).pop()!.at,
      message,
    );
    // Further rivals for only the same units would repeat the explanation.
    const units = core.flatMap(free);
    const repeats = (rival: PoolRival): boolean =>
      core.some((other) => kindOf(other) === kindOf(rival)) ||
      (isBus(rival.entry) && free(rival).length > 0 && free(rival).every((u) => units.includes(u)));
    left = left.filter((rival) => !repeats(rival));
  }
}

type Account = [code: ConfigCode, message: string];

function choicesOf({ wants }: PoolRival): Want {
  return wants.at(-1)!;
}

/** The controllers, timers or lines that a rival could have if it were alone. */
function freeUnits(holdings: Holdings, rival: PoolRival): string[] {
  return choicesOf(rival).filter((choice) => settle(holdings, [[choice]]))
    .map(({ claims }) => claims[0]!.resource);
}

/** Rivals of one kind have the same choices. */
function kindOf(rival: PoolRival): string {
  const claims = choicesOf(rival).flatMap(({ claims }) => claims);
  return `${claims.map(({ resource, item }) => `${resource} ${item}`)} ${rival.reserved}`;
}

/** Who is in the way of some claims, as in `"sensors" has I2C0`. */
function obstacles(holdings: Holdings, claims: readonly Claim[]): string[] {
  return unique(claims.flatMap((claim) => {
    const open = holdings.itemsFor(claim);
    return holdings.of(claim.resource).flatMap((held, item) =>
      held && item === (claim.item ?? item) && !open.includes(item)
        ? `${held.owners[0]} has ${itemName(claim, item)}`
        : []
    );
  }));
}

function namesOf(core: readonly PoolRival[]): string {
  return few(core.map(({ name }) => name), "and");
}

function withObstacles(message: string, found: readonly string[]): string {
  return found.length > 0 ? `${message}; ${few(found, "and")}` : message;
}

function ofWired(
  checked: Checked<Facts>,
  core: readonly PoolRival[],
  all: readonly PoolRival[],
  fails: (some: readonly PoolRival[]) => boolean,
): Account {
  const { holdings } = checked.facts;
  const names = namesOf(core);
  const choices = core.flatMap(choicesOf);
  const claims = choices.flatMap(({ claims }) => claims);
  const taken = claims.filter((claim) => isTaken(checked, claim));
  const withoutTakes = (rival: PoolRival): PoolRival => ({
    ...rival,
    wants: [
      choicesOf(rival).map(({ claims }) => ({ claims: claims.filter((c) => !taken.includes(c)) })),
    ],
  });
  if (taken.length > 0 && !fails(core.map(withoutTakes))) {
    const short = few(unique(taken.map(({ resource }) => resource)), "or");
    const message = `there is not enough of ${short} for ${names}`;
    return ["out-of-resources", withObstacles(message, obstacles(holdings, taken))];
  }

  const buses = (rivals: readonly PoolRival[]): BusRival[] =>
    rivals.flatMap((rival) => {
      const { entry: bus } = rival;
      if (!isBus(bus)) return [];
      const hasWrittenPin = soundSignals(checked, bus).length > 0;
      return { bus, blocks: freeUnits(holdings, rival), hasWrittenPin };
    });
  const { code } = controllerShortage(checked.facts, buses(core), buses(all), holdings);
  const reserved = unique(core.flatMap(({ reserved = [] }) => reserved));
  // A timer that an output could join is not what stands in its way.
  const joined = choices.flatMap((choice) => "timing" in choice ? choice.claims[0]!.resource : []);
  const found = obstacles(holdings, claims.filter(({ resource }) => !joined.includes(resource)))
    .concat(reserved.map((unit) => `${FIRMWARE} has ${unit}`));
  const units = few(unique(choices.map(({ claims }) => claims[0]!.resource)), "or");
  if (choices.length === 0) {
    const unit = isBus(core[0]!.entry) ? "controller" : "timer";
    return [code, withObstacles(`no ${unit} is left for ${names}`, found)];
  }
  if (core.length === 1 && found[0]) {
    return [code, `${names} needs ${units}, but ${few(found, "and")}`];
  }
  const why = core.some(({ entry }) => entry.type === "pwm")
    ? " (a timer has one frequency, and a channel one pin)"
    : "";
  const message = core.length === 1
    ? `${names} needs ${units}, which has no such timer`
    : `${names} need ${units}, and can't share${why}`;
  return [code, withObstacles(message, found)];
}

function ofCounted(checked: Checked<Facts>, core: readonly PoolRival[]): Account {
  const { holdings, chip } = checked.facts;
  const names = namesOf(core);
  const { contest, entry } = core[0]!;
  // Only a lone entry asks for a timer or a channel by number.
  const { timer, channel } = entry as PeripheralRequest;
  if (entry.type === "rmt") {
    const found = obstacles(holdings, core.flatMap(choicesOf).flatMap(({ claims }) => claims));
    if (contest === "RMT clock") {
      const message = `RMT's channels share a clock, and none suits ${names}`;
      return ["resource-conflict", withObstacles(message, found)];
    }
    const code = channel !== undefined && found[0] ? "resource-conflict" : "out-of-resources";
    const why = found[0] ? found : [`the channels are ${chip.rmt!.channels.join(", ")}`];
    return [code, withObstacles(`RMT has no room for ${names}`, why)];
  }
  const outputs = core.map(({ entry }) => entry as PwmRequest);
  const { code, lacking, units } = pwmShortage(checked, outputs, holdings);
  const claims = units.map((unit) =>
    lacking === "channels"
      ? channelClaim(unit, channel)
      : lacking
      ? timerClaim(unit, timer)
      : { resource: `${unit.name} clock` }
  );
  const found = obstacles(holdings, claims);
  const engine = checked.pwmUnits.get(outputs[0]!)![0]!.engine.toUpperCase();
  const asked = lacking === "channels" ? channel : timer;
  const message = !lacking
    ? `${engine}'s timers share a clock, and none that is free suits ${names}`
    : asked === undefined
    ? `too few ${engine} ${lacking} are free for ${names}`
    : `${engine} has no free ${lacking.slice(0, -1)} ${asked} for ${names}`;
  const isNamed = asked !== undefined && found.length > 0;
  return [isNamed ? "resource-conflict" : code, withObstacles(message, found)];
}
