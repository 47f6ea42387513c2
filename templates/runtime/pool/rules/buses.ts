/** Which controllers can serve a bus. */
import { addressText, isUsableAddress, nameKey } from "../../kernel/spelling.ts";
import { listed, quoted } from "../config/diagnostic.ts";
import type { BusRequest, PinUse, Request } from "../config/request.ts";
import type { Row } from "../rows.ts";
import { blockOf } from "../units.ts";
import { type Context, hertz, type Seat } from "./context.ts";
import { checkRoutes, reaches, soundSignals, withDataLines } from "./routes.ts";

function isConsole(controller: Row): boolean {
  return controller.has("boot.tx") || controller.has("boot.rx");
}

function findController(all: readonly Row[], written: string): Row | undefined {
  const isIt = (name: string): boolean => nameKey(name) === nameKey(written);
  return all.find((row) => isIt(row.name) || row.words("aliases").some(isIt));
}

/** A UART on exactly the console's pins is the console. These are its uses of them. */
export function consoleUses({ facts }: Context, bus: Request): PinUse[] {
  const console = facts.rows("uart").find(isConsole);
  if (bus.type !== "uart" || !console) return [];
  const named = bus.instance && findController(facts.rows("uart"), bus.instance.value);
  if (named && named !== console && facts.row("target").has("console")) return [];
  const data = [...bus.signals].filter(([signal]) => signal === "tx" || signal === "rx");
  const onIt = data.every(([signal, { spelling }]) =>
    console.numbers(`boot.${signal}`).includes(facts.pin(spelling)?.number ?? NaN)
  );
  return onIt ? data.map(([, use]) => use) : [];
}

/** The controllers that suit a bus's settings. Empty after a mistake that leaves them unclear. */
export function ableControllers(context: Context, bus: BusRequest): Row[] {
  const all = candidates(context, bus, consoleUses(context, bus).length > 0);
  if (all.length === 0) return all;
  const suitable = suitingSettings(context, bus, all).map((row) => withDataLines(bus, row));
  return checkRoutes(context, bus, suitable) ? suitable : [];
}

/** The seats that would do if they were free, best first, and the controllers that are reserved. */
export function busSeats(
  context: Context,
  bus: BusRequest,
  suitable: readonly Row[],
): { seats: Seat[]; reserved: string[] } {
  const onConsole = consoleUses(context, bus).length > 0;
  const signals = soundSignals(bus);
  const reserved = context.facts.row("reserved").words("units");
  const isReserved = (row: Row): boolean =>
    !(onConsole && isConsole(row)) && [row.name, blockOf(row)].some((n) => reserved.includes(n));
  const detours = (row: Row): PinUse[] =>
    signals.filter(([signal, { pin }]) =>
      row.has(`direct.${signal}`) && !row.numbers(`direct.${signal}`).includes(pin!.number)
    ).map(([, use]) => use);
  const reaching = suitable.filter((row) => signals.every((signal) => reaches(row, signal)));
  const seats = reaching.filter((row) => !isReserved(row))
    .sort((a, b) => detours(a).length - detours(b).length)
    .map((row) => ({
      claims: [{ unit: blockOf(row) }],
      settings: { instance: row.name },
      fastest: row.numbers("rate")[1],
      warn: () => warnOfMatrix(context, bus, row, detours(row)),
    }));
  return { seats, reserved: reaching.filter(isReserved).map(blockOf) };
}

function candidates({ facts, report }: Context, bus: BusRequest, onConsole: boolean): Row[] {
  const all = [...facts.rows(bus.type)];
  const usual = all.filter((row) => !row.has("lowPower"));
  const kind = bus.type.toUpperCase();
  if ((bus.instance ? all : usual).length === 0) {
    const message = `${quoted(bus.name)} needs ${kind}, and the ${facts.device} has none`;
    report("no-such-peripheral", bus.at, message);
    return [];
  }
  if (bus.instance) {
    const { value, at } = bus.instance;
    const named = findController(all, value);
    const names = listed(all.map(({ name }) => name), "or");
    if (!named) report("unknown-name", at, `there is no ${kind} ${quoted(value)}; use ${names}`);
    return named ? [named] : [];
  }
  const console = usual.filter(isConsole);
  const others = usual.filter((row) => !isConsole(row));
  if (onConsole) return facts.row("target").has("console") ? console : [...console, ...others];
  return facts.row("warn").has("console") ? [...others, ...console] : usual;
}

