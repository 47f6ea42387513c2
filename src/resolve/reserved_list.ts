/** The pins and units that a target's `reserved` names. */
import { unique } from "#kernel/collections.ts";
import { findPin } from "#kernel/pin_names.ts";
import { quoted } from "#kernel/phrases.ts";
import type { Located } from "#kernel/place.ts";
import { nameKey } from "#kernel/spelling.ts";
import type { Finding, Place } from "../diagnostics/diagnostic.ts";
import { MAX_FINDINGS } from "../diagnostics/limits.ts";
import { didYouMean } from "../diagnostics/nearest.ts";
import { unitNames } from "../hardware/lookup.ts";
import type { Chip } from "../hardware/schema.ts";
import type { Target } from "../model/request.ts";
import { noSuchPin } from "./no_such_pin.ts";

export function readReserved(
  chip: Chip,
  reserved: Target["reserved"],
  report: (finding: Finding) => void,
): { pins: string[]; unit?: string; at: Place }[] {
  let unknown = 0;
  const units = reserved.length > 0 ? unitNames(chip) : undefined;
  return reserved.flatMap(({ value, at }) => {
    const pin = findPin(chip, value);
    const unit = units?.get(nameKey(String(value)));
    if (pin) return [{ pins: [pin.name], at }];
    if (unit) return [{ pins: [], unit, at }];
    if (unknown++ <= MAX_FINDINGS) report(unknownReservation(chip, { value, at }));
    return [];
  });
}

function unknownReservation(chip: Chip, { value, at }: Located<number | string>): Finding {
  if (typeof value === "number" || /^(gpio|io|gp|p[a-z])?\d+$/.test(nameKey(value))) {
    const { message, reason } = noSuchPin(chip, value, '"reserved" lists');
    return {
      code: "no-such-pin",
      severity: "error",
      message,
      reason,
      help: "correct it, or remove it",
      at,
    };
  }
  return {
    code: "unknown-name",
    severity: "error",
    message: `the ${chip.name} has no pin, instance or timer ${quoted(value)}`,
    help: didYouMean(value, unique(unitNames(chip).values()), "write a pin, or"),
    at,
  };
}
