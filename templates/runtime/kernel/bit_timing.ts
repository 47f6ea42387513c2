/** The bit rates of a CAN controller. A bit is a whole number of quanta of a divided clock. */

import { relativeError } from "./clocking.ts";

export interface BitTiming {
  /** In hertz, the usual one first. */
  clocks: number[];
  /** The dividers: every multiple of `step` up to `max`, for each of these. */
  dividers: { step: number; max: number }[];
  quanta: { min: number; max: number };
}

/** CAN's nodes keep time with one another only if their rates all but agree. */
export const BIT_RATE_TOLERANCE = 0.005;

export function nearestBitRate({ clocks, dividers, quanta }: BitTiming, baud: number): number {
  let nearest = Infinity;
  for (const hz of clocks) {
    for (const { step, max } of dividers) {
      for (let count = quanta.min; count <= quanta.max; count++) {
        const steps = Math.max(1, Math.round(hz / baud / count / step));
        const rate = hz / count / Math.min(steps * step, max - max % step);
        if (Math.abs(rate - baud) < Math.abs(nearest - baud)) nearest = rate;
      }
    }
  }
  return nearest;
}

export function makesBitRate(timing: BitTiming, baud: number): boolean {
  return relativeError(nearestBitRate(timing, baud), baud) <= BIT_RATE_TOLERANCE;
}
