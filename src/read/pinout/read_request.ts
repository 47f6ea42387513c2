/** A validated file becomes one request for each target. */
import { findModule } from "../../hardware/lookup.ts";
import type { Chip } from "../../hardware/schema.ts";
import type { Finding } from "../../diagnostics/diagnostic.ts";
import { quoted } from "../../../templates/runtime/kernel/phrases.ts";
import type { JsonNode } from "../../json/node.ts";
import { isShortForm, shortEntries } from "./declared_targets.ts";
import { readPeripheral } from "./read_peripherals.ts";
import { readGpio } from "./read_pins.ts";
import { pinsOf, type Request, type Target } from "../../model/request.ts";
import { NOTHING_ALLOWED, Settings, type TargetView } from "./settings.ts";

/** Its findings are left in the view. */
export async function readRequest(root: JsonNode, view: TargetView, chip: Chip): Promise<Request> {
  const section = (key: string): [string, JsonNode][] => [...root.members.get(key)?.members ?? []];
  const entries = [
    ...(isShortForm(root) ? shortEntries(root) : section("pins"))
      .map(([name, node]) => readGpio(view, name, node, "", NOTHING_ALLOWED)),
    ...section("peripherals").flatMap(([name, node]) => readPeripheral(view, name, node) ?? []),
  ];
  const bundles = root.members.has("bundles")
    ? new (await import("./read_bundles.ts")).BundleReader(view, root, entries)
    : undefined;
  return {
    target: await readTarget(view, chip),
    entries: entries.filter((entry) => "software" in entry || pinsOf(entry).length > 0),
    bundles: section("bundles").flatMap(([name, node]) => bundles?.read(name, node) ?? []),
  };
}

/** Pins, peripherals and bundles are all taken by name, so they share one set of names. */
export function repeatedNames(root: JsonNode): Finding[] {
  const seen = new Map<string, JsonNode>();
  return ["pins", "peripherals", "bundles"].flatMap((section) =>
    [...root.members.get(section)?.members ?? []].flatMap(([name, node]): Finding[] => {
      const first = seen.get(name);
      if (!first) seen.set(name, node);
      return !first ? [] : [{
        code: "schema",
        severity: "error",
        message: `the name ${quoted(name)} is in both "${first.parent?.key}" and "${section}"`,
        reason: "a program takes each of them by its name alone",
        help: "rename one of them",
        at: node.keyPlace,
        related: [{ message: "it first stands here", at: first.keyPlace }],
      }];
    })
  );
}

async function readTarget(view: TargetView, chip: Chip): Promise<Target> {
  const { name, at, node } = view.target;
  if (!node) return { name, at, chip, flashUnknown: false, uses: [], reserved: [] };
  const settings = new Settings(view, node);
  const written = settings.read<string>("module");
  const module = written && findModule(chip, written.value);
  if (written && !module) {
    view.findings.push((await import("./unknown_hardware.ts")).unknownModule(chip, written));
  }
  const flash = settings.word("flash");
  return {
    name,
    at,
    chip,
    module,
    flash,
    psram: settings.word("psram"),
    flashUnknown: settings.isBroken("module", "flash") || (written !== undefined && !module),
    uses: settings.words("uses"),
    reserved: settings.list<number | string>("reserved"),
  };
}
