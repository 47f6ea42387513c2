/** The compiler's rules for one more pin beside a board, such as a script asks for. */
import { findPin } from "../hardware/lookup.ts";
import type { Finding, Place } from "../diagnostics/diagnostic.ts";
import { quoted } from "../../templates/runtime/kernel/phrases.ts";
import type { PinRequest } from "../model/request.ts";
import type { Board, BoardPin, GpioSettings } from "../model/board.ts";
import { boardPin } from "./build_board.ts";
import { COSTS, pinCosts } from "./preferences.ts";
import { objectionsTo, verdict, type Wording } from "./rules/mod.ts";
import { noSuchPin } from "./rules/no_such_pin.ts";
import { siteOfBoard } from "./target_facts.ts";

export interface ExtraPin {
  name: string;
  spelling: number | string;
  settings: Partial<GpioSettings>;
  at: Place;
}

/** There is a `pin` only if there is no error. */
export function checkExtraPin(
  board: Board,
  { name, spelling, settings, at }: ExtraPin,
): { pin?: BoardPin; findings: Finding[] } {
  const { chip } = board;
  const site = siteOfBoard(board);
  const { mode = "flex", pull = "none", interrupt, wake = false } = settings;
  const request: PinRequest = { path: name, at, allow: new Set(), mode, pull, interrupt, wake };
  const who = quoted(name);
  const finding = (
    code: Finding["code"],
    severity: Finding["severity"],
    { message, reason, able }: Wording,
  ): Finding => {
    const costs = pinCosts(site, request);
    const free = chip.pins
      .map((pin, index) => ({ name: pin.name, cost: costs[index] ?? Infinity }))
      .filter(({ name, cost }) =>
        cost < (severity === "error" ? Infinity : COSTS.warning) &&
        board.freePins.some((pin) => pin.name === name)
      )
      .sort((a, b) => a.cost - b.cost).slice(0, 3).map(({ name }) => name);
    const help = free.length > 0
      ? `free pins that ${able ?? "would work"}: ${free.join(", ")}`
      : "no free pin would do better: free one in the pinout";
    return { code, severity, message, reason, help, at };
  };

  const pin = findPin(chip, spelling);
  if (!pin) {
    return {
      findings: [finding("no-such-pin", "error", noSuchPin(chip, spelling, `${who} is on`))],
    };
  }
  const findings = verdict(objectionsTo(pin, request, site), request.allow)
    .map((objection) => finding(objection.code, objection.severity, objection.word(who)));
  if (findings.some(({ severity }) => severity === "error")) return { findings };
  const owner = board.assignments.find(([, owned]) => owned === pin.name)?.[0];
  if (owner === undefined) return { pin: boardPin(chip, pin), findings };
  const message = `${who} is on ${pin.name}, which the pinout gives to ${quoted(owner)}`;
  return {
    findings: [
      finding("pin-conflict", "error", { message, reason: "a pin carries one signal at a time" }),
    ],
  };
}
