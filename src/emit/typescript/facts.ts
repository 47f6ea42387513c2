/** The chip's abilities and the pinout's holdings, as the tables that the runtime's pool reads. */
import type { ChipTables, PinRun } from "../../../templates/runtime/chip.ts";
import { groupBy, unique } from "../../../templates/runtime/kernel/collections.ts";
import {
  blockOf,
  deviceName,
  padOf,
  type Pin,
  routingsOf,
} from "../../../templates/runtime/kernel/hardware.ts";
import type { BusType } from "../../../templates/runtime/kernel/kinds.ts";
import { OFFERED_BUSES } from "../../../templates/runtime/pool/offered.ts";
import { PIN_CHANNELS, PIN_FLAGS, type Table } from "../../../templates/runtime/pool/rows.ts";
import type { Chip, PwmUnit } from "../../hardware/schema.ts";
import type { Board, Entry } from "../../model/board.ts";
import { type Cells, ranges, short, tableText } from "./table_text.ts";

export function chipTables(board: Board): ChipTables {
  const { chip } = board;
  const { namesOnly, edgeInterruptsOnly: edgesOnly, console } = chip;
  const tables: Partial<Record<Table, Cells[]>> = {
    device: [{ namesOnly, edgesOnly, text: deviceName(board) }],
    target: [{
      name: console?.instance,
      console: byChannel(chip, ({ name }) => [console?.pins.tx, console?.pins.rx].indexOf(name)),
      usesConsole: board.uses.includes("console"),
      text: board.target,
    }],
    ...abilities(chip),
    ...restrictions(board),
    ...Object.fromEntries(OFFERED_BUSES.map((type) => [type, controllers(chip, type)])),
    pwm: chip.pwm?.map((unit) => pwmUnit(board, unit)),
    takes: chip.pwm?.flatMap(({ name, outputs = [] }) =>
      outputs.flatMap(({ pin, channel, takes }) =>
        takes ? { name, channel, pin: numbers(chip, [pin]), takes: takes.join("/") } : []
      )
    ),
    rmt: chip.rmt && [{ channels: chip.rmt.channels.join(), ...clocking(chip.rmt) }],
    resources: Object.entries(chip.resources ?? {}).map(([name, count]) => ({ name, count })),
    used: board.entries.flatMap((entry) => [...holdings(chip, entry), ...taken(entry)]),
  };
  const facts = Object.entries(tables)
    .map(([table, rows]): [string, string[]] => [table, tableText(table as Table, rows ?? [])])
    .filter(([, rows]) => rows.length > 0);
  const { id, bankSize } = chip;
  return { id, bankSize, names: nameRuns(chip), facts: Object.fromEntries(facts) };
}

function nameRuns(chip: Chip): PinRun[] {
  const runs: [number, number, string][] = [];
  for (const { name, number } of [...chip.pins].sort((a, b) => a.number - b.number)) {
    const run = runs.at(-1);
    const expected = run?.[2].replace(/\d+$/, (first) => `${Number(first) + number - run[0]}`);
    if (run?.[1] === number - 1 && name === expected) run[1] = number;
    else runs.push([number, number, name]);
  }
  return runs;
}

function where(chip: Chip, test: (pin: Pin) => unknown): string {
  return ranges(chip.pins.filter(test).map((pin) => pin.number));
}

function numbers(chip: Chip, names: readonly string[]): string {
  return where(chip, (pin) => names.includes(pin.name));
}

/** Pins by channel: the first is on channel 0. Pins that share a channel go in further lists. */
function byChannel(chip: Chip, placeOf: (pin: Pin) => number | undefined): string {
  const lists: number[][] = [[]];
  for (const pin of chip.pins) {
    const place = placeOf(pin);
    if (place === undefined || place < 0) continue;
    if (lists.every((list) => place in list)) lists.push([]);
    lists.find((list) => !(place in list))![place] = pin.number;
  }
  return lists.map(ranges).join("/");
}

function abilities(chip: Chip): Record<"pins" | "aliases" | "adc", Cells[]> {
  const flags = ["strapping", ...PIN_FLAGS] as const;
  const sharedPads = [...groupBy(chip.pins, padOf).values()].filter((pins) => pins.length > 1);
  return {
    pins: [Object.fromEntries([
      ...flags.map((flag) => [flag, where(chip, (pin) => pin[flag])]),
      ...PIN_CHANNELS.map((key) => [key, byChannel(chip, (pin) => pin[key])]),
      ["pads", sharedPads.map((pins) => ranges(pins.map((pin) => pin.number))).join("/")],
    ])],
    aliases: chip.pins.flatMap(({ number, aliases = [] }) =>
      aliases.length > 0 ? { pin: number, aliases: aliases.join() } : []
    ),
    adc: unique(chip.pins.flatMap(({ adc }) => adc?.unit ?? [])).map((unit) => ({
      unit,
      pins: byChannel(chip, ({ adc }) => adc?.unit === unit ? adc.channel : undefined),
    })),
  };
}

