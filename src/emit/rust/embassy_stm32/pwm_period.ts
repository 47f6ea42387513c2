/** What to ask embassy-stm32's PWM drivers for, so that their arithmetic gives the pinout's period. */
import { relativeError } from "#kernel/clocking.ts";
import type { Chip } from "../../../hardware/schema.ts";
import type { PwmOutput } from "../hal.ts";
import { ROUNDING_TOLERANCE } from "../pwm.ts";

/** `new` and `set_frequency` use no more of a counter than this, however wide it is. */
const CONSTRUCTOR_BITS = 16;

export interface PeriodRequest {
  hertz: number;
  /** For `set_period_us`, where no whole number of hertz will do. */
  microseconds?: number;
  /** The ticks that the driver then gives a period. */
  ticks: number;
}

/** For outputs that share a timer. Undefined if the driver can't be brought to it. */
export function periodRequest(
  chip: Chip,
  outputs: readonly PwmOutput[],
): PeriodRequest | undefined {
  const [{ frequency, hardware: { unit, clockHz, divider, period } }] = outputs;
  const { counterBits } = chip.pwm!.find(({ name }) => name === unit)!;
  const asked = 2 ** Math.max(...outputs.map(({ leastResolution = 1 }) => leastResolution));
  // At a counter's full width the pinout's own period is shorter than its resolution says.
  const least = asked <= period ? asked : asked / 2;
  const errorOf = (clocks: number): number => relativeError(clockHz / clocks, frequency);
  const tolerance = Math.max(errorOf(divider * period), ROUNDING_TOLERANCE);

  const ticksIfSound = (clocks: number, bits: number): number | undefined => {
    const prescaler = Math.ceil(clocks / 2 ** bits);
    const ticks = Math.max(2, Math.ceil(clocks / prescaler));
    const isNear = errorOf(prescaler * ticks) <= tolerance;
    // With every value of the counter in use, the driver panics at a duty of 100%.
    return isNear && ticks >= least && ticks < 2 ** counterBits ? ticks : undefined;
  };

  // The driver rounds a period down, where the nearest may be the one above.
  const hertz = Math.round(frequency);
  for (const near of [hertz, Math.floor(clockHz / divider / period), hertz - 1, hertz + 1]) {
    const ticks = near > 0 && ticksIfSound(Math.floor(clockHz / near), CONSTRUCTOR_BITS);
    if (ticks) return { hertz: near, ticks };
  }
  const exact = Math.ceil(1e6 / frequency);
  for (let microseconds = exact; microseconds / exact <= 1 + ROUNDING_TOLERANCE; microseconds++) {
    const ticks = ticksIfSound(Math.floor(clockHz * microseconds / 1e6), counterBits);
    if (ticks) return { hertz, microseconds, ticks };
  }
  return undefined;
}
