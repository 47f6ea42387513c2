import type { Chip, ChipPin } from "../../hardware/schema.ts";
import { pinRanges } from "../../../templates/runtime/kernel/phrases.ts";
import type { PinNeeds } from "../../model/request.ts";
import type { PinRule } from "./rule.ts";

interface Ability {
  isNeeded(needs: PinNeeds): boolean;
  has(pin: ChipPin, chip: Chip): boolean;
  /** Completes "can't ..." and "pins that can ...". */
  verb: string;
  /** The peripheral behind it, where a chip may have none. */
  peripheral?: string;
}

const ABILITIES: Ability[] = [
  {
    isNeeded: ({ mode }) => mode === "analog",
    has: (pin) => pin.adc !== undefined,
    verb: "read an analog level",
    peripheral: "ADC",
  },
  {
    isNeeded: ({ mode }) => mode === "dac",
    has: (pin) => pin.dac !== undefined,
    verb: "drive an analog level",
    peripheral: "DAC",
  },
  {
    isNeeded: ({ mode }) => mode === "touch",
    has: (pin) => pin.touch !== undefined,
    verb: "sense touch",
    peripheral: "touch sensor",
  },
  {
    isNeeded: ({ mode }) => mode === "input" || mode === "output" || mode === "flex",
    has: (pin) => !pin.analogOnly,
    verb: "carry a digital signal",
  },
  {
    isNeeded: ({ wake }) => wake,
    has: (pin) => pin.wake === true,
    verb: "wake the chip from deep sleep",
  },
  {
    isNeeded: ({ interrupt }) => interrupt !== undefined,
    has: (pin) => !pin.noInterrupt,
    verb: "raise an interrupt",
  },
  {
    isNeeded: ({ interrupt }) => interrupt === "low" || interrupt === "high",
    has: (_pin, chip) => !chip.edgeInterruptsOnly,
    verb: "raise an interrupt on a level, as against an edge",
  },
];

export const pinFunction: PinRule = (pin, needs, { chip }) => {
  const lacking = ABILITIES.find((ability) => ability.isNeeded(needs) && !ability.has(pin, chip));
  if (!lacking) return undefined;
  const { has, verb, peripheral } = lacking;
  const isAble = (other: ChipPin): boolean => has(other, chip);
  if (chip.pins.some(isAble)) {
    return {
      code: "wrong-function",
      severity: "error",
      word: (who) => ({
        message: `${who} must ${verb}, which ${pin.name} can't`,
        reason: `only ${pinRanges(chip.pins.filter(isAble))} can`,
        able: `can ${verb}`,
      }),
    };
  }
  return {
    code: peripheral ? "no-such-peripheral" : "wrong-function",
    severity: "error",
    word: (who) => ({
      message: `${who} must ${verb}, but the ${chip.name} has no ${peripheral ?? "pin that can"}`,
      otherwise: peripheral
        ? `use an external ${peripheral}${
          needs.mode === "dac" ? " or a filtered PWM output" : ""
        }, or another chip (anypin fit lists those that would do)`
        : needs.wake && !chip.pins.some(({ wake }) => wake)
        ? 'remove "wake"'
        : 'use "rising", "falling" or "any" if the chip has interrupts, or poll the pin',
    }),
  };
};
