import { findPin } from "../../hardware/lookup.ts";
import type { ChipPin } from "../../hardware/schema.ts";
import type { Code } from "../../../templates/runtime/kernel/codes.ts";
import type { Finding } from "../../diagnostics/diagnostic.ts";
import { MAX_FINDINGS } from "../../diagnostics/limits.ts";
import { quoted } from "../../../templates/runtime/kernel/phrases.ts";
import type { PinRequest } from "../../model/request.ts";
import { type Objection, objectionsTo, verdict, type Wording } from "../rules/mod.ts";
import { noSuchPin } from "../rules/no_such_pin.ts";
import { pinFunction } from "../rules/pin_function.ts";
import type { Site } from "../target_facts.ts";
import type { Plan } from "./plan.ts";

/** The pin that the file wrote, if the chip has it. */
export function writtenPin({ site, asAuto }: Plan, request: PinRequest): ChipPin | undefined {
  return request.written === undefined || request === asAuto
    ? undefined
    : findPin(site.chip, request.written);
}

/** `isOwn` tells of an objection that is about this very use, such as the console's on its own pins. */
export function planPin(
  plan: Plan,
  request: PinRequest,
  isOwn?: (objection: Objection) => boolean,
): void {
  if (request.written === undefined || request === plan.asAuto) return planAuto(plan, request);
  const { site } = plan;
  const who = quoted(request.path);
  const pin = writtenPin(plan, request);
  if (!pin) {
    const { written } = request;
    return refuse(
      plan,
      request,
      "no-such-pin",
      () => noSuchPin(site.chip, written, `${who} is on`),
    );
  }
  const objections = objectionsTo(pin, request, site).filter((objection) => !isOwn?.(objection));
  const standing = verdict(objections, request.allow);
  const error = standing.find(({ severity }) => severity === "error");
  // Every user of a pin that is out of reach must move, so their meeting there is no further mistake.
  if (error?.code !== "reserved-pin" && error?.code !== "no-such-pin") {
    const users = plan.users.get(pin);
    if (users) users.push(request);
    else plan.users.set(pin, [request]);
  }
  if (error) {
    const origin = error.code === "reserved-pin" && site.origins?.get(pin.name);
    const related = origin ? [{ message: `this takes ${pin.name}`, at: origin }] : [];
    return refuse(plan, request, error.code, () => error.word(who), related);
  }
  plan.pins.set(request, pin);
  for (const warning of standing) plan.findings.push(warningFinding(warning, request));
}

/** Reports a written pin that won't do, and keeps it out of the search. */
export function refuse(
  plan: Plan,
  request: PinRequest,
  code: Code,
  word: () => Wording,
  related: Finding["related"] = [],
): void {
  plan.pins.delete(request);
  if (plan.wrongPins.length > MAX_FINDINGS) return;
  const { message, reason, able, otherwise } = word();
  const help = otherwise ?? 'use another pin, or write "auto"';
  const finding: Finding = {
    code,
    severity: "error",
    message,
    reason,
    help,
    at: request.at,
    related,
  };
  plan.findings.push(finding);
  plan.wrongPins.push({ request, finding, able, otherwise });
}

export function warningFinding(warning: Objection, { path, at }: PinRequest): Finding {
  const { message, reason, otherwise } = warning.word(quoted(path));
  const help = `${otherwise}; "allow": ["${warning.code}"] accepts it`;
  return { code: warning.code, severity: "warning", message, reason, help, at };
}

/** An `"auto"` is wrong by itself only if no pin of the die could ever do. */
function planAuto(plan: Plan, request: PinRequest): void {
  const lack = chipLacks(plan.site, request);
  if (!lack) plan.pins.set(request, "auto");
  else refuse(plan, request, lack.code, () => lack.word(quoted(request.path)));
}

function chipLacks(site: Site, request: PinRequest): Pick<Objection, "code" | "word"> | undefined {
  let ofWholeChip: Objection | undefined;
  for (const pin of site.chip.pins) {
    const objection = pinFunction(pin, request, site);
    if (!objection) return undefined;
    if (!objection.word("").able) ofWholeChip = objection;
  }
  return ofWholeChip ?? {
    code: "wrong-function",
    word: (who) => ({
      message: `no pin of the ${site.chip.name} can do all that ${who} asks`,
      otherwise: 'remove "wake" or "interrupt", or split it between two pins',
    }),
  };
}
