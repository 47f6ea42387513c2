/** Plain pins, and the pin that a signal names. */
import { keyword } from "../../../templates/runtime/kernel/spelling.ts";
import { quoted } from "../../../templates/runtime/kernel/phrases.ts";
import type { GpioSettings, Mode } from "../../model/board.ts";
import type { JsonNode } from "../../json/node.ts";
import type { GpioRequest, PinNeeds, PinRequest } from "../../model/request.ts";
import { Settings, type TargetView } from "./settings.ts";

/** The request; null for "not on this target"; undefined for a value that is wrong. */
export function readPin(
  view: TargetView,
  node: JsonNode | undefined,
  path: string,
  { mode, pull, interrupt, wake }: PinNeeds,
  allow: ReadonlySet<string>,
): PinRequest | null | undefined {
  let at = view.pick(node);
  if (at?.kind === "object") {
    const signal = new Settings(view, at);
    allow = signal.allow(allow);
    at = signal.node("gpio");
  }
  const spelling = view.value<number | string | null>(at)?.value;
  if (!at || spelling === undefined) return undefined;
  if (spelling === null) return null;
  const written = typeof spelling === "string" && keyword(spelling) === "auto"
    ? undefined
    : spelling;
  return { path, written, at, allow, mode, pull, interrupt, wake };
}

/** No chip has more, so a list with more can only fail, and the rest of it is not read. */
export const MAX_PINS = 512;

/** One pin, or each pin of a list. */
export function readPinList(
  view: TargetView,
  node: JsonNode | undefined,
  path: string,
  needs: PinNeeds,
  allow: ReadonlySet<string>,
): { list: boolean; pins: (PinRequest | null)[] } {
  const picked = view.pick(node);
  if (picked?.kind !== "array") {
    return { list: false, pins: [readPin(view, picked, path, needs, allow) ?? null] };
  }
  const pins: (PinRequest | null)[] = [];
  let unshared = 0;
  for (const [n, item] of picked.items.entries()) {
    const pin = readPin(view, item, `${path}[${n}]`, needs, allow) ?? null;
    pins.push(pin);
    if (
      pin && (pin.written === undefined || !pin.allow.has("pin-conflict")) && ++unshared > MAX_PINS
    ) break;
  }
  return { list: true, pins };
}

export function readGpio(
  view: TargetView,
  name: string,
  node: JsonNode,
  prefix: string,
  inherited: ReadonlySet<string>,
): GpioRequest {
  const path = prefix + name;
  const named = { type: "gpio", name, at: node.keyPlace } as const;
  if (node.kind !== "object" || view.validated.byTarget.has(node)) {
    const pins = readPinList(view, node, path, DEFAULT_SETTINGS, inherited);
    return { ...named, settings: DEFAULT_SETTINGS, modeUnknown: false, ...pins };
  }
  const entry = new Settings(view, node);
  const settings = readSettings(entry, path);
  return {
    ...named,
    ...entry.description(),
    settings,
    modeUnknown: entry.isBroken("mode"),
    ...readPinList(view, entry.node("gpio"), path, settings, entry.allow(inherited)),
  };
}

export const DEFAULT_SETTINGS: GpioSettings = {
  mode: "flex",
  pull: "none",
  drive: "push-pull",
  initial: "low",
  activeLow: false,
  wake: false,
};

/** The modes in which each setting has an effect. */
const MEANINGFUL_IN: Record<string, readonly Mode[]> = {
  drive: ["output", "flex"],
  initial: ["output", "flex"],
  interrupt: ["input", "flex", "touch"],
  debounceMs: ["input", "flex", "touch", "analog"],
  wake: ["input", "flex", "touch", "analog"],
};

function readSettings(entry: Settings, path: string): GpioSettings {
  const mode = entry.word("mode")?.value ??
    (entry.isBroken("mode") ? "input" : "flex");
  const meaningful = <Value>(key: string, value: Value | undefined): Value | undefined => {
    if (value === undefined || entry.isBroken("mode") || MEANINGFUL_IN[key].includes(mode)) {
      return value;
    }
    entry.view.report("schema", entry.node(key) ?? entry.object, {
      message: `${quoted(key)} has no effect on ${quoted(path)}, whose mode is "${mode}"`,
      help: `remove it, or make the mode "${MEANINGFUL_IN[key][0]}" or "flex"`,
    });
    return undefined;
  };
  const activeLow = entry.flag("activeLow");
  const openDrain = entry.word("drive")?.value === "open-drain";
  const interrupt = meaningful("interrupt", entry.word("interrupt")?.value);
  const debounceMs = meaningful(
    "debounceMs",
    entry.read<number>("debounceMs")?.value || undefined,
  );
  return {
    mode,
    pull: entry.word("pull")?.value ?? "none",
    drive: meaningful("drive", openDrain || undefined) ? "open-drain" : "push-pull",
    initial: meaningful("initial", entry.word("initial")?.value) ??
      (activeLow ? "high" : "low"),
    activeLow,
    ...(interrupt && { interrupt }),
    ...(debounceMs && { debounceMs }),
    wake: meaningful("wake", entry.flag("wake") || undefined) ?? false,
  };
}
