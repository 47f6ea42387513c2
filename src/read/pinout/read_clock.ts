/** A target's `clock`, which gives the chip that every later step works on. */
import type { Located } from "#kernel/place.ts";
import { type BusRequest, type EntryRequest, isBus } from "#kernel/requests.ts";
import type { Finding } from "../../diagnostics/diagnostic.ts";
import { servingOn } from "../../hardware/candidates.ts";
import type { Chip } from "../../hardware/schema.ts";
import { clockingsFor } from "../../hardware/slow_buses.ts";
import { allows, missesBaud, usualClock } from "../../hardware/system_clock.ts";
import type { Target } from "../../model/request.ts";
import type { TargetView } from "./target_view.ts";

/** After a clock that the chip can't have, entries are checked at its usual one. */
export async function readClock(
  view: TargetView,
  { chip, uses, reserved }: Target,
  entries: readonly EntryRequest[],
  written: Located<number> | undefined,
): Promise<Pick<Target, "chip" | "otherClockings">> {
  const system = chip.systemClock;
  const clock = written && { ...written, value: Math.round(written.value) };
  const hz = system && clock && allows(system.allowed, clock.value)
    ? clock.value
    : system && usualClock(system, uses.map(({ value }) => value));
  const buses = entries.filter(isBus).filter(({ software }) => !software);
  const mayServe = servingOn(chip, entries, reserved.map(({ value }) => value));
  const [clocked, ...others] = hz ? clockingsFor(chip, hz, buses, mayServe) : [chip];
  if (clock) {
    const finding = (await import("./clock_findings.ts")).clockFinding(clocked, clock, uses, buses);
    if (finding) view.findings.push(finding);
  }
  const withBauds = async (chip: Chip): Promise<{ chip: Chip; findings: Finding[] }> => {
    const isCoarse = ({ type, settings: { baud } }: BusRequest): boolean | undefined =>
      baud &&
      chip.controllers?.[type]?.some(({ name }) => missesBaud(chip, type, name, baud.value));
    if (!buses.some(isCoarse)) return { chip, findings: [] };
    return (await import("./coarse_bauds.ts")).checkBauds(chip, buses, mayServe);
  };
  const all = await Promise.all([clocked, ...others].map(withBauds));
  const [first = all[0], ...rest] = all.filter(({ findings }) => findings.length === 0);
  for (const finding of first.findings) view.findings.push(finding);
  return { chip: first.chip, otherClockings: rest.map(({ chip }) => chip) };
}
