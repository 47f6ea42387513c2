import { FREQUENCY } from "../kernel/forms.ts";
import { inForm } from "./arguments.ts";

/** Hertz, or text such as `"400kHz"`. */
export type Frequency = number | string;

export function hertz(frequency: Frequency): number {
  return inForm("a frequency", FREQUENCY, frequency);
}
