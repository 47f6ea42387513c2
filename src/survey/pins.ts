/** Each pin of a board: what it can do, what has it, and its catches. The compiler's rules judge. */
import type { ChipPin } from "../hardware/schema.ts";
import { groupBy } from "../../templates/runtime/kernel/collections.ts";
import type { Code } from "../../templates/runtime/kernel/codes.ts";
import type { Board, Reservation } from "../model/board.ts";
import { objectionsTo } from "../resolve/rules/mod.ts";
import { type Site, siteOfBoard } from "../resolve/target_facts.ts";
import { ROLES } from "./roles.ts";

export interface Catch {
  code: Code;
  reason: string;
  /** The role that has the catch, if the pin doesn't have it as a plain input. */
  role?: string;
}

export interface PinSurvey {
  name: string;
  number: number;
  state: "free" | "used" | "reserved" | "missing";
  /** The paths of the signals on it. */
  usedBy: string[];
  reservation?: Reservation;
  /** The roles that it could have if nothing else had it. */
  can: string[];
  /** For each of those roles that takes a controller or a timer, the ones that reach the pin. */
  units: Record<string, string[]>;
  adc?: ChipPin["adc"];
  catches: Catch[];
}

/** With `everyCatch`, it also lists those that only Wi-Fi or an analog input would bring. */
export function surveyPins(board: Board, everyCatch = false): PinSurvey[] {
  const site = siteOfBoard(board);
  const busiest: Site = { ...site, uses: [...site.uses, "wifi"], readsAdc: true };
  const users = groupBy(board.assignments, ([, pin]) => pin);
  return board.chip.pins.map((pin) => {
    const usedBy = (users.get(pin.name) ?? []).map(([path]) => path);
    const reservation: Reservation | undefined = board.reservedPins[pin.name];
    return {
      name: pin.name,
      number: pin.number,
      state: usedBy.length > 0 ? "used" : stateOf(reservation),
      usedBy,
      reservation,
      ...abilities(pin, site),
      adc: pin.adc,
      catches: catchesOf(pin, everyCatch ? busiest : site),
    };
  });
}

function stateOf(reservation: Reservation | undefined): PinSurvey["state"] {
  return !reservation ? "free" : reservation.kind === "missing" ? "missing" : "reserved";
}

function abilities(pin: ChipPin, site: Site): Pick<PinSurvey, "can" | "units"> {
  const can: string[] = [];
  const units: PinSurvey["units"] = {};
  for (const role of ROLES) {
    const reaching = role.units?.(pin, site);
    const refused = objectionsTo(pin, role.needs, site)
      .some(({ code, severity }) => severity === "error" && code !== "reserved-pin");
    if (refused || reaching?.length === 0) continue;
    can.push(role.name);
    if (reaching) units[role.name] = reaching;
  }
  return { can, units };
}

/** An ADC input that is lost to Wi-Fi is listed too: it explains why the pin lacks that role. */
function catchesOf(pin: ChipPin, site: Site): Catch[] {
  const catches = new Map<string, Catch>();
  for (const { name, needs } of ROLES) {
    for (const { code, severity, word } of objectionsTo(pin, needs, site)) {
      if (severity === "error" && code !== "adc-wifi") continue;
      const { gist, reason, message } = word("a signal");
      const text = gist ?? reason ?? message;
      if (catches.has(text)) continue;
      catches.set(text, { code, reason: text, ...name !== "input" && { role: name } });
    }
  }
  return [...catches.values()];
}

export function catchText({ role, reason }: Catch): string {
  return role ? `for ${role}: ${reason}` : reason;
}
