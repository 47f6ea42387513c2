import type { ChipPin } from "../../hardware/schema.ts";
import { pinRanges } from "../../../templates/runtime/kernel/phrases.ts";
import type { PinRule } from "./rule.ts";

export const pullResistor: PinRule = (pin, { pull }, { chip }) => {
  const lacks = ({ noPull, noPullDown }: ChipPin): boolean =>
    pull !== "none" && (noPull === true || (pull === "down" && noPullDown === true));
  if (!lacks(pin)) return undefined;
  return {
    code: "no-pull",
    severity: "error",
    word: (who) => ({
      message: `${who} asks for a pull-${pull}, but ${pin.name} has none`,
      reason: `there is no pull-${pull} to switch on in ${
        pinRanges(chip.pins.filter(lacks), "or")
      }, so the setting would do nothing`,
      able: `have a pull-${pull}`,
      otherwise: 'fit a resistor on the board, and remove "pull"',
    }),
  };
};
