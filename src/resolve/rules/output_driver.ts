import { pinRanges } from "../../../templates/runtime/kernel/phrases.ts";
import { drives, type PinRule } from "./rule.ts";

export const outputDriver: PinRule = (pin, needs, { chip }) => {
  if (!pin.inputOnly || !drives(needs)) return undefined;
  return {
    code: "input-only",
    severity: "error",
    word: (who) => {
      const alike = chip.pins.filter((other) => other.inputOnly);
      const role = needs.mode === "flex" ? "a flex pin, which also drives" : "an output";
      return {
        message: `${who} is ${role}, but ${pin.name} can only be an input`,
        reason: `${pinRanges(alike)} ${alike.length === 1 ? "has" : "have"} no output driver`,
        able: "can drive",
        otherwise: needs.mode === "flex" ? 'set "mode": "input" if it is only read' : undefined,
      };
    },
  };
};
