/** Decodes a generated module's tables, once, into what the rules work on. */
import { chipInfo, type ChipTables } from "../chip.ts";
import type {
  Caveat,
  Hardware,
  Pin,
  PwmUnit,
  Reservation,
  Rmt,
  Routing,
  SharedFunction,
  Takes,
  TargetFacts,
} from "../kernel/hardware.ts";
import { routedSignals } from "../kernel/kinds.ts";
import { type Claim, Holdings } from "../kernel/resources/holdings.ts";
import { holdingsOf, resourceClaim } from "../kernel/resources/wants.ts";
import { lineClaim, outputClaims, trainClaims } from "./claims.ts";
import { OFFERED, OFFERED_BUSES, type OfferedType } from "./offered.ts";
import { PIN_CHANNELS, PIN_FLAGS, readRows, Row, type Table } from "./rows.ts";

export interface Facts extends TargetFacts {
  /** The names that stand for this target in a value by target. */
  readonly targetNames: readonly string[];
  /** What the pinout's entries and the firmware have. The pool adds what it gives out. */
  readonly holdings: Holdings;
}

const RESERVED_AS: Record<Reservation["kind"], string> = {
  flash: "is wired to the flash",
  supply: "is the flash's supply pad",
  psram: "is wired to the PSRAM",
  missing: "",
  reserved: "the pinout reserves",
  usb: "is kept for USB",
  jtag: "is kept for the debug port",
  console: "is kept for the boot console",
};

export function decodeFacts(tables: ChipTables): Facts {
  const { pinName } = chipInfo(tables);
  const rows = (table: Table): Row[] => readRows(table, tables.facts[table], pinName);
  const row = (table: Table): Row => rows(table)[0] ?? new Row(table, "", pinName);
  const [device, target, reserved, warn] = [
    row("device"),
    row("target"),
    row("reserved"),
    row("warn"),
  ];
  const shared = (use: string): SharedFunction => ({
    pins: Object.fromEntries(warn.pins(use).entries()),
    warns: true,
  });
  const [tx = "", rx = ""] = target.pinsByPlace("console").map(([pin]) => pin);
  const wifiAdc = warn.number("wifiAdc");
  const chip: Hardware = {
    name: device.text,
    namesOnly: device.has("namesOnly"),
    edgeInterruptsOnly: device.has("edgesOnly"),
    pins: pinsOf(tables, row("pins"), rows("adc"), rows("aliases")),
    wifi: wifiAdc === undefined
      ? undefined
      : { adc: { unit: wifiAdc, severity: warn.has("wifiFails") ? "error" : "warning" } },
    usb: shared("usb"),
    jtag: shared("jtag"),
    console: target.name
      ? { instance: target.name, pins: { tx, rx }, warns: warn.has("console") }
      : undefined,
    controllers: Object.fromEntries(OFFERED_BUSES.map((type) => [type, rows(type).map(routingOf)])),
    pwm: rows("pwm").map((unit) => pwmUnitOf(unit, rows("takes"))),
    rmt: rows("rmt").map((rmt) => ({
      channels: rmt.words("channels") as Rmt["channels"],
      ...clockingOf(rmt),
    }))[0],
    resources: Object.fromEntries(rows("resources").map((one) => [one.name, one.number("count")!])),
    caveats: rows("caveat").map((caveat) => ({
      pins: caveat.pins("pins"),
      when: caveat.words("when")[0] as Caveat["when"],
      beside: caveat.has("adc") ? ["adc"] : undefined,
      reason: "has a known catch in this use",
      help: "`anypin pins` describes it",
    })),
  };
  const reservations = (Object.keys(RESERVED_AS) as Reservation["kind"][]).flatMap((kind) =>
    reserved.pins(kind).map((pin) => [pin, { kind, reason: RESERVED_AS[kind] }])
  );
  const facts: TargetFacts = {
    chip,
    module: { name: chip.name, missing: reserved.pins("missing") },
    uses: target.has("usesConsole") ? ["wifi", "console"] : ["wifi"],
    reservedPins: Object.fromEntries(reservations),
    reservedUnits: reserved.words("units").concat(
      rows("pwm").flatMap((unit) => unit.numbers("reserved").map((n) => `${unit.name} ${n}`)),
    ),
    readsAdc: rows("used").some(({ name }) => name === "adc"),
  };
  const holdings = holdingsOf(facts);
  for (const used of rows("used")) holdings.take(claimsOf(chip, used), `"${used.text}"`);
  return { ...facts, targetNames: [target.text, tables.id], holdings };
}