function restrictions(board: Board): Record<"reserved" | "warn" | "caveat", Cells[]> {
  const { chip, uses, reservedPins } = board;
  const reserved = unique(Object.values(reservedPins).map(({ kind }) => kind))
    .map((kind) => [kind, where(chip, ({ name }) => reservedPins[name]?.kind === kind)]);
  const warned = (use: "usb" | "jtag" | "console"): string | undefined =>
    chip[use]?.warns ? numbers(chip, Object.values(chip[use].pins)) : undefined;
  const radio = uses.includes("wifi") ? chip.wifi?.adc : undefined;
  return {
    reserved: [{ ...Object.fromEntries(reserved), units: board.reservedUnits.join() }],
    warn: [{
      usb: warned("usb"),
      jtag: warned("jtag"),
      console: warned("console"),
      wifiAdc: radio?.unit,
      wifiFails: radio?.severity === "error",
    }],
    caveat: [...chip.caveats ?? [], ...board.module?.caveats ?? []].flatMap((caveat) => {
      const { pins, when, beside } = caveat;
      const always = !beside || (beside.includes("wifi") && uses.includes("wifi"));
      return always || beside.includes("adc")
        ? { pins: numbers(chip, pins), when, adc: !always }
        : [];
    }),
  };
}

function controllers(chip: Chip, type: BusType): Cells[] {
  return (chip.controllers?.[type] ?? []).flatMap(routingsOf).map((controller) => {
    const { name, block, lowPower, anyPin, routes = {}, direct = {}, matrixLimit } = controller;
    return {
      ...Object.fromEntries([
        ...Object.entries(routes).map(([key, to]) => [key, numbers(chip, Object.keys(to)) || true]),
        ...Object.entries(matrixLimit ? direct : {})
          .map(([key, pins]) => [`direct.${key}`, numbers(chip, pins)]),
      ]),
      name,
      aliases: controller.aliases?.join(),
      block,
      lowPower,
      anyPin,
      matrixLimit,
      takes: controller.takes?.join("/"),
      rate: controller.rate && [controller.rate.min, controller.rate.max].map(short).join(),
      dataBits: controller.dataBits && ranges(controller.dataBits),
      stopBits: controller.stopBits?.join(),
      wordBits: controller.wordBits?.join(),
      secondData: controller.secondData && (numbers(chip, controller.secondData) || true),
    };
  });
}

function pwmUnit({ chip, reservedUnits }: Board, unit: PwmUnit): Cells {
  const { name, engine, timers, channels, channelGroup, outputs } = unit;
  const channelPins = (inverted: boolean): string =>
    Array.from({ length: channels }, (_, channel) => {
      const own = outputs?.filter((out) =>
        out.channel === channel && !out.complementary !== inverted
      );
      return numbers(chip, own?.map((out) => out.pin) ?? []);
    }).join("/");
  return {
    name,
    engine,
    timers: timers.length,
    reserved: ranges(timers.flatMap((timer, n) => reservedUnits.includes(timer) ? [n] : [])),
    ...outputs
      ? { pins: channelPins(false) || true, inverted: channelPins(true).replace(/\/+$/, "") }
      : { channels },
    group: channelGroup,
    ...clocking(unit),
    bits: unit.counterBits,
    anyPeriod: unit.period === "any",
  };
}

function clocking({ clocks, divider }: Pick<PwmUnit, "clocks" | "divider">): Cells {
  return {
    clocks: clocks.map((clock) => short(clock.hz)).join(),
    shared: ranges(clocks.flatMap((clock, index) => clock.shared ? [index] : [])),
    divider: [divider.min, divider.max, divider.fractionBits].map(short).join(),
    only: divider.only?.join(),
  };
}

/** What an entry has besides its pins. */
function holdings(chip: Chip, entry: Entry, text: string = entry.name): Cells[] {
  const placeOf = (clocks: PwmUnit["clocks"] = [], clock: string): number =>
    clocks.findIndex(({ name }) => name === clock);
  switch (entry.type) {
    case "group":
      return entry.members.flatMap((member) => holdings(chip, member, text));
    case "gpio": {
      const pins = chip.pins.filter(({ name }) => entry.pins.some((pin) => pin?.name === name));
      const lines = ranges(pins.flatMap((pin) => pin.interruptLine ?? []));
      if (entry.mode === "analog") return [{ name: "adc", text }];
      return entry.interrupt && entry.mode !== "touch" && lines ? [{ lines, text }] : [];
    }
    case "rmt": {
      if (!entry.hardware) return [];
      const { blocks, hardware: { channel, clock } } = entry;
      return [{ name: "RMT", channel, blocks, clock: placeOf(chip.rmt?.clocks, clock), text }];
    }
    case "pwm": {
      if (!entry.hardware) return [];
      const { frequency, resolution, exclusive, hardware } = entry;
      const { unit: name, timerIndex: timer, channel } = hardware;
      const clock = placeOf(chip.pwm?.find((unit) => unit.name === name)?.clocks, hardware.clock);
      return [{
        name,
        timer,
        channel,
        clock,
        frequency: !exclusive && frequency,
        resolution,
        text,
      }];
    }
    default: {
      const controller = chip.controllers?.[entry.type]?.find(({ name }) =>
        name === entry.instance
      );
      return controller ? [{ name: blockOf(controller), text }] : [];
    }
  }
}

function taken(entry: Entry): Cells[] {
  const items = "takes" in entry ? entry.takes ?? [] : [];
  return items.map((item) => item.split(" ")).map(([name, channel]) => ({
    name,
    channel,
    text: entry.name,
  }));
}
