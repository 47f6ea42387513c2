/** What to say of a pin's name that the chip doesn't know. */
import type { Hardware } from "#kernel/hardware.ts";
import { pinRanges, printable } from "#kernel/phrases.ts";
import { pinNumber } from "#kernel/spelling.ts";

/** `lead` is what comes before the pin in the message: `"led" is on`. */
export function noSuchPin(
  { name, pins, namesOnly }: Hardware,
  spelling: number | string,
  lead: string,
): { message: string; reason: string } {
  const number = pinNumber(spelling);
  const prefix = pins[0].name.replace(/\d+$/, "");
  const isNumbered = !namesOnly && pins.every((pin) => pin.name === `${prefix}${pin.number}`);
  const shown = number !== undefined && isNumbered
    ? `${prefix}${number}`
    : printable(String(spelling).trim().slice(0, 40).toUpperCase());
  return {
    message: number !== undefined && namesOnly
      ? `${lead} ${shown}, but the ${name}'s pins have names such as "${pins[0].name}", not numbers`
      : `${lead} ${shown}, which the ${name} doesn't have`,
    reason: `its pins are ${pinRanges(pins)}`,
  };
}
