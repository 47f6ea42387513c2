import { pinNumber } from "../../../templates/runtime/kernel/spelling.ts";
import type { Chip } from "../../hardware/schema.ts";
import { pinRanges, printable } from "../../../templates/runtime/kernel/phrases.ts";
import type { Wording } from "./rule.ts";

/** `lead` is what comes before the pin in the message: `"led" is on`. */
export function noSuchPin(chip: Chip, spelling: number | string, lead: string): Wording {
  const number = pinNumber(spelling);
  const isGpio = number !== undefined && chip.pins[0].name.startsWith("GPIO");
  const shown = isGpio
    ? `GPIO${number}`
    : printable(String(spelling).trim().slice(0, 40).toUpperCase());
  return {
    message: number !== undefined && chip.namesOnly
      ? `${lead} ${shown}, but the ${chip.name}'s pins have names such as "${
        chip.pins[0].name
      }", not numbers`
      : `${lead} ${shown}, which the ${chip.name} doesn't have`,
    reason: `its pins are ${pinRanges(chip.pins)}`,
  };
}
