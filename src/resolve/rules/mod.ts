/** The rules that judge one pin for one use. */
import type { ChipPin } from "../../hardware/schema.ts";
import type { PinNeeds } from "../../model/request.ts";
import type { Site } from "../target_facts.ts";
import { adcWifi } from "./adc_wifi.ts";
import { caveat } from "./caveat.ts";
import { outputDriver } from "./output_driver.ts";
import { pinFunction } from "./pin_function.ts";
import { pullResistor } from "./pull_resistor.ts";
import { notBroughtOut, reserved } from "./reserved.ts";
import type { Objection } from "./rule.ts";
import { consolePin, debugPin, usbPin } from "./shared_function.ts";
import { strapping } from "./strapping.ts";

export type { Objection, Wording } from "./rule.ts";

/** The most basic first, because only a pin's first error is reported: moving it mends the rest. */
const RULES = [
  reserved,
  notBroughtOut,
  pinFunction,
  outputDriver,
  pullResistor,
  adcWifi,
  strapping,
  usbPin,
  consolePin,
  debugPin,
  caveat,
];

/** Everything that speaks against using a pin in this way, whatever the entry allows. */
export function objectionsTo(pin: ChipPin, needs: PinNeeds, site: Site): Objection[] {
  const objections: Objection[] = [];
  for (const rule of RULES) {
    const objection = rule(pin, needs, site);
    if (objection) objections.push(objection);
  }
  return objections;
}

/** What to report: the first error that is not allowed, or else the warnings that are not. */
export function verdict(objections: readonly Objection[], allow: ReadonlySet<string>): Objection[] {
  const standing = objections.filter(({ code }) => !allow.has(code));
  const error = standing.find(({ severity }) => severity === "error");
  return error ? [error] : standing;
}
