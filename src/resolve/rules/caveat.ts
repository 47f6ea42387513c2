import type { Caveat } from "../../hardware/schema.ts";
import type { PinNeeds } from "../../model/request.ts";
import type { Site } from "../target_facts.ts";
import { drives, type PinRule } from "./rule.ts";

export const caveat: PinRule = (pin, needs, site) => {
  const applies = (caveat: Caveat): boolean =>
    caveat.pins.includes(pin.name) && isThisUse(caveat, needs) && isThisBoard(caveat, site);
  const found = site.chip.caveats?.find(applies) ?? site.module?.caveats?.find(applies);
  if (!found) return undefined;
  return {
    code: "pin-caveat",
    severity: "warning",
    word: (who) => ({
      message: `${who} is on ${pin.name}, which has a catch: ${midSentence(found.reason)}`,
      gist: midSentence(found.reason),
      otherwise: midSentence(found.help),
    }),
  };
};

function isThisUse({ when }: Caveat, needs: PinNeeds): boolean {
  if (when === "output") return drives(needs);
  if (when === "interrupt") return needs.interrupt !== undefined;
  return when === undefined || when === needs.mode;
}

function isThisBoard({ beside }: Caveat, { uses, readsAdc }: Site): boolean {
  return beside?.some((other) => (other === "adc" ? readsAdc : uses.includes(other))) ?? true;
}

function midSentence(sentence: string): string {
  return sentence.replace(/^[A-Z](?=[a-z ])/, (letter) => letter.toLowerCase());
}
