/** Buses: their signals, their settings and their devices. */
import { parseAddress } from "../../../templates/runtime/kernel/spelling.ts";
import type { BusType } from "../../hardware/schema.ts";
import { listed, quoted } from "../../../templates/runtime/kernel/phrases.ts";
import type { SpiMode } from "../../model/board.ts";
import { DEFAULT_SETTINGS, readPin, readPinList } from "./read_pins.ts";
import {
  type BusRequest,
  type PinNeeds,
  type PinRequest,
  pinsOf,
  type SpiDeviceRequest,
} from "../../model/request.ts";
import { Settings } from "./settings.ts";

const OUTPUT: PinNeeds = { ...DEFAULT_SETTINGS, mode: "output" };
const INPUT: PinNeeds = { ...DEFAULT_SETTINGS, mode: "input" };

/** Each bus's signals, and the sets of which it needs at least one each. */
export const BUSES: Record<BusType, { signals: Record<string, PinNeeds>; required: string[][] }> = {
  i2c: { signals: { sda: OUTPUT, scl: OUTPUT }, required: [["sda"], ["scl"]] },
  spi: { signals: { sck: OUTPUT, mosi: OUTPUT, miso: INPUT }, required: [["sck"]] },
  uart: { signals: { tx: OUTPUT, rx: INPUT, rts: OUTPUT, cts: INPUT }, required: [["tx", "rx"]] },
  i2s: {
    signals: { ws: OUTPUT, bclk: OUTPUT, dout: OUTPUT, din: INPUT, mclk: OUTPUT },
    required: [["ws", "bclk", "dout", "din", "mclk"]],
  },
  twai: { signals: { tx: OUTPUT, rx: INPUT }, required: [["tx"], ["rx"]] },
};

/** Undefined if every pin of the bus is null on this target. */
export function readBus(
  entry: Settings,
  peripheral: Omit<BusRequest, "signals">,
  allow: ReadonlySet<string>,
): BusRequest | undefined {
  const { type, name } = peripheral;
  const signals = new Map<string, PinRequest>();
  const nulls = new Set<string>();
  for (const [signal, needs] of Object.entries(BUSES[type].signals)) {
    const pin = readPin(
      entry.view,
      entry.object.members.get(signal),
      `${name}.${signal}`,
      needs,
      allow,
    );
    if (pin) signals.set(signal, pin);
    if (pin === null) nulls.add(signal);
  }
  const bus: BusRequest = {
    ...peripheral,
    signals,
    rate: entry.hertz(type === "uart" || type === "twai" ? "baud" : "frequency"),
    ...(type === "i2c" && { i2c: { devices: readAddresses(entry) } }),
    ...(type === "spi" && { spi: readSpi(entry, name, allow) }),
    ...(type === "uart" && { uart: readFraming(entry) }),
  };
  if (nulls.size > 0 && pinsOf(bus).length === 0) return undefined;
  for (const keys of BUSES[type].required) requireOne(entry, bus, keys, nulls);
  return bus;
}

function requireOne(entry: Settings, bus: BusRequest, keys: string[], nulls: Set<string>): void {
  const written = keys.filter((key) => entry.object.members.has(key));
  if (written.some((key) => !nulls.has(key)) || entry.isBroken(...keys)) return;
  // The schema reports a single key that is missing.
  if (written.length === 0 && keys.length === 1) return;
  entry.view.report("schema", entry.node(written[0]) ?? bus.at, {
    message: `${quoted(bus.name)} needs a pin for ${listed(keys, "or")}`,
    help: 'give it a pin or "auto"; to leave the bus off a target, make all of its pins null there',
  });
}

function readAddresses(entry: Settings): NonNullable<BusRequest["i2c"]>["devices"] {
  return [...entry.object.members.get("devices")?.members ?? []].flatMap(([name, node]) => {
    const at = entry.view.pick(node);
    const value = parseAddress(entry.view.value(at)?.value);
    return at && value !== undefined ? [{ name, address: { value, at } }] : [];
  });
}

function readSpi(entry: Settings, bus: string, allow: ReadonlySet<string>): BusRequest["spi"] {
  const { view, object } = entry;
  const modeOf = (settings: Settings): SpiMode | undefined => settings.read<SpiMode>("mode")?.value;
  const devices = [...object.members.get("devices")?.members ?? []].flatMap(
    ([name, node]): SpiDeviceRequest[] => {
      const device = new Settings(view, node);
      const cs = readPin(view, node.members.get("cs"), `${bus}.${name}.cs`, OUTPUT, allow);
      return cs === null
        ? []
        : [{ name, cs, frequency: device.hertz("frequency"), mode: modeOf(device) }];
    },
  );
  const { list, pins } = readPinList(view, object.members.get("cs"), `${bus}.cs`, OUTPUT, allow);
  const cs = list ? pins : pins.filter((pin) => pin !== null);
  return { cs, csList: list, mode: modeOf(entry) ?? 0, dma: entry.flag("dma"), devices };
}

function readFraming(entry: Settings): BusRequest["uart"] {
  return {
    dataBits: entry.read<number>("dataBits"),
    stopBits: entry.read<number>("stopBits"),
    parity: entry.word("parity")?.value ?? "none",
  };
}
