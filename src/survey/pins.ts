/** Each pin of a board: what it can do, what has it, and its catches. The compiler's rules judge. */
import type { Code } from "#kernel/codes.ts";
import { groupBy } from "#kernel/collections.ts";
import { padOf, type Pin } from "#kernel/hardware.ts";
import { findPin } from "#kernel/pin_names.ts";
import { faultsOf } from "#kernel/rules/pin.ts";
import type { Board, Reservation } from "../model/board.ts";
import { type ChipFacts, factsOfBoard } from "../resolve/target_facts.ts";
import { wordPinFault } from "../resolve/wording/pin.ts";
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
  adc?: Pin["adc"];
  catches: Catch[];
}

/** With `everyCatch`, it also lists those that only Wi-Fi or an analog input would bring. */
export function surveyPins(board: Board, everyCatch = false): PinSurvey[] {
  const facts = factsOfBoard(board);
  const busiest: ChipFacts = { ...facts, uses: [...facts.uses, "wifi"], readsAdc: true };
  const users = groupBy(board.assignments, ([, pin]) => padOf(findPin(board.chip, pin)!));
  return board.chip.pins.map((pin) => {
    const onPad = users.get(padOf(pin)) ?? [];
    const usedBy = onPad.filter(([, used]) => used === pin.name).map(([path]) => path);
    const mate = usedBy.length === 0 && onPad[0];
    const reservation: Reservation | undefined = mate
      ? { kind: "reserved", reason: `on the pad of ${mate[1]}, which ${mate[0]} has` }
      : board.reservedPins[pin.name];
    return {
      name: pin.name,
      number: pin.number,
      state: usedBy.length > 0 ? "used" : stateOf(reservation),
      usedBy,
      reservation,
      ...abilities(pin, facts),
      adc: pin.adc,
      catches: catchesOf(pin, everyCatch ? busiest : facts),
    };
  });
}

function stateOf(reservation: Reservation | undefined): PinSurvey["state"] {
  return !reservation ? "free" : reservation.kind === "missing" ? "missing" : "reserved";
}

function abilities(pin: Pin, facts: ChipFacts): Pick<PinSurvey, "can" | "units"> {
  const can: string[] = [];
  const units: PinSurvey["units"] = {};
  for (const role of ROLES) {
    const reaching = role.units?.(pin, facts);
    const refused = faultsOf(pin, role.needs, facts)
      .some(({ code, severity }) => severity === "error" && code !== "reserved-pin");
    if (refused || reaching?.length === 0) continue;
    can.push(role.name);
    if (reaching) units[role.name] = reaching;
  }
  return { can, units };
}

/** An ADC input that is lost to Wi-Fi is listed too: it explains why the pin lacks that role. */
function catchesOf(pin: Pin, facts: ChipFacts): Catch[] {
  const catches = new Map<string, Catch>();
  for (const { name, needs } of ROLES) {
    for (const fault of faultsOf(pin, needs, facts)) {
      const { code, severity } = fault;
      if (severity === "error" && code !== "adc-wifi") continue;
      const { gist, reason, message } = wordPinFault(fault, { who: "a signal", pin, needs, facts });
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
