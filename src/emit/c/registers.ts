/** C statements on GPIO registers, whose addresses are in the chip's file. */
import type { Chip } from "../../hardware/schema.ts";
import { hex, pinMask, type Port } from "../native/bit_moves.ts";
import type { Scope } from "../native/names.ts";
import { comment, defines, stem } from "./section.ts";

const REGISTER_MACRO = stem(["register"]).toUpperCase();
const WORD_BYTES = 4;

type Bank = NonNullable<Chip["registers"]>["banks"][number];

/** Statements on a port's pins. They find a word for the register in `pins`. */
export interface Access {
  setHigh: string[];
  setLow: string[];
  write: string[];
  /** Whether `write` ignores the bits of `pins` that are not the port's. */
  writeMasks: boolean;
  outputLevels: string;
  levels: string;
}

export function unsigned(value: number): string {
  return `${hex(value)}u`;
}

function macroName(bank: number, register: string): string {
  return `${stem([`bank${bank}`]).toUpperCase()}_${register}`;
}

/** In all three families a latch stands before its set register. The RP2040's toggle follows clear. */
function addressesOf({ set, clear, input, enable, disable }: Bank): Record<string, number> {
  const latch = (name: string, set?: string, clear?: string): Record<string, number> => ({
    [name]: Number(set) - WORD_BYTES,
    [`${name}_SET`]: Number(set),
    [`${name}_CLEAR`]: Number(clear),
    [`${name}_TOGGLE`]: Number(clear) + WORD_BYTES,
  });
  return { IN: Number(input), ...latch("OUT", set, clear), ...latch("DRIVE", enable, disable) };
}

/** Macros for the registers that this code uses. */
export function registerSection(chip: Chip, scope: Scope, code: string[]): string[] {
  const words = new Set(code.filter((line) => line.startsWith("  ")).join(" ").match(/\w+/g));
  const registers = defines(
    scope,
    (chip.registers?.banks ?? []).map((bank) => {
      const used = Object.entries(addressesOf(bank))
        .filter(([name]) => words.has(macroName(bank.bank, name)))
        .map(([name, address]) => [name, `${REGISTER_MACRO}(${unsigned(address)})`]);
      return { path: chip.id, words: [`bank${bank.bank}`], macros: Object.fromEntries(used) };
    }),
  );
  return registers.length === 0 ? [] : [
    ...comment("Define this first to run the bundles' functions on something other than the chip."),
    `#ifndef ${REGISTER_MACRO}`,
    `#define ${REGISTER_MACRO}(address) (*(volatile uint32_t *)(uintptr_t)(address))`,
    "#endif",
    "",
    ...comment("The GPIO registers that bundles use."),
    ...registers,
  ];
}

/** Undefined if the chip's file doesn't say where the port's registers are. */
export function accessTo(chip: Chip, port: Port): Access | undefined {
  const { byDirection } = port;
  const bank = chip.registers?.banks.find(({ bank }) => bank === port.bank);
  if (!bank || !chip.family || (byDirection && !(bank.enable && bank.disable))) return undefined;
  const latch = macroName(bank.bank, byDirection ? "DRIVE" : "OUT");
  const set = [`${latch}_SET = pins;`];
  const clear = [`${latch}_CLEAR = pins${bank.clearShift ? ` << ${bank.clearShift}` : ""};`];
  const mask = pinMask(port);
  const outputLevels = byDirection ? `~${latch}` : latch;
  const access = {
    setHigh: byDirection ? clear : set,
    setLow: byDirection ? set : clear,
    writeMasks: chip.family === "rp2040",
    outputLevels,
    levels: macroName(bank.bank, "IN"),
  };
  if (chip.family === "rp2040") {
    return {
      ...access,
      write: [`${latch}_TOGGLE = (${outputLevels} ^ pins) & ${unsigned(mask)};`],
    };
  }
  const write = bank.clearShift
    ? [
      "/* The upper half clears pins. Where both halves name one, it is set. */",
      `${latch}_SET = ${unsigned(mask * 2 ** bank.clearShift)} | pins;`,
    ]
    : [`${latch}_CLEAR = pins ^ ${unsigned(mask)};`, ...set];
  return { ...access, write };
}
