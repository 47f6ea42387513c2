/** What to say where it can't be told whose the locked pins are. */
import { nearest } from "#kernel/nearest.ts";
import { few, quoted } from "#kernel/phrases.ts";
import type { Named, PinRequest } from "#kernel/requests.ts";
import type { Finding } from "../../diagnostics/diagnostic.ts";
import { asArgument } from "./findings.ts";

const MOST_PLACES = 8;

export function unclearRenames(
  what: "entry" | "target",
  went: readonly string[],
  came: readonly Named[],
): Finding {
  const names = came.map(({ name }) => name);
  const are = (some: readonly string[]): string =>
    `${few(some.map(quoted), "and")} ${some.length === 1 ? "is" : "are"}`;
  const likely = likelyRenames(went, names);
  const flags = (likely.length > 0 ? likely : ["OLD=NEW"])
    .map((rename) => `--rename ${asArgument(rename)}`);
  const each = likely.length > 0 ? "if that is what changed" : `once for each renamed ${what}`;
  return {
    code: "lock-conflict",
    severity: "error",
    message: `${are(went)} gone and ${
      are(names)
    } new, so it can't be told which ${what} was renamed`,
    reason: `a renamed ${what} must keep its locked pins, which may be soldered`,
    help: `run anypin gen ${
      flags.join(" ")
    }, ${each}; or, if none was renamed, anypin gen --update`,
    at: came[0].at,
    related: came.slice(1, MOST_PLACES).map(({ name, at }) => ({
      message: `${quoted(name)} is new too`,
      at,
    })),
  };
}

/** Only where each name is like just one on the other side: a wrong offer would swap two pins. */
function likelyRenames(went: readonly string[], came: readonly string[]): string[] {
  const likes = (name: string, others: readonly string[]): string[] =>
    others.filter((other) => nearest(name, [other]) && nearest(other, [name]));
  const renames = went.slice(0, MOST_PLACES).flatMap((old) => {
    const [now, second] = likes(old, came);
    return now && !second && likes(now, went).length === 1 ? [`${old}=${now}`] : [];
  });
  return renames.length === Math.min(went.length, came.length) ? renames : [];
}

/** `holder` was taken for its new name, or got the pin as the last one. `went` have just gone. */
export function pinGivenAway(
  { path, at }: PinRequest,
  pin: string,
  holder: string,
  went: readonly string[],
): Finding {
  const rename = asArgument(`${went.length === 1 ? went[0] : "OLD"}=${path}`);
  const ways = [
    ...went[0]
      ? [
        `if it is the new name of ${
          few(went.map(quoted), "or")
        }, run anypin gen --rename ${rename}`,
      ]
      : [],
    `if it needs a new pin, run anypin gen --update ${asArgument(path)}`,
    `if it is still wired to ${pin}, run anypin gen --update ${asArgument(holder)}`,
  ];
  return {
    code: "lock-conflict",
    severity: "error",
    message: `${quoted(path)} is back, but the lock has given its pin ${pin} to ${quoted(holder)}`,
    reason: "it can't be told which of them is soldered there",
    help: ways.join("; "),
    at,
  };
}

/** The lock of a pinout that is not there, near a pinout that has no lock. */
export function strayLock(stray: string, own: string, { at }: Pick<Named, "at">): Finding {
  return {
    code: "lock-conflict",
    severity: "error",
    message: `this pinout has no lock, and ${quoted(stray)} has no pinout`,
    reason: "if the pinout was renamed or moved, its pins are in that lock, and may be soldered",
    help: `move the lock too: mv ${asArgument(stray)} ${asArgument(own)}; ` +
      "or, if this is another board, run anypin gen --update",
    at,
  };
}
