/** What bundles ask besides their pins. Those with the same pins on a dedicated channel share it. */
import { sortedBy } from "#kernel/collections.ts";
import { padOf } from "#kernel/hardware.ts";
import { quoted } from "#kernel/phrases.ts";
import type { PinRequest } from "#kernel/requests.ts";
import type { Rival } from "#kernel/resources/wants.ts";
import type { Checked } from "#kernel/rules/checked.ts";
import type { Finding } from "../diagnostics/diagnostic.ts";
import type { Chip } from "../hardware/schema.ts";
import type { BundleMember, BundleRequest } from "../model/request.ts";
import { namesOf, placesOf } from "./explain/rivals.ts";
import type { ChipFacts } from "./target_facts.ts";

export const WITHOUT_DEDICATED =
  'remove "dedicated": the bundle works without it, through the GPIO registers';

function keyOf(channel: readonly BundleMember[]): string {
  return channel.map(({ pin }) => pin.path).sort().join("\n");
}

function dedicatedOf(bundles: readonly BundleRequest[], side: Side): BundleRequest[] {
  const without = side === "outputs" ? "input" : "output";
  const asking = bundles.filter(({ dedicated, mode }) => dedicated && mode !== without);
  return sortedBy(asking, ({ name }) => name);
}

type Side = "outputs" | "inputs";

export function dedicatedRivals(
  { dedicated }: Chip,
  bundles: readonly BundleRequest[],
): Rival<BundleRequest>[] {
  return (["outputs", "inputs"] as const).flatMap((side) =>
    (dedicated ? dedicatedOf(bundles, side) : []).map((entry) => {
      const resource = `dedicated ${side}`;
      const claims = entry.channels.filter((channel) => channel.length > 0)
        .map((channel) => ({ resource, count: dedicated?.[side], sharedAs: keyOf(channel) }));
      return { entry, contest: resource, wants: [[{ claims }]] };
    })
  );
}

export async function checkBundles(
  checked: Checked<ChipFacts>,
  bundles: readonly BundleRequest[],
): Promise<Finding[]> {
  const { chip } = checked.facts;
  const findings = bundles.flatMap((bundle) => sharedPin(checked, bundle) ?? []);
  if (chip.dedicated) return findings.concat(twoSources(dedicatedOf(bundles, "outputs")) ?? []);
  for (const { name, dedicated: at } of bundles) {
    if (!at) continue;
    const { message, otherwise: help } = (await import("./wording/mod.ts"))
      .noHardware(chip, name, "dedicated GPIO channels", WITHOUT_DEDICATED);
    findings.push({ code: "no-such-peripheral", severity: "error", message, help, at });
  }
  return findings;
}

/** Entries that share a pin take turns with it, so one bundle can't hold two of them. */
function sharedPin({ pins }: Checked, { name, channels, at }: BundleRequest): Finding | undefined {
  const seen = new Map<string, PinRequest>();
  for (const { pin: request } of channels.flat()) {
    const pin = pins.get(request);
    if (!pin || pin === "auto") continue;
    const first = seen.get(padOf(pin));
    seen.set(padOf(pin), request);
    if (!first) continue;
    return {
      code: "pin-conflict",
      severity: "error",
      message: `${quoted(name)} has both ${quoted(first.path)} and ${
        quoted(request.path)
      }, which share ${pin.name}`,
      reason: "entries that share a pin can hold it only one at a time",
      help: "list only one of them",
      at,
      related: [first, request].map(({ path, at }) => ({
        message: `${quoted(path)} has ${pin.name} here`,
        at,
      })),
    };
  }
}

function twoSources(bundles: readonly BundleRequest[]): Finding | undefined {
  const sources = new Map<string, { key: string; bundle: BundleRequest }>();
  for (const bundle of bundles) {
    for (const channel of bundle.channels) {
      const key = keyOf(channel);
      for (const { pin: { path } } of channel) {
        const first = sources.get(path) ?? { key, bundle };
        sources.set(path, first);
        if (first.key === key) continue;
        return {
          code: "resource-conflict",
          severity: "error",
          message: `${quoted(path)} is on different dedicated channels in ${
            namesOf([first.bundle, bundle])
          }`,
          reason: "a pin's output comes from one signal",
          help: `give that channel the same pins in both; or ${WITHOUT_DEDICATED}`,
          ...placesOf([first.bundle, bundle]),
        };
      }
    }
  }
}
