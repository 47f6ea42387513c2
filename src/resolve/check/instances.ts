/** What buses, PWM outputs and pulse trains have in common: a kind of hardware, and its name. */
import { nameKey } from "../../../templates/runtime/kernel/spelling.ts";
import { unitNames } from "../../hardware/lookup.ts";
import type { Chip } from "../../hardware/schema.ts";
import type { Finding, Place } from "../../diagnostics/diagnostic.ts";
import { nearest } from "../../diagnostics/nearest.ts";
import { listed, quoted } from "../../../templates/runtime/kernel/phrases.ts";
import type { Located } from "../../model/request.ts";

export function noSuchPeripheral(
  chip: Chip,
  name: string,
  kind: string,
  at: Place,
  otherwise?: string,
): Finding {
  return {
    code: "no-such-peripheral",
    severity: "error",
    message: `${quoted(name)} needs ${kind}, and the ${chip.name} has none`,
    help:
      `${otherwise ?? 'write "instance": "software" if the firmware makes the signals itself'}; ` +
      "or use another chip (anypin fit lists those that would do)",
    at,
  };
}

export function findInstance<Unit extends { name: string }>(
  chip: Chip,
  units: readonly Unit[],
  written: string,
): Unit | undefined {
  const name = unitNames(chip).get(nameKey(written));
  return units.find((unit) => unit.name === name);
}

export function unknownInstance(
  chip: Chip,
  kind: string,
  names: string[],
  { value, at }: Located<string>,
): Finding {
  const choices = [...names, "software"];
  const near = nearest(value, choices);
  const lead = near ? `did you mean ${quoted(near)}? Write` : "write";
  return {
    code: "unknown-name",
    severity: "error",
    message: `the ${chip.name} has no ${kind} instance ${quoted(value)} for a program to use`,
    help: `${lead} ${
      listed(choices.map(quoted), "or")
    }; or leave "instance" out to have one chosen`,
    at,
  };
}
