import type { ReservedAs } from "#kernel/hardware.ts";
import { pinRanges } from "#kernel/phrases.ts";
import type { Module } from "../../hardware/schema.ts";
import type { ChipFacts } from "../target_facts.ts";
import type { Wording } from "./mod.ts";

export function whyReserved(
  kind: ReservedAs,
  pin: string,
  facts: ChipFacts,
): Omit<Wording, "message"> {
  const { chip, module, reservedPins } = facts;
  const pins = pinRanges(chip.pins.filter(({ name }) => reservedPins[name]?.kind === kind));
  switch (kind) {
    case "flash": {
      const dualFrees = !module?.flash && !module?.flashPins &&
        chip.memory?.flash?.dual?.includes(pin) === false;
      const frees = ({ kind, flashPins, psramPins = [], missing }: Module): boolean =>
        kind === "package" && flashPins !== undefined &&
        ![...flashPins, ...psramPins, ...missing].includes(pin);
      const freeing = module ? undefined : chip.modules?.find(frees);
      const ways = [
        dualFrees && 'set "flash": "dual" if the flash is wired with two data lines',
        freeing &&
        `name your "module" if it has its flash elsewhere, as the ${freeing.names[0]} does`,
      ];
      return {
        reason: `the program runs from the flash on ${pins}; another use crashes it`,
        otherwise: ways.filter(Boolean).join("; or ") || undefined,
      };
    }
    case "supply":
      return {
        reason: "it powers the flash, unless an eFuse has made it a GPIO",
        otherwise: 'add "allow": ["reserved-pin"] if that eFuse is burnt',
      };
    case "psram":
      return { reason: `the PSRAM is on ${pins}; another use corrupts memory` };
    case "reserved":
      return {
        reason: "the board or the firmware has taken it",
        otherwise: 'remove it from "reserved"',
      };
    default:
      return {
        reason: `"uses" has "${kind}", which needs ${pins}`,
        otherwise: `remove "${kind}" from "uses"`,
      };
  }
}
