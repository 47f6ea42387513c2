/** A configuration's tree becomes requests. */
import { keyword } from "../../kernel/spelling.ts";
import { quoted } from "./diagnostic.ts";
import type { Reader } from "./fields.ts";
import { FLAG, FREQUENCY, INSTANCE, oneOf, TEXT, VERSION, whole } from "./forms.ts";
import type { JsonNode } from "./json.ts";
import { BUSES, readBus } from "./read_buses.ts";
import { readGpio, readSignal } from "./read_pins.ts";
import { type Request, usesOf } from "./request.ts";

/** Each type's own keys. */
const KEYS = {
  i2c: [...BUSES.i2c.signals, "frequency", "devices", "instance"],
  spi: [...BUSES.spi.signals, "cs", "frequency", "mode", "dma", "devices", "instance"],
  uart: [...BUSES.uart.signals, "baud", "dataBits", "parity", "stopBits", "instance"],
  pwm: ["gpio", "frequency", "resolution", "activeLow", "exclusive", "engine", "instance"],
  rmt: ["gpio", "direction", "frequency", "blocks", "instance"],
  i2s: [...BUSES.i2s.signals, "instance"],
  twai: [...BUSES.twai.signals, "baud", "instance"],
  group: ["pins"],
};

const TYPE = oneOf(...Object.keys(KEYS) as (keyof typeof KEYS)[]);
const DEFAULT_HERTZ = { pwm: 1000, rmt: 8e6 };

export function readConfiguration(reader: Reader, root: JsonNode): Request[] {
  const file = reader.fields(root, ["pins", "peripherals", "version", "$schema"]);
  file?.get("version", VERSION);
  file?.get("$schema", TEXT);
  const pins = new Map(reader.named(file?.members.get("pins")));
  const requests: Request[] = [...pins].map(([name, node]) => readGpio(reader, name, node));
  for (const [name, node] of reader.named(file?.members.get("peripherals"))) {
    if (pins.has(name)) {
      reader.report("schema", node, `the name ${quoted(name)} is in both "pins" and "peripherals"`);
    }
    const request = readPeripheral(reader, name, node);
    if (request) requests.push(request);
  }
  return requests.filter((request) => "software" in request || usesOf(request).length > 0);
}

/** Undefined for a peripheral that has no pins here, or whose type is unknown. */
export function readPeripheral(reader: Reader, name: string, at: JsonNode): Request | undefined {
  if (!(at.value instanceof Map)) return reader.wrong(at, "an object");
  const written = at.value.get("type");
  if (!written) reader.report("schema", at, `${at.title} has no "type"; use ${TYPE.expected}`);
  const type = written && reader.value(written, TYPE)?.value;
  if (!type) return undefined;
  const entry = reader.fields(at, ["type", ...KEYS[type], "description", "allow"])!;
  const allow = entry.allow([]);
  entry.get("description", TEXT);
  if (type === "group") {
    entry.require("pins");
    const members = reader.named(entry.members.get("pins"))
      .map(([key, node]) => readGpio(reader, key, node, `${name}.${key}`, allow));
    return { type, name, at, members: members.filter((member) => usesOf(member).length > 0) };
  }

  const instance = entry.located("instance", INSTANCE);
  const asked = keyword(instance?.value ?? "auto");
  const software = asked === "software" || entry.isBroken("instance");
  const base = {
    name,
    at,
    software,
    instance: software || asked === "auto" ? undefined : instance,
  };
  if (type !== "pwm" && type !== "rmt") return readBus(reader, entry, { ...base, type }, allow);

  const details = type === "rmt"
    ? {
      type,
      direction: entry.get("direction", oneOf("tx", "rx")) ?? "tx",
      blocks: entry.get("blocks", whole(1, 64)) ?? 1,
    }
    : {
      type,
      resolution: entry.get("resolution", whole(1, 64)),
      activeLow: entry.get("activeLow", FLAG),
      exclusive: entry.get("exclusive", FLAG),
      engine: entry.located("engine", oneOf("ledc", "mcpwm")),
    };
  const frequency = entry.located("frequency", FREQUENCY) ?? { value: DEFAULT_HERTZ[type], at };
  const mode = details.direction === "rx" || entry.isBroken("direction") ? "input" : "output";
  entry.require("gpio");
  const gpio = readSignal(reader, entry.members.get("gpio"), name, { mode }, allow);
  if (gpio === null) return undefined;
  const unclear = entry.isBroken("frequency", "engine", "direction");
  return { ...base, ...details, gpio, frequency, software: software || unclear };
}
