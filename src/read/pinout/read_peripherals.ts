/** Groups, PWM outputs and pulse trains; buses are read apart. */
import { keyword } from "../../../templates/runtime/kernel/spelling.ts";
import type { JsonNode } from "../../json/node.ts";
import { readBus } from "./read_buses.ts";
import { DEFAULT_SETTINGS, readGpio, readPin } from "./read_pins.ts";
import type { EntryRequest } from "../../model/request.ts";
import { NOTHING_ALLOWED, Settings, type TargetView } from "./settings.ts";
import { peripheralTypeOf } from "./validate.ts";

const DEFAULT_PWM_HERTZ = 1000;
/** Every ESP32's RMT clock divides to it exactly, and it is fine enough for LED strips. */
const DEFAULT_TICK_HERTZ = 8e6;

/** Undefined for a peripheral that is not on this target, or whose type is unknown. */
export function readPeripheral(
  view: TargetView,
  name: string,
  node: JsonNode,
): EntryRequest | undefined {
  const type = peripheralTypeOf(node);
  if (!type) return undefined;
  const entry = new Settings(view, node);
  const allow = entry.allow(NOTHING_ALLOWED);
  const at = node.keyPlace;
  const named = { name, at, ...entry.description() };
  if (type === "group") {
    const members = [...node.members.get("pins")?.members ?? []];
    return {
      type,
      ...named,
      members: members.map(([key, pin]) => readGpio(view, key, pin, `${name}.`, allow)),
    };
  }

  const instance = entry.read<string>("instance");
  const asked = keyword(instance?.value ?? "auto");
  const software = asked === "software" || entry.isBroken("instance");
  const peripheral = {
    ...named,
    software,
    instance: software || asked === "auto" ? undefined : instance,
  };
  if (type !== "pwm" && type !== "rmt") return readBus(entry, { type, ...peripheral }, allow);

  const direction = entry.word("direction")?.value ?? "tx";
  const mode = direction === "tx" && !entry.isBroken("direction") ? "output" : "input";
  const gpio = readPin(view, node.members.get("gpio"), name, { ...DEFAULT_SETTINGS, mode }, allow);
  if (gpio === null) return undefined;
  const frequency = entry.hertz("frequency") ??
    { value: type === "pwm" ? DEFAULT_PWM_HERTZ : DEFAULT_TICK_HERTZ, at };
  const details = type === "rmt"
    ? { type, direction, blocks: entry.read<number>("blocks") ?? { value: 1, at } }
    : {
      type,
      resolution: entry.read<number>("resolution"),
      activeLow: entry.flag("activeLow"),
      exclusive: entry.flag("exclusive"),
      engine: entry.word("engine"),
    };
  const unclear = entry.isBroken("frequency", "engine", "direction");
  return { ...peripheral, ...details, gpio, frequency, software: software || unclear };
}
