/** Seats pulse trains on RMT channels, with their memory and their clock. */
import { clockChoices, tickTiming, type Timing } from "../../kernel/clocking.ts";
import { packRmt } from "../../kernel/packing.ts";
import { nameKey } from "../../kernel/spelling.ts";
import { listed, quoted } from "../config/diagnostic.ts";
import type { RmtRequest } from "../config/request.ts";
import { clockingOf, openClocks, rmtChannel, rmtClaims } from "../units.ts";
import { byName, type Context, hertz, lastOf, type Seat } from "./context.ts";

export function seatRmt(context: Context, requests: readonly RmtRequest[]): Map<RmtRequest, Seat> {
  const { facts, report } = context;
  const trains = byName(requests);
  const exists = facts.row("rmt").has("channels");
  for (const { name, at, instance } of trains) {
    if (!exists) {
      report(
        "no-such-peripheral",
        at,
        `${quoted(name)} needs RMT, and the ${facts.device} has none`,
      );
    } else if (instance && !/^rmt0?$/.test(nameKey(instance.value))) {
      report(
        "unknown-name",
        instance.at,
        `there is no RMT unit ${quoted(instance.value)}; use RMT`,
      );
    }
  }
  if (!exists || trains.length === 0) return new Map();
  const channels = channelsFor(context, trains);
  const timings = timingsFor(context, trains);
  if (!channels || timings?.length !== trains.length) return new Map();
  return new Map(trains.map((train, index) => {
    const channel = channels[index]!;
    const { clock, clockHz, divider } = timings[index]!;
    const claims = rmtClaims(facts, channel, train.blocks, clock);
    return [train, { claims, settings: { channel, frequency: clockHz / divider } }];
  }));
}

function namesOf(trains: readonly RmtRequest[]): string {
  return listed(trains.map(({ name }) => quoted(name)), "and");
}

function channelsFor(context: Context, trains: readonly RmtRequest[]): number[] | undefined {
  const { facts, ledger, report } = context;
  // Only a lone train asks for a channel by number. The others may still lend it their memory.
  const { channel: asked, direction, blocks, at } = lastOf(trains);
  const kinds = facts.row("rmt").words("channels") as ("tx" | "rx" | "both")[];
  const obstacles = kinds.map((_, channel) => ledger.obstacle(rmtChannel(channel)));
  const channels = packRmt(
    kinds.map((kind, n) =>
      obstacles[n] ? "taken" : n === (asked ?? n) ? kind : direction === "tx" ? "rx" : "tx"
    ),
    trains,
  );
  if (channels) return channels;
  const inTheWay = (asked === undefined ? obstacles : obstacles.slice(asked, asked + blocks))
    .flatMap((obstacle) => obstacle ?? []);
  const why = inTheWay.length ? listed(inTheWay, "and") : `the channels are ${kinds.join(", ")}`;
  const code = asked !== undefined && inTheWay.length ? "resource-conflict" : "out-of-resources";
  report(code, at, `RMT has no room for ${namesOf(trains)}; ${why}`);
  return undefined;
}

/** The timings on the shared clock that leaves the worst tick least off. */
function timingsFor(context: Context, trains: readonly RmtRequest[]): Timing[] | undefined {
  const { facts, ledger, report } = context;
  const { clocks, divider } = clockingOf(facts.row("rmt"));
  const reachable = trains.filter(({ name, frequency: { value, at } }) => {
    if (tickTiming(divider, clocks, value)) return true;
    report("bad-frequency", at, `no RMT clock divides to ${hertz(value)} for ${quoted(name)}`);
    return false;
  });
  const errorOf = (timings: Timing[]): number =>
    timings.reduce((worst, { clockHz, divider }, index) => {
      return Math.max(worst, Math.abs(clockHz / divider / reachable[index]!.frequency.value - 1));
    }, 0);
  const [best] = clockChoices(openClocks(ledger, "RMT", clocks))
    .map((open) =>
      reachable.flatMap(({ frequency }) => tickTiming(divider, open, frequency.value) ?? [])
    )
    .filter((timings) => timings.length === reachable.length)
    .sort((a, b) => errorOf(a) - errorOf(b));
  if (best) return best;
  const obstacle = ledger.obstacle({ unit: "RMT clock" });
  const message = `RMT's channels share a clock, and none suits ${namesOf(reachable)}`;
  report("resource-conflict", lastOf(reachable).at, obstacle ? `${message}; ${obstacle}` : message);
  return undefined;
}
