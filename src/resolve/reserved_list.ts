/** The pins and units that a target's `reserved` names. */
import { unique } from "#kernel/collections.ts";
import { quoted } from "#kernel/phrases.ts";
import { findPin } from "#kernel/pin_names.ts";
import type { Located } from "#kernel/place.ts";
import { nameKey, pinNumber } from "#kernel/spelling.ts";
import type { Finding, Place } from "../diagnostics/diagnostic.ts";
import { MAX_FINDINGS } from "../diagnostics/limits.ts";
import { didYouMean } from "../diagnostics/nearest.ts";
import { unitNames } from "../hardware/lookup.ts";
import type { Chip } from "../hardware/schema.ts";
import type { Target } from "../model/request.ts";
import { noSuchPin } from "./no_such_pin.ts";

type Spelling = number | string;

/** `1-8` or `PB0-PB7`; also with a typeset dash, two dots, or as messages print one. */
const RANGE = /^(\w{0,16}[ -]?\d{1,4}) ?(?:[-–—]|\.\.| to ) ?(\w{0,16}[ -]?\d{1,4})$/i;

export function readReserved(
  chip: Chip,
  reserved: Target["reserved"],
  report: (finding: Finding) => void,
): { pins: string[]; unit?: string; at: Place }[] {
  let unknown = 0;
  const units = reserved.length > 0 ? unitNames(chip) : undefined;
  return reserved.flatMap(({ value, at }) => {
    // `5-` is half a range, not a spelling of 5.
    const isWhole = !/^-|-$/.test(String(value).trim());
    const unit = isWhole && units?.get(nameKey(String(value)));
    if (unit && !findPin(chip, value)) return [{ pins: [], unit, at }];
    const ends = findPin(chip, value) ? [value] : rangeEnds(String(value)) ?? [value];
    const numbers = ends.map((end) => findPin(chip, end)?.number ?? NaN);
    const [first, last] = [Math.min(...numbers), Math.max(...numbers)];
    if (isWhole && first <= last) {
      const pins = chip.pins.filter(({ number }) => first <= number && number <= last);
      return [{ pins: pins.map(({ name }) => name), at }];
    }
    const lacking = ends.find((end) => !findPin(chip, end) && looksLikePin(end));
    if (unknown++ <= MAX_FINDINGS) {
      report(unknownReservation(chip, { value, at }, isWhole ? lacking : undefined));
    }
    return [];
  });
}

function rangeEnds(written: string): string[] | undefined {
  const [, first, last] = RANGE.exec(written.trim().replace(/\s+/g, " ")) ?? [];
  if (!last || last.startsWith("-")) return undefined;
  // In `PB0-7` the second end has the first one's port.
  return [first, /^\d+$/.test(last) ? first.replace(/\d+$/, last) : last];
}

function looksLikePin(spelling: Spelling): boolean {
  return pinNumber(spelling) !== undefined || /^p?[a-z]\d+$/.test(nameKey(String(spelling)));
}

function unknownReservation(chip: Chip, { value, at }: Located<Spelling>, pin?: Spelling): Finding {
  if (pin !== undefined) {
    const { message, reason, help = "correct it, or remove it" } = noSuchPin(
      chip,
      pin,
      '"reserved" lists',
    );
    return { code: "no-such-pin", severity: "error", message, reason, help, at };
  }
  const units = unique(unitNames(chip).values());
  const range = `${chip.pins[0].name}-${chip.pins.slice(0, 4).at(-1)?.name}`;
  return {
    code: "unknown-name",
    severity: "error",
    message: `the ${chip.name} has no pin, instance or timer ${quoted(String(value))}`,
    help: didYouMean(
      String(value),
      units,
      `write one pin, a range such as "${range}"${units[0] ? ", or" : ""}`,
    ).trim(),
    at,
  };
}
