/** Bundles: several pins, read or written as the bits of one number. */
import { unique } from "#kernel/collections.ts";
import type { Board, Bundle } from "../../model/board.ts";
import { type Gpio, gpiosOf } from "../../model/signals.ts";
import {
  type Access,
  channelMask,
  gathered,
  hex,
  movedBits,
  portsOf,
  type PortUse,
  type Reading,
  type Writing,
} from "../native/bit_moves.ts";
import { joined, Scope } from "../native/names.ts";
import { describeBundle, spaced } from "../native/prose.ts";
import { driversType } from "./gpio.ts";
import { typeName } from "./names.ts";
import type { Module } from "./resource.ts";
import { block, doc, item, layout, method, plain, record, union } from "./syntax.ts";

export type Accesses = (use: PortUse) => Access[];

/** The entries that lend pins to these bundles. */
export function lendersTo(board: Board, bundles: readonly Bundle[]): Gpio[] {
  const all = board.entries.flatMap(gpiosOf);
  const wanted = bundles.flatMap(({ channels }) => channels.flat());
  return unique(wanted.flatMap(({ path }) => all.find(({ paths }) => paths.includes(path)) ?? []));
}

export function lentType({ hal }: Module, { entry }: Gpio): string {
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
    `${names.claim(`_${joined(...lender.names)}`, lender.path)}: &'a ${lentType(module, lender)}`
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
  const writer = (name: string, action: Writing): string[] => {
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
    inline("The levels that were last written.", reader("output_levels", accesses, "outputLevels")),
  ];
}

function inputMethods(accesses: Accesses): string[][] {
  const test = (name: string, value: string): string[] =>
    method(`pub fn ${name}`, ["&self"], "bool", [`self.levels() == ${value}`]);
  return [
    inline("The levels on the pins.", reader("levels", accesses, "levels")),
    inline("Whether every pin is high.", test("all_high", "Self::MASK")),
    inline("Whether every pin is low.", test("all_low", "0")),
  ];
}

function reader(name: string, accesses: Accesses, register: Reading): string[] {
  const ports = accesses(register);
  const [words, terms] = gathered(ports, hex);
  return method(`pub fn ${name}`, ["&self"], "u32", [
    ...ports.map((port, index) => `let ${words[index]} = ${port[register]};`),
    ...union("", terms),
  ]);
}
