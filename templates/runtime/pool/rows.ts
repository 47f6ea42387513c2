/**
 * Reads a generated module's `facts`, which are terse because every program carries them.
 *
 * A row's cells are parted by spaces. `-` is empty, `+` is a flag that is set, and `=` or a cell
 * that is left off the end is the same as the one above. Numbers are listed as `0-3,8`, and `/`
 * parts two lists. `text` is the rest of the row.
 */
import { routedSignals } from "../kernel/kinds.ts";
import { OFFERED, type OfferedBus } from "./offered.ts";

export const PIN_FLAGS = [
  "wake",
  "inputOnly",
  "noPull",
  "noPullDown",
  "analogOnly",
  "noInterrupt",
] as const;

/** Their cells list pins in the order of their channels or lines. */
export const PIN_CHANNELS = ["touch", "dac", "interruptLine"] as const;

const CLOCKING = "clocks shared divider only";

const COLUMNS = /* @__PURE__ */ (() => ({
  /** `text` is the chip's or the module's name. */
  device: "namesOnly edgesOnly text",
  /** The console's UART and its pins for tx and rx, and the target's name. */
  target: "name console usesConsole text",
  /** `pads` lists the pins on each pad that has several. */
  pins: `strapping ${[...PIN_FLAGS, ...PIN_CHANNELS].join(" ")} pads`,
  aliases: "pin aliases",
  adc: "unit pins",
  reserved: "flash supply psram missing usb jtag console reserved units",
  /** Pins whose use gives something up, and the ADC that Wi-Fi has. */
  warn: "usb console jtag wifiAdc wifiFails",
  caveat: "pins when adc",
  /** `pins` lists each channel's, and `inverted` those of its complementary output. */
  pwm: `name pins inverted bits engine timers channels group anyPeriod ${CLOCKING} reserved`,
  takes: "name channel pin takes",
  rmt: `channels ${CLOCKING}`,
  resources: "name count",
  /** What the pinout's entries have besides their pins. */
  used: "name channel clock timer frequency resolution blocks lines text",
}))();

/** Each table's columns. The compiler writes them from this too. */
export function columnsOf(table: Table): string[] {
  if (table in COLUMNS) return COLUMNS[table as keyof typeof COLUMNS].split(" ");
  // A signal's cell has the only pins that carry it, or is a flag if none does.
  const signals = routedSignals(OFFERED[table as OfferedBus]).map(([signal]) => signal);
  return [
    "name",
    ...signals,
    ..."rate anyPin aliases block dataBits stopBits wordBits secondData lowPower matrixLimit".split(
      " ",
    ),
    ...signals.map((signal) => `direct.${signal}`),
    "takes",
  ];
}

export type Table = keyof typeof COLUMNS | OfferedBus;

type PinNamer = (pin: number) => string | undefined;

export class Row {
  readonly table: Table;
  readonly pinName: PinNamer;
  readonly name: string;
  readonly text: string;
  /** Without the empty ones. */
  readonly cells: Map<string, string> = new Map();

  constructor(table: Table, line: string, pinName: PinNamer, above?: Row) {
    this.table = table;
    this.pinName = pinName;
    const cells = line.split(" ");
    columnsOf(table).forEach((column, index) => {
      const cell = cells[index] || "=";
      const value = column === "text"
        ? cells.slice(index).join(" ")
        : cell === "="
        ? above?.cells.get(column)
        : cell === "-"
        ? undefined
        : cell.replace(/^\+$/, "");
      if (value !== undefined) this.cells.set(column, value);
    });
    this.name = this.cells.get("name") ?? "";
    this.text = this.cells.get("text") ?? "";
  }

  has(column: string): boolean {
    return this.cells.has(column);
  }

  words(column: string): string[] {
    return this.wordLists(column)[0] ?? [];
  }

  wordLists(column: string): string[][] {
    return this.cells.get(column)?.split("/").map((list) => list ? list.split(",") : []) ?? [];
  }

  pins(column: string): string[] {
    return this.pinLists(column)[0] ?? [];
  }

  pinLists(column: string): string[][] {
    return this.lists(column).map((list) => list.map((pin) => this.pinName(pin)!));
  }

  /** For each place in the cell's lists, the pins that stand there. */
  pinsByPlace(column: string): string[][] {
    const lists = this.lists(column);
    const length = Math.max(0, ...lists.map((list) => list.length));
    return Array.from({ length }, (_, n) => lists.flatMap((list) => this.pinName(list[n]!) ?? []));
  }

  number(column: string): number | undefined {
    return this.numbers(column)[0];
  }

  numbers(column: string): number[] {
    return this.lists(column)[0] ?? [];
  }

  /** An empty item keeps its place, as NaN. */
  lists(column: string): number[][] {
    return this.wordLists(column).map((list) =>
      list.flatMap((item) => {
        const range = /^(\d+)-(\d+)$/.exec(item);
        if (!range) return parseFloat(item);
        const from = Number(range[1]);
        return Array.from({ length: Number(range[2]) - from + 1 }, (_, step) => from + step);
      })
    );
  }
}

export function readRows(table: Table, lines: readonly string[] = [], pinName: PinNamer): Row[] {
  const rows: Row[] = [];
  for (const line of lines) rows.push(new Row(table, line, pinName, rows[rows.length - 1]));
  return rows;
}
