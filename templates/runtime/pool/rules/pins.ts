/** Finds each written pin, and marks those that are fit for their use. */
import { pinNumber } from "../../kernel/spelling.ts";
import { listed, quoted } from "../config/diagnostic.ts";
import { type Needs, type PinUse, type Request, usesOf } from "../config/request.ts";
import type { PinFacts } from "../facts.ts";
import { consoleUses } from "./buses.ts";
import type { Context } from "./context.ts";
import { type Objection, objectionsTo, unreachable } from "./objections.ts";

interface User {
  readonly request: Request;
  readonly use: PinUse;
}

/** The result checks the pins that have several uses, which must wait until routes are checked. */
export function checkPins(context: Context, requests: readonly Request[]): () => void {
  const { facts, report } = context;
  const readsAdc = facts.rows("used").some(({ name }) => name === "adc") ||
    requests.flatMap(usesOf).some(({ needs }) => needs.mode === "analog");
  const users = new Map<PinFacts, User[]>();
  // A list's pins all have the same needs, and a list may be very long.
  const offers = new Map<Needs, string>();
  const offer = ({ needs, plain }: PinUse): string => {
    if (!offers.has(needs)) offers.set(needs, plain ? otherPins(context, needs) : "");
    return offers.get(needs)!;
  };
  for (const request of requests) {
    const onConsole = consoleUses(context, request);
    for (const use of usesOf(request)) {
      const pin = findPin(context, use, offer);
      if (!pin) continue;
      const object = ({ code, severity, why }: Objection, help = ""): void =>
        report(code, use.at, `${use.who} is on ${pin.name}, which ${why}${help}`, severity);
      const isOwn = onConsole.includes(use);
      const refusal = isOwn && pin.reserved === "console" ? undefined : unreachable(facts, pin);
      if (refusal) {
        object(refusal, offer(use));
        continue;
      }
      if (!users.has(pin)) users.set(pin, []);
      users.get(pin)!.push({ request, use });
      const standing = objectionsTo(facts, pin, use.needs, readsAdc)
        .filter(({ code }) => !use.allow.includes(code));
      const error = standing.find(({ severity }) => severity === "error");
      if (error) object(error, offer(use));
      else use.pin = pin;
      if (!error && !isOwn) standing.forEach((warning) => object(warning));
    }
  }
  return () => users.forEach((all, pin) => checkSharing(context, pin, all));
}

function findPin(
  context: Context,
  use: PinUse,
  offer: (use: PinUse) => string,
): PinFacts | undefined {
  const { facts, report, numbersAreNames } = context;
  const number = pinNumber(use.spelling);
  const needsName = number !== undefined && !numbersAreNames && facts.row("chip").has("namesOnly");
  const pin = needsName ? undefined : facts.pin(use.spelling);
  if (pin) return pin;
  const shown = typeof use.spelling === "number" ? `pin ${number}` : quoted(use.spelling);
  const why = needsName
    ? `but the ${facts.device}'s pins have names, not numbers`
    : `which the ${facts.device} doesn't have`;
  report("no-such-pin", use.at, `${use.who} is on ${shown}, ${why}${offer(use)}`);
  return undefined;
}

/** Pins that would do for a plain use. A controller may reach only some, so a signal gets none. */
function otherPins({ facts, ownerOf }: Context, needs: Needs): string {
  const names: string[] = [];
  for (const pin of facts.pins) {
    const isFree = !pin.reserved && !ownerOf(pin.number);
    if (isFree && objectionsTo(facts, pin, needs, true).length === 0) names.push(pin.name);
    if (names.length === 3) break;
  }
  return names.length ? `; ${listed(names, "or")} would do` : "";
}

/** Everything is taken at once here, so `allow` lets a pin be shared only within one entry. */
function checkSharing(context: Context, pin: PinFacts, all: readonly User[]): void {
  const sound = new Set(all.filter(({ use }) => use.pin).map(({ request }) => request));
  // A signal that is wrong on the pin of its own bus's other signal is one slip, not two.
  const users = all.filter(({ request, use }) => use.pin || !sound.has(request))
    .sort((a, b) => a.use.at.offset - b.use.at.offset);
  const owner = context.ownerOf(pin.number);
  const first = users[0]!;
  const late = owner ? users : users.slice(1);
  const isMeant = ({ request, use }: User): boolean =>
    request === first.request && use.allow.includes("pin-conflict");
  if (late.length === 0 || (!owner && users.every(isMeant))) return;
  const { use } = late[0]!;
  const message = `${use.who} is on ${pin.name}, which ${owner ?? first.use.who} has already`;
  context.report("pin-conflict", use.at, message);
  for (const { use } of late) use.pin = undefined;
}
