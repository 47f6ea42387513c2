import { parseFrequency } from "../kernel/spelling.ts";
import { invalid } from "./errors.ts";

/** Hertz, or text such as `"400kHz"`. */
export type Frequency = number | string;

export function hertz(frequency: Frequency): number {
  const hz = parseFrequency(frequency);
  if (hz !== undefined) return hz;
  throw invalid("a frequency", 'a number of hertz above 0, or text such as "400kHz"', frequency);
}
