/** Bundles: several pins, read or written as the bits of one number. */
import type { Board, Bundle, GpioEntry } from "../../model/board.ts";
import {
  type Access,
  channelMask,
  hex,
  movedBits,
  portsOf,
  type PortUse,
  reversed,
} from "../native/bit_moves.ts";
import { joined, Scope } from "../native/names.ts";
import { describeBundle, spaced } from "../native/prose.ts";
import { driversType } from "./gpio.ts";
import { typeName } from "./names.ts";
import type { Module } from "./resource.ts";
import { block, doc, item, layout, method, plain, record, union } from "./syntax.ts";

/** An entry that lends pins to a bundle. */
export interface Lender {
  path: string;
  /** Its name, as a part of an identifier. */
  stem: string;
  entry: GpioEntry;
  /** The path of each of its pins. */
  paths: string[];
}

export type Accesses = (use: PortUse) => Access[];

export function lendersTo(board: Board, bundles: readonly Bundle[]): Lender[] {
  const all = board.entries.flatMap((entry): [string[], GpioEntry][] => {
    if (entry.type === "gpio") return [[[entry.name], entry]];
    return entry.type === "group" ? entry.members.map((m) => [[entry.name, m.name], m]) : [];
  }).map(([names, entry]) => {
    const path = names.join(".");
    const paths = entry.pins.map((_, index) => entry.list ? `${path}[${index}]` : path);
    return { path, stem: joined(...names), entry, paths };
  });
  const wanted = bundles.flatMap(({ channels }) => channels.flat());
  return [
    ...new Set(wanted.flatMap(({ path }) => all.find(({ paths }) => paths.includes(path)) ?? [])),
  ];
}

export function lentType({ hal }: Module, { entry }: Lender): string {
  return driversType(hal, entry, entry.list ? entry.pins : undefined, "'_");
}

export function bundleType(bundle: Bundle): string {
  return typeName(bundle.name, "bundle");
}

/** The value of a bundle's type. */
export function bundleValue(type: string): string[] {
  return layout("", record(type, [["pins", "core::marker::PhantomData"]]));
}

export function registerBundle(module: Module, bundle: Bundle): string[][] {
  const names = new Scope("Rust", module.refusals);
  const parameters = lendersTo(module.board, [bundle]).map((lender) =>
    `${names.claim(`_${lender.stem}`, lender.path)}: &'a ${lentType(module, lender)}`
  );
  const constructor = [
    ...doc(1, "Borrows the drivers of its pins, and changes none of them."),
    ...parameters.length > 7 ? ["#[allow(clippy::too_many_arguments)]"] : [],
    ...method("pub fn new", parameters, "Self", bundleValue("Self")),
  ];
  const { access, lacksOpenDrain } = module.hal;
  const accesses: Accesses = (use) => portsOf(bundle, use, lacksOpenDrain).map(access);
  return bundleItems(module, bundle, accesses, constructor);
}

export function bundleItems(
  module: Module,
  bundle: Bundle,
  accesses: Accesses,
  constructor: string[] = [],
): string[][] {
  const type = module.types.claim(bundleType(bundle), bundle.name);
  const docs = doc(
    0,
    `${plain(bundle.name)}: ${describeBundle(bundle)}.`,
    plain(bundle.description),
  );
  const body = spaced([
    [...doc(1, "A bit for each channel."), `pub const MASK: u32 = ${hex(channelMask(bundle))};`],
    constructor,
    ...bundle.mode === "input" ? [] : outputMethods(accesses),
    ...bundle.mode === "output" ? [] : inputMethods(accesses),
  ]);
  const head = constructor.length > 0 ? `impl<'a> ${type}<'a>` : `impl ${type}<'_>`;
  return [
    item(docs, block(`pub struct ${type}<'a>`, ["pins: core::marker::PhantomData<&'a ()>,"])),
    item([], block(head, body)),
  ];
}

function inline(about: string, code: string[]): string[] {
  return [...doc(1, about), "#[inline]", ...code];
}

function outputMethods(accesses: Accesses): string[][] {
  const writer = (name: string, action: "setHigh" | "setLow" | "write"): string[] => {
    const body = accesses("write").flatMap((access) => [
      ...union("let pins = ", movedBits("bits", access.links, hex), ";"),
      ...access[action],
    ]);
    if (action !== "write") body.unshift("debug_assert_eq!(bits & !Self::MASK, 0);");
    const bits = body.length > 0 ? "bits: u32" : "_bits: u32";
    return method(`pub fn ${name}`, ["&mut self", bits], undefined, body);
  };
  return [
    inline("Sets the channels in `bits` high.", writer("set_high", "setHigh")),
    inline("Sets the channels in `bits` low.", writer("set_low", "setLow")),
    inline("Sets every channel to its bit. Other bits are ignored.", writer("write_bits", "write")),
    inline(
      "The levels that were last written.",
      reader("output_levels", accesses("output levels"), "outputLevels"),
    ),
  ];
}

function inputMethods(accesses: Accesses): string[][] {
  const test = (name: string, value: string): string[] =>
    method(`pub fn ${name}`, ["&self"], "bool", [`self.levels() == ${value}`]);
  return [
    inline("The levels on the pins.", reader("levels", accesses("levels"), "levels")),
    inline("Whether every pin is high.", test("all_high", "Self::MASK")),
    inline("Whether every pin is low.", test("all_low", "0")),
  ];
}

function reader(name: string, accesses: Access[], register: "levels" | "outputLevels"): string[] {
  const word = (index: number): string => accesses.length > 1 ? `pins${index}` : "pins";
  return method(`pub fn ${name}`, ["&self"], "u32", [
    ...accesses.map((access, index) => `let ${word(index)} = ${access[register]};`),
    ...union("", accesses.flatMap(({ links }, i) => movedBits(word(i), reversed(links), hex))),
  ]);
}
