import type { Module } from "../../hardware/schema.ts";
import { pinRanges } from "../../../templates/runtime/kernel/phrases.ts";
import type { Reservation } from "../../model/board.ts";
import { deviceName, type Site } from "../target_facts.ts";
import type { PinRule, Wording } from "./rule.ts";

export const reserved: PinRule = (pin, _needs, site) => {
  const reservation = Object.hasOwn(site.reservedPins, pin.name) && site.reservedPins[pin.name];
  if (!reservation || reservation.kind === "missing") return undefined;
  return {
    code: "reserved-pin",
    severity: "error",
    lostBecause: reservation.reason,
    word: (who) => ({
      message: `${who} is on ${pin.name}, which is ${reservation.reason}`,
      ...explanation(reservation, pin.name, site),
    }),
  };
};

/** Apart from `reserved`, because no `allow` can reach a pad that has no wire. */
export const notBroughtOut: PinRule = (pin, _needs, site) => {
  if (!site.module?.missing.includes(pin.name)) return undefined;
  const missing = site.chip.pins.filter(({ name }) => site.module?.missing.includes(name));
  return {
    code: "no-such-pin",
    severity: "error",
    lostBecause: `not brought out on the ${deviceName(site)}`,
    word: (who) => ({
      message: `${who} is on ${pin.name}, which the ${deviceName(site)} doesn't bring out`,
      reason: `it has no pad for ${pinRanges(missing, "or")}`,
    }),
  };
};

function explanation({ kind }: Reservation, pin: string, site: Site): Omit<Wording, "message"> {
  const { chip, module, reservedPins } = site;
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
