import { listed, quoted } from "../../../templates/runtime/kernel/phrases.ts";
import type { BundleRequest, PinRequest } from "../../model/request.ts";
import { refuse } from "./pins.ts";
import type { Plan } from "./plan.ts";

const MOST_PLACES = 8;

/** One finding for each pin with several uses, at the second of them. */
export function checkConflicts(plan: Plan): void {
  const shares = ({ allow }: PinRequest): boolean => allow.has("pin-conflict");
  const entryOf = ({ path }: PinRequest): string => path.split(/[.[]/)[0];
  for (const [pin, all] of plan.users) {
    if (all.length < 2) continue;
    // A signal that is wrong on the pin of its own bus's other signal is one slip, not two.
    const sound = new Set(all.filter((request) => plan.pins.has(request)).map(entryOf));
    const users = all
      .filter((request) => plan.pins.has(request) || !sound.has(entryOf(request)))
      .sort((a, b) => a.at.offset - b.at.offset);
    if (users.length < 2 || users.every(shares)) continue;

    const [first, second, ...rest] = users;
    const silent = users.find((request) => !shares(request)) as PinRequest;
    refuse(
      plan,
      second,
      "pin-conflict",
      () => ({
        message: `${quoted(second.path)} is on ${pin.name}, which ${
          listed([first, ...rest].map(({ path }) => quoted(path)), "and", MOST_PLACES)
        } ${rest.length > 0 ? "have" : "has"} too`,
        reason: "a pin carries one signal at a time",
        otherwise: users.some(shares)
          ? `add "allow": ["pin-conflict"] to ${quoted(silent.path)} as well`
          : 'add "allow": ["pin-conflict"] to each of them if they share it on purpose',
      }),
      [first, ...rest].slice(0, MOST_PLACES).map(({ path, at }) => ({
        message: `${quoted(path)} has ${pin.name} here`,
        at,
      })),
    );
    for (const request of rest) plan.pins.delete(request);
  }
}

/** Entries that share a pin take turns with it, so one bundle can't hold two of them. */
export function checkBundlePins(plan: Plan, { name, channels, at }: BundleRequest): void {
  const seen = new Map<unknown, PinRequest>();
  for (const { pin: request } of channels.flat()) {
    const pin = plan.pins.get(request);
    if (!pin || pin === "auto") continue;
    const first = seen.get(pin);
    seen.set(pin, request);
    if (!first) continue;
    plan.findings.push({
      code: "pin-conflict",
      severity: "error",
      message: `${quoted(name)} has both ${quoted(first.path)} and ${
        quoted(request.path)
      }, which share ${pin.name}`,
      reason: "entries that share a pin can hold it only one at a time",
      help: "list only one of them",
      at,
      related: [first, request].map(({ path, at }) => ({
        message: `${quoted(path)} has ${pin.name} here`,
        at,
      })),
    });
    return;
  }
}
