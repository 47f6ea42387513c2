import { type PinRequest, pinsOf } from "#kernel/requests.ts";
import type { Request } from "../model/request.ts";

/** The pins that a request leaves to `"auto"`. */
export function openPins({ entries }: Request): PinRequest[] {
  return entries.flatMap(pinsOf).filter(({ written }) => written === undefined);
}
