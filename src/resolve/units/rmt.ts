/** Gives pulse trains their RMT channels, memory and clock. */
import {
  clockChoices,
  tickTiming,
  type Timing,
} from "../../../templates/runtime/kernel/clocking.ts";
import { packRmt } from "../../../templates/runtime/kernel/packing.ts";
import { nameKey } from "../../../templates/runtime/kernel/spelling.ts";
import type { Chip } from "../../hardware/schema.ts";
import { sortedBy, sum } from "../../../templates/runtime/kernel/collections.ts";
import type { Finding } from "../../diagnostics/diagnostic.ts";
import {
  counted,
  hertz,
  hertzRange,
  listed,
  quoted,
} from "../../../templates/runtime/kernel/phrases.ts";
import type { RmtRequest } from "../../model/request.ts";
import { failingStart, minimalFailing } from "../../../templates/runtime/kernel/minimal.ts";
import { namesOf, placesOf } from "../explain/rivals.ts";
import { noSuchPeripheral, unknownInstance } from "../check/instances.ts";
import type { Plan } from "../check/plan.ts";
import type { Report } from "../report.ts";

type Rmt = NonNullable<Chip["rmt"]>;
export type RmtSeats = Map<RmtRequest, Timing & { channel: number }>;

export function rmtSeats({ site: { chip }, entries }: Plan, report: Report): RmtSeats {
  const { rmt } = chip;
  const trains = sortedBy(
    entries.filter((entry): entry is RmtRequest => entry.type === "rmt" && !entry.software),
    ({ name }) => name,
  );
  if (!rmt) {
    for (const { name, at } of trains) report(noSuchPeripheral(chip, name, "an RMT channel", at));
    return new Map();
  }
  for (const { instance } of trains) {
    if (instance && !/^rmt0?$/.test(nameKey(instance.value))) {
      report(unknownInstance(chip, "RMT", ["RMT"], instance));
    }
  }
  const channels = channelsFor(rmt, trains, report);
  const timings = timingsFor(rmt, trains, report);
  return new Map(
    channels && timings &&
      trains.map((train, n) => [train, { channel: channels[n], ...timings[n] }]),
  );
}

function channelsFor(
  rmt: Rmt,
  trains: readonly RmtRequest[],
  report: Report,
): number[] | undefined {
  const pack = (some: readonly RmtRequest[]): number[] | undefined =>
    packRmt(
      rmt.channels,
      some.map(({ direction, blocks }) => ({ direction, blocks: blocks.value })),
    );
  const channels = pack(trains);
  if (channels) return channels;
  const fails = (some: readonly RmtRequest[]): boolean => !pack(some);
  const largestFirst = [...trains].sort((a, b) => b.blocks.value - a.blocks.value);
  const core = minimalFailing(failingStart(largestFirst, fails), fails);
  const blocks = sum(core.map(({ blocks }) => blocks.value));
  const count = (kind: string): number => rmt.channels.filter((channel) => channel === kind).length;
  const kinds = [["tx", "only send"], ["rx", "only receive"], ["both", "do either"]]
    .filter(([kind]) => count(kind) > 0).map(([kind, verb]) => `${count(kind)} that ${verb}`);
  const smaller = trains.map((train) =>
    core.includes(train) ? { ...train, blocks: { ...train.blocks, value: 1 } } : train
  );
  report({
    code: "out-of-resources",
    severity: "error",
    message: `${namesOf(core)} ${core.length === 1 ? "needs" : "need"} ${
      counted(core.length, "RMT channel")
    } with ${counted(blocks, "block")} of memory, and there is no room`,
    reason: `the pinout asks for ${trains.length} in all, and the channels are ${listed(kinds)}${
      blocks > core.length
        ? "; each has one block, and takes further ones from the channels after it"
        : ""
    }`,
    help: pack(smaller)
      ? 'ask for fewer "blocks": with 1 each, they fit'
      : 'remove some of them, give some "instance": "software", or use a chip that has more (anypin fit lists those that would do)',
    ...placesOf(core),
  });
  return undefined;
}

function timingsFor(rmt: Rmt, trains: readonly RmtRequest[], report: Report): Timing[] | undefined {
  const reachable = trains.filter((train) => {
    const timing = tickTiming(rmt.divider, rmt.clocks, train.frequency.value);
    if (!timing) report(badTick(rmt, train));
    return timing;
  });
  const timings = commonTimings(rmt, reachable);
  if (timings) return reachable.length === trains.length ? timings : undefined;
  const fails = (some: readonly RmtRequest[]): boolean => !commonTimings(rmt, some);
  const core = minimalFailing(failingStart(reachable, fails), fails);
  report({
    code: "resource-conflict",
    severity: "error",
    message: `${namesOf(core)} need different RMT clocks`,
    reason: `the channels share one clock, and none divides to ${
      listed(core.map(({ frequency }) => hertz(frequency.value)))
    } at once`,
    help: `bring their frequencies within a factor of ${
      Math.floor(rmt.divider.max / rmt.divider.min)
    } of each other`,
    ...placesOf(core),
  });
  return undefined;
}

/** The timings on the shared clock that leaves the worst tick least off. */
function commonTimings(
  { clocks, divider }: Rmt,
  trains: readonly RmtRequest[],
): Timing[] | undefined {
  let best: { timings: Timing[]; error: number } | undefined;
  for (const choice of clockChoices(clocks)) {
    const timings = trains.flatMap(({ frequency }) =>
      tickTiming(divider, choice, frequency.value) ?? []
    );
    if (timings.length < trains.length) continue;
    const error = timings.reduce(
      (worst, { clockHz, divider }, n) =>
        Math.max(worst, Math.abs(clockHz / divider / trains[n].frequency.value - 1)),
      0,
    );
    if (!best || error < best.error) best = { timings, error };
  }
  return best?.timings;
}

function badTick({ clocks, divider }: Rmt, { name, frequency }: RmtRequest): Finding {
  const slowest = Math.min(...clocks.map(({ hz }) => hz / divider.max));
  const fastest = Math.max(...clocks.map(({ hz }) => hz / divider.min));
  return {
    code: "bad-frequency",
    severity: "error",
    message: `no RMT clock divides to ${hertz(frequency.value)} for ${quoted(name)}`,
    reason: "this is the rate of ticks, in which the lengths of pulses are counted",
    help: `use ${hertzRange(slowest, fastest)}`,
    at: frequency.at,
  };
}
