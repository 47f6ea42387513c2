/** A target before any entry is placed: its chip, and what memory and the firmware have taken. */
import { nameKey } from "../../templates/runtime/kernel/spelling.ts";
import { findPin, unitNames } from "../hardware/lookup.ts";
import type { Finding, Place } from "../diagnostics/diagnostic.ts";
import { MAX_FINDINGS } from "../diagnostics/limits.ts";
import { didYouMean } from "../diagnostics/nearest.ts";
import { listed, quoted } from "../../templates/runtime/kernel/phrases.ts";
import type { Located, Target } from "../model/request.ts";
import { unique } from "../../templates/runtime/kernel/collections.ts";
import type { Board, Reservation } from "../model/board.ts";
import { noSuchPin } from "./rules/no_such_pin.ts";
import type { Report } from "./report.ts";

export interface Site
  extends Pick<Board, "chip" | "module" | "uses" | "reservedPins" | "reservedUnits"> {
  /** Whether any entry is an analog input, which some pins' catches depend on. */
  readsAdc: boolean;
  /** For a reserved pin or unit, the value in the file that reserves it. */
  origins?: ReadonlyMap<string, Place>;
}

export function deviceName({ chip, module }: Pick<Site, "chip" | "module">): string {
  return module?.name ?? chip.name;
}

export function siteOfBoard(board: Board): Site {
  const entries = board.entries.flatMap((entry) =>
    entry.type === "group" ? entry.members : [entry]
  );
  return {
    ...board,
    readsAdc: entries.some((entry) => entry.type === "gpio" && entry.mode === "analog"),
  };
}

export function siteOf(target: Target, readsAdc: boolean, report: Report): Site {
  const { chip, module } = target;
  const origins = new Map<string, Place>();
  const reservedPins: Record<string, Reservation> = Object.create(null);
  const reservedUnits = new Set<string>();
  const reserve = (pins: readonly string[], reservation: Reservation, at?: Place): void => {
    for (const pin of pins) {
      if (pin in reservedPins) continue;
      reservedPins[pin] = reservation;
      if (at) origins.set(pin, at);
    }
  };
  const reserveUnit = (name: string, at: Place): void => {
    reservedUnits.add(name);
    origins.set(name, at);
  };

  if (!target.flashUnknown) {
    reserve(flashPins(target, report), { kind: "flash", reason: "wired to the flash" });
  }
  reserve(chip.memory?.supply ?? [], { kind: "supply", reason: "the flash's supply pad" });
  reserve(
    psramPins(target, report),
    { kind: "psram", reason: "wired to the PSRAM" },
    target.psram?.at,
  );
  reserve(module?.missing ?? [], {
    kind: "missing",
    reason: `not brought out on the ${module?.name}`,
  });

  for (const { value: use, at } of target.uses) {
    if (use === "wifi" ? !chip.wifi && !module?.wifi : use === "usb" && !chip.usb) {
      report(lackingUse(target, use, at));
    }
    if (use === "wifi") continue;
    const title = { usb: "USB", jtag: chip.jtag?.name, console: "the boot console" }[use];
    reserve(Object.values(chip[use]?.pins ?? {}), { kind: use, reason: `kept for ${title}` }, at);
    if (use === "console" && chip.console) reserveUnit(chip.console.instance, at);
  }

  let unknown = 0;
  for (const { value, at } of target.reserved) {
    const pin = findPin(chip, value);
    const unit = unitNames(chip).get(nameKey(String(value)));
    if (pin) reserve([pin.name], { kind: "reserved", reason: `listed in "reserved"` }, at);
    else if (unit) reserveUnit(unit, at);
    else if (unknown++ <= MAX_FINDINGS) report(unknownReservation(target, { value, at }));
  }
  const uses = unique(target.uses.map(({ value }) => value));
  return { chip, module, uses, reservedPins, reservedUnits: [...reservedUnits], readsAdc, origins };
}

function flashPins({ chip, module, flash }: Target, report: Report): string[] {
  const modes = chip.memory?.flash;
  if (modes && flash && !modes[flash.value]) {
    report(lackingMemory(chip.name, "flash", flash, modes));
  }
  // What a module has wired stays wired, whatever mode the firmware runs it in.
  const wired = module?.flashPins ?? (module?.flash && modes?.[module.flash]);
  const asked = flash && modes?.[flash.value];
  if (wired) return flash?.value === "octal" ? [...wired, ...asked ?? []] : wired;
  return asked ?? modes?.quad ?? [];
}

function psramPins({ chip, module, psram }: Target, report: Report): string[] {
  const modes = chip.memory?.psram ?? {};
  const wired = (module?.psram && (module.psramPins ?? modes[module.psram])) ?? [];
  if (!psram || psram.value === "none" || psram.value === module?.psram) return wired;
  if (!modes[psram.value]) report(lackingMemory(chip.name, "PSRAM", psram, { none: [], ...modes }));
  return [...wired, ...module?.psramPins ?? modes[psram.value] ?? []];
}

function lackingMemory(
  chip: string,
  memory: string,
  { value, at }: Located<string>,
  modes: object,
): Finding {
  return {
    code: "no-such-peripheral",
    severity: "error",
    message: `the ${chip} can't use ${value} ${memory}`,
    help: `write ${listed(Object.keys(modes).map(quoted), "or")}`,
    at,
  };
}

/** Only a warning, because a board may have a second chip for it. */
function lackingUse({ chip }: Target, use: string, at: Place): Finding {
  return {
    code: "no-such-peripheral",
    severity: "warning",
    message: `the ${chip.name} has no ${use === "wifi" ? "Wi-Fi" : "USB"} of its own`,
    help:
      `remove "${use}"; if another chip on the board provides it, list that chip's pins in "reserved"`,
    at,
  };
}

function unknownReservation(target: Target, { value, at }: Located<number | string>): Finding {
  if (typeof value === "number" || /^(gpio|io|gp|p[a-z])?\d+$/.test(nameKey(value))) {
    const { message, reason } = noSuchPin(target.chip, value, '"reserved" lists');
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
    message: `the ${target.chip.name} has no pin, instance or timer ${quoted(value)}`,
    help: didYouMean(value, unique(unitNames(target.chip).values()), "write a pin, or"),
    at,
  };
}