/** A setting that no controller can meet is reported, and then left out of account. */
function suitingSettings({ report }: Context, bus: BusRequest, all: Row[]): Row[] {
  const isBaud = bus.type === "uart" || bus.type === "twai";
  const shown = (rate: number): string => isBaud ? `${rate} baud` : hertz(rate);
  let left = all;
  const keep = (suits: (row: Row) => boolean): boolean => {
    const able = left.filter(suits);
    if (able.length > 0) left = able;
    return able.length > 0;
  };
  for (const asked of [bus.rate, ...bus.devices?.map(({ frequency }) => frequency) ?? []]) {
    // A clock is "at most", so only one that is too slow is wrong. A baud rate must be met.
    const suits = (row: Row): boolean => {
      const [least = 0, most = Infinity] = row.numbers("rate");
      return asked!.value >= least && (!isBaud || asked!.value <= most);
    };
    if (!asked || keep(suits)) continue;
    const range = left[0]!.numbers("rate").map(shown).join(" to ");
    const message = `${quoted(bus.name)} can't run at ${shown(asked.value)}; use ${range}`;
    report("bad-frequency", asked.at, message);
  }
  for (const key of ["dataBits", "stopBits"] as const) {
    const asked = bus[key];
    if (!asked || keep((row) => !row.has(key) || row.numbers(key).includes(asked.value))) continue;
    const able = listed(left[0]!.numbers(key).map(String), "or");
    report("wrong-function", asked.at, `"${key}" of ${quoted(bus.name)} can only be ${able}`);
  }
  const { dataBits, parity = "none" } = bus;
  const makesWord = (row: Row): boolean =>
    !row.has("wordBits") || !row.numbers("dataBits").includes(dataBits!.value) ||
    row.numbers("wordBits").includes(dataBits!.value + (parity === "none" ? 0 : 1));
  if (dataBits && !keep(makesWord)) {
    const totals = listed(left[0]!.numbers("wordBits").map(String), "or");
    report(
      "wrong-function",
      dataBits.at,
      `the data and parity bits of ${quoted(bus.name)} must make ${totals}`,
    );
  }
  return left;
}

function warnOfMatrix({ report }: Context, bus: BusRequest, row: Row, detours: PinUse[]): void {
  const limit = row.number("matrixLimit") ?? Infinity;
  const clocks = [bus.rate, ...bus.devices?.map(({ frequency }) => frequency) ?? []];
  const detour = detours.find(({ allow }) => !allow.includes("pin-caveat"));
  if (!detour || !bus.signals.has("miso") || !clocks.some((hz) => hz && hz.value > limit)) return;
  const message = `${detour.who} is not on ${row.name}'s direct pin, so reads fail above ${
    hertz(limit)
  }`;
  report("pin-caveat", detour.at, message, "warning");
}

export function checkAddresses({ report }: Context, { devices = [] }: BusRequest): void {
  const owners = new Map<number, string>();
  for (const { name, address } of devices) {
    if (!address) continue;
    const { value, at } = address;
    const has = `${quoted(name)} has the address ${addressText(value)}`;
    const owner = owners.get(value);
    if (!isUsableAddress(value)) {
      const isEightBit = value >= 0x78 && value <= 0xff && isUsableAddress(value >> 1);
      const help = isEightBit ? `as 7 bits it is "${addressText(value >> 1)}"` : "use 0x08 to 0x77";
      report("bad-address", at, `${has}, which is not a usable 7-bit address; ${help}`);
    } else if (owner === undefined) owners.set(value, name);
    else report("address-conflict", at, `${has}, which ${quoted(owner)} has too`);
  }
}
