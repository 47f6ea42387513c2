/** Gives bundles their dedicated GPIO channels. Bundles with the same pins on a channel share it. */
import type { Chip } from "../../hardware/schema.ts";
import { sortedBy } from "../../../templates/runtime/kernel/collections.ts";
import { quoted } from "../../../templates/runtime/kernel/phrases.ts";
import type { BundleMember, BundleRequest } from "../../model/request.ts";
import type { Bundle } from "../../model/board.ts";
import { failingStart, minimalFailing } from "../../../templates/runtime/kernel/minimal.ts";
import { namesOf, placesOf } from "../explain/rivals.ts";
import { noSuchPeripheral } from "../check/instances.ts";
import type { Report } from "../report.ts";

export type DedicatedSeats = Map<BundleRequest, NonNullable<Bundle["dedicated"]>>;

const PLAIN = 'remove "dedicated": the bundle works without it, through the GPIO registers';

export function dedicatedSeats(
  chip: Chip,
  all: readonly BundleRequest[],
  report: Report,
): DedicatedSeats {
  const seats: DedicatedSeats = new Map();
  const bundles = sortedBy(all.filter(({ dedicated }) => dedicated), ({ name }) => name);
  if (!chip.dedicated) {
    for (const { name, dedicated, at } of bundles) {
      report(noSuchPeripheral(chip, name, "dedicated GPIO channels", dedicated ?? at, PLAIN));
    }
    return seats;
  }
  for (const [direction, without] of [["outputs", "input"], ["inputs", "output"]] as const) {
    const rivals = bundles.filter(({ mode }) => mode !== without);
    const supply = chip.dedicated[direction];
    const numbers = numbered(rivals);
    if (numbers.size > supply) {
      const fails = (some: readonly BundleRequest[]): boolean => numbered(some).size > supply;
      const core = minimalFailing(failingStart(rivals, fails), fails);
      report({
        code: "out-of-resources",
        severity: "error",
        message: `${namesOf(core)} ${core.length === 1 ? "needs" : "need"} ${
          numbered(core).size
        } dedicated ${direction}, but the ${chip.name} has ${supply}`,
        reason: "each channel of a bundle takes one",
        help: `use fewer pins; or ${PLAIN}`,
        ...placesOf(core),
      });
      // Flex bundles are short in both directions, for the one reason.
      if (core.every(({ mode }) => mode === "flex")) break;
      continue;
    }
    if (direction === "outputs") checkOneSource(rivals, report);
    for (const bundle of rivals) {
      const channels = bundle.channels.map((channel) => numbers.get(keyOf(channel)) ?? null);
      seats.set(bundle, { ...seats.get(bundle), [direction]: channels });
    }
  }
  return seats;
}

function keyOf(channel: readonly BundleMember[]): string {
  return channel.map(({ pin }) => pin.path).sort().join("\n");
}

function numbered(bundles: readonly BundleRequest[]): Map<string, number> {
  const numbers = new Map<string, number>();
  for (const key of bundles.flatMap(({ channels }) => channels.map(keyOf))) {
    if (key !== "" && !numbers.has(key)) numbers.set(key, numbers.size);
  }
  return numbers;
}

function checkOneSource(bundles: readonly BundleRequest[], report: Report): void {
  const sources = new Map<string, { key: string; bundle: BundleRequest }>();
  for (const bundle of bundles) {
    for (const channel of bundle.channels) {
      const key = keyOf(channel);
      for (const { pin: { path } } of channel) {
        const first = sources.get(path) ?? { key, bundle };
        sources.set(path, first);
        if (first.key === key) continue;
        return report({
          code: "resource-conflict",
          severity: "error",
          message: `${quoted(path)} is on different dedicated channels in ${
            namesOf([first.bundle, bundle])
          }`,
          reason: "a pin's output comes from one signal",
          help: `give that channel the same pins in both; or ${PLAIN}`,
          ...placesOf([first.bundle, bundle]),
        });
      }
    }
  }
}
