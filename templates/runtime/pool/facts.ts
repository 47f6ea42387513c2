/** What the pool knows of the chip and of the pinout, from a generated module's tables. */
import { chipInfo, type ChipTables } from "../chip.ts";
import type { Entry } from "../entry.ts";
import { nameKey, pinNumber } from "../kernel/spelling.ts";
import { readRows, Row, type Table } from "./rows.ts";

export interface PinFacts {
  readonly number: number;
  readonly name: string;
  readonly inputOnly: boolean;
  readonly analogOnly: boolean;
  readonly noPull: boolean;
  readonly noPullDown: boolean;
  readonly noInterrupt: boolean;
  readonly wake: boolean;
  readonly strapping: boolean;
  readonly adc: { readonly unit: number; readonly channel: number } | undefined;
  readonly dac: number | undefined;
  readonly touch: number | undefined;
  readonly interruptLine: number | undefined;
  /** `missing`, `flash`, `supply`, `psram`, `reserved`, `usb`, `jtag` or `console`. */
  readonly reserved: string | undefined;
  /** `usb`, `jtag` or `console`, if using the pin gives that up. */
  readonly givesUp: readonly string[];
  /** The pinout's entry that has it, in quotes. */
  readonly owner: string | undefined;
}

const NO_ROW = /* @__PURE__ */ new Row("chip", "");

export class Facts {
  /** The chip's or the module's name. */
  readonly device: string;
  readonly pins: readonly PinFacts[];
  /** The names that stand for this target in a value by target. */
  readonly targetNames: readonly string[];
  readonly #text: ChipTables["facts"];
  readonly #tables = new Map<Table, readonly Row[]>();
  readonly #byName: Map<string, PinFacts>;
  readonly #byNumber: Map<number | undefined, PinFacts>;

  constructor(tables: ChipTables, entries: Readonly<Record<string, Entry<unknown>>>) {
    this.#text = tables.facts;
    this.device = this.row("device").text;
    this.targetNames = [this.row("target").text, tables.id];
    const { pinName } = chipInfo(tables);
    const flags = indexed(this.row("pins"));
    const channels = indexed(this.row("channels"));
    const reserved = indexed(this.row("reserved"));
    const warn = indexed(this.row("warn"));
    const adcs = new Map(
      this.rows("adc").flatMap((row) =>
        [...indexed(row).get("pins")!]
          .map(([pin, channel]) => [pin, { unit: row.number("unit")!, channel }] as const)
      ),
    );
    const keysWith = (index: Index, pin: number): string[] =>
      [...index.keys()].filter((key) => index.get(key)!.has(pin));
    const pins: PinFacts[] = [];
    for (const [from, to] of tables.names) {
      for (let number = from; number <= to; number++) {
        const is = (flag: string): boolean => flags.get(flag)?.has(number) ?? false;
        const channel = (key: string): number | undefined => channels.get(key)?.get(number);
        const owner = Object.keys(entries).find((name) => entries[name]!.pins.includes(number));
        pins.push({
          number,
          name: pinName(number)!,
          inputOnly: is("inputOnly"),
          analogOnly: is("analogOnly"),
          noPull: is("noPull"),
          noPullDown: is("noPullDown"),
          noInterrupt: is("noInterrupt"),
          wake: is("wake"),
          strapping: is("strapping"),
          adc: adcs.get(number),
          dac: channel("dac"),
          touch: channel("touch"),
          interruptLine: channel("line"),
          reserved: keysWith(reserved, number)[0],
          givesUp: keysWith(warn, number),
          owner: owner === undefined ? undefined : `"${owner}"`,
        });
      }
    }
    this.pins = pins;
    this.#byName = new Map(pins.map((pin) => [pinKey(pin.name), pin]));
    // A name with its zeros comes first, or `P0_13` would be taken for `P1_3`.
    for (const pin of pins) this.#byName.set(nameKey(pin.name), pin);
    this.#byNumber = new Map(pins.map((pin) => [pin.number, pin]));
  }

  rows(table: Table): readonly Row[] {
    if (!this.#tables.has(table)) this.#tables.set(table, readRows(table, this.#text[table]));
    return this.#tables.get(table)!;
  }

  /** A table's only row, which may be empty. */
  row(table: Table): Row {
    return this.rows(table)[0] ?? NO_ROW;
  }

  /** A pin by its name or its number, however that is spelt. */
  pin(spelling: number | string): PinFacts | undefined {
    const name = String(spelling);
    return this.#byName.get(nameKey(name)) ?? this.#byName.get(pinKey(name)) ??
      this.#byNumber.get(pinNumber(spelling));
  }
}

/** `PA05` is `PA5`. */
function pinKey(name: string): string {
  return nameKey(name).replace(/(\D)0+(?=\d)/, "$1");
}

/** For each cell of a row, each pin's place in its list. */
type Index = Map<string, Map<number, number>>;

function indexed(row: Row): Index {
  const places = (key: string): [number, number][] =>
    row.lists(key).flatMap((list) => list.map((pin, place): [number, number] => [pin, place]));
  return new Map([...row.cells.keys()].map((key) => [key, new Map(places(key))]));
}
