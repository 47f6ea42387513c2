/** Clocks are set before the search. Where a slow bus leaves a choice of them, each is tried. */
import { frequencyOf, relativeError } from "#kernel/clocking.ts";
import { isError } from "#kernel/codes.ts";
import { sum } from "#kernel/collections.ts";
import { isBus } from "#kernel/requests.ts";
import type { Entry } from "../model/board.ts";
import type { Request } from "../model/request.ts";
import { type Resolution, resolve, type ResolveOptions } from "./mod.ts";

/** The best of those that work and move no locked pin: the fewest warnings, then the truest rates. */
export async function resolveAtSomeClock(
  request: Request,
  options: ResolveOptions,
): Promise<Resolution> {
  const { chip, otherClockings = [] } = request.target;
  let all: Resolution[] = [];
  for (const mayMoveLocked of options.mayMoveLocked ? [false, true] : [false]) {
    all = [];
    for (const clocked of [chip, ...otherClockings]) {
      const target = { ...request.target, chip: clocked, otherClockings: [] };
      all.push(
        await resolve({ ...request, target }, { ...options, mayMoveLocked, verdictOnly: false }),
      );
    }
    const [best] = all.filter(({ findings }) => !findings.some(isError)).sort((a, b) =>
      a.findings.length - b.findings.length || shortfall(request, a) - shortfall(request, b)
    );
    if (best) return best;
  }
  // One that fails only for the lock has the truer message.
  const isOfLock = ({ findings }: Resolution): boolean =>
    findings.filter(isError).every(({ code }) => code === "lock-conflict");
  return all.find(isOfLock) ?? all[0];
}

/** How far the entries run from the frequencies asked for, in whole percent. */
function shortfall({ entries }: Request, { board }: Resolution): number {
  const made = new Map(board?.entries.map((entry) => [entry.name, rateOf(entry)]));
  return sum(entries.map((entry) => {
    const asked = entry.type === "pwm" || isBus(entry)
      ? entry.settings.frequency?.value
      : undefined;
    return asked ? Math.round(100 * relativeError(made.get(entry.name) ?? asked, asked)) : 0;
  }));
}

function rateOf(entry: Entry): number | undefined {
  if (entry.type !== "pwm") return "frequency" in entry ? entry.frequency : undefined;
  return entry.hardware && frequencyOf(entry.hardware);
}