function pinsOf(tables: ChipTables, row: Row, adcs: Row[], aliases: Row[]): Pin[] {
  const pins = new Map<string, Pin>();
  for (const [from, to] of tables.names) {
    for (let number = from; number <= to; number++) {
      const name = row.pinName(number)!;
      pins.set(name, { name, number });
    }
  }
  const mark = (names: string[], facts: Partial<Pin>): void =>
    names.forEach((name) => Object.assign(pins.get(name)!, facts));
  for (const flag of PIN_FLAGS) mark(row.pins(flag), { [flag]: true });
  mark(row.pins("strapping"), { strapping: "how the chip boots" });
  for (const key of PIN_CHANNELS) {
    row.pinsByPlace(key).forEach((names, channel) => mark(names, { [key]: channel }));
  }
  row.pinLists("pads").forEach((names, pad) => mark(names, { pad: `${pad}` }));
  for (const adc of adcs) {
    const unit = adc.number("unit")!;
    adc.pinsByPlace("pins").forEach((names, channel) => mark(names, { adc: { unit, channel } }));
  }
  for (const alias of aliases) mark(alias.pins("pin"), { aliases: alias.words("aliases") });
  return [...pins.values()];
}

/** Each of a controller's route sets has a row of its own. */
function routingOf(row: Row): Routing {
  const signals = routedSignals(OFFERED[row.table as OfferedType]).map(([signal]) => signal);
  const bySignal = <Value>(
    prefix: string,
    read: (pins: string[]) => Value,
  ): Record<string, Value> =>
    Object.fromEntries(
      signals.filter((signal) => row.has(prefix + signal))
        .map((signal) => [signal, read(row.pins(prefix + signal))]),
    );
  const listOf = (column: string): number[] | undefined =>
    row.has(column) ? row.numbers(column) : undefined;
  const [min, max] = row.numbers("rate");
  return {
    name: row.name,
    aliases: row.words("aliases"),
    block: row.words("block")[0],
    lowPower: row.has("lowPower"),
    anyPin: row.has("anyPin"),
    routes: bySignal("", (pins) => Object.fromEntries(pins.map((pin) => [pin, 0]))),
    takes: row.wordLists("takes"),
    secondData: row.has("secondData") ? row.pins("secondData") : undefined,
    direct: bySignal("direct.", (pins) => pins),
    matrixLimit: row.number("matrixLimit"),
    rate: min && max ? { min, max } : undefined,
    dataBits: listOf("dataBits"),
    wordBits: listOf("wordBits"),
    stopBits: listOf("stopBits"),
  };
}

function pwmUnitOf(row: Row, takes: Row[]): PwmUnit {
  const { name } = row;
  const takesOf = (pin: string, channel: number): Takes | undefined =>
    takes.find((of) =>
      of.name === name && of.number("channel") === channel && of.pins("pin")[0] === pin
    )
      ?.wordLists("takes");
  const outputs = (column: string, complementary: boolean): NonNullable<PwmUnit["outputs"]> =>
    row.pinLists(column).flatMap((pins, channel) =>
      pins.map((pin) => ({ pin, channel, complementary, takes: takesOf(pin, channel) }))
    );
  return {
    name,
    engine: row.words("engine")[0]!,
    timers: Array.from({ length: row.number("timers")! }, (_, n) => `${name} ${n}`),
    channels: row.number("channels") ?? row.lists("pins").length,
    channelGroup: row.number("group"),
    outputs: row.has("pins")
      ? [...outputs("pins", false), ...outputs("inverted", true)]
      : undefined,
    ...clockingOf(row),
    counterBits: row.number("bits")!,
    period: row.has("anyPeriod") ? "any" : "power-of-two",
  };
}

/** A clock's name is its place in the list. */
function clockingOf(row: Row): Pick<Rmt, "clocks" | "divider"> {
  const [min = 1, max = 1, fractionBits = 0] = row.numbers("divider");
  const shared = row.numbers("shared");
  return {
    clocks: row.numbers("clocks").map((hz, n) => ({
      name: `${n}`,
      hz,
      shared: shared.includes(n),
    })),
    divider: { min, max, fractionBits, only: row.has("only") ? row.numbers("only") : undefined },
  };
}

function claimsOf(chip: Hardware, row: Row): Claim[] {
  const [channel = 0, timer = 0, frequency, resolution = 0, clock = 0, blocks] =
    "channel timer frequency resolution clock blocks".split(" ").map((key) => row.number(key));
  if (row.has("lines")) return row.numbers("lines").map(lineClaim);
  if (blocks) return trainClaims(chip.rmt!, channel, blocks, `${clock}`);
  const unit = chip.pwm?.find(({ name }) => name === row.name);
  if (!unit) return row.name === "adc" ? [] : [{ ...resourceClaim(chip, row.name), item: channel }];
  const timing = { clock: `${clock}`, resolution };
  return outputClaims(unit, timer, channel, { frequency, timing });
}
