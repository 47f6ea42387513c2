/** Clocks are set before the search, for the controllers that slow buses seem likely to get. */
import { isError } from "#kernel/codes.ts";
import type { Request } from "../model/request.ts";
import { type Resolution, resolve, type ResolveOptions } from "./mod.ts";

/** Where those clocks fail, or would move a locked pin, the target's other ones are tried. */
export async function resolveAtSomeClock(
  request: Request,
  options: ResolveOptions = {},
): Promise<Resolution> {
  const { chip, otherClockings = [] } = request.target;
  if (otherClockings.length === 0) return resolve(request, options);
  let first: Resolution | undefined;
  for (const mayMoveLocked of options.mayMoveLocked ? [false, true] : [false]) {
    for (const clocked of [chip, ...otherClockings]) {
      const target = { ...request.target, chip: clocked };
      const resolution = await resolve({ ...request, target }, { ...options, mayMoveLocked });
      if (!resolution.findings.some(isError)) return resolution;
      if (clocked === chip) first = resolution;
    }
  }
  return first as Resolution;
}
