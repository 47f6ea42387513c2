import { FREQUENCY } from "../kernel/forms.ts";
import { invalid } from "./errors.ts";

/** Hertz, or text such as `"400kHz"`. */
export type Frequency = number | string;

export function hertz(frequency: Frequency): number {
  const hz = FREQUENCY.read(frequency);
  if (hz === undefined) throw invalid("a frequency", FREQUENCY.expected, frequency);
  return hz;
}
