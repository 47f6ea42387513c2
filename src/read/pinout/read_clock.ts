/** A target's `clock`, which gives the chip that every later step works on. */
import type { Located } from "#kernel/place.ts";
import { type EntryRequest, isBus } from "#kernel/requests.ts";
import type { Chip } from "../../hardware/schema.ts";
import { clockedFor } from "../../hardware/slow_buses.ts";
import { allows, usualClock } from "../../hardware/system_clock.ts";
import type { Target } from "../../model/request.ts";
import type { TargetView } from "./target_view.ts";

/** After a clock that the chip can't have, entries are checked at its usual one. */
export async function chipAtClock(
  view: TargetView,
  { chip, uses, reserved }: Target,
  entries: readonly EntryRequest[],
  written: Located<number> | undefined,
): Promise<Chip> {
  const system = chip.systemClock;
  const clock = written && { ...written, value: Math.round(written.value) };
  const hz = system && clock && allows(system.allowed, clock.value)
    ? clock.value
    : system && usualClock(system, uses.map(({ value }) => value));
  const clocked = hz ? clockedFor(chip, hz, entries, reserved.map(({ value }) => value)) : chip;
  if (clock) {
    const { clockFinding } = await import("./clock_findings.ts");
    const finding = clockFinding(clocked, clock, uses, entries.filter(isBus));
    if (finding) view.findings.push(finding);
  }
  return clocked;
}
