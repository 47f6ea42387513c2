/** The single values of a configuration. */
import { keyword, parseAddress, parseFrequency, PIN_PATTERN } from "../../kernel/spelling.ts";
import { listed, quoted } from "./diagnostic.ts";
import type { Scalar } from "./json.ts";

export interface Form<Value> {
  /** Completes "must be ...". */
  readonly expected: string;
  /** Undefined for a value that is wrong. */
  read(value: Scalar): Value | undefined;
}

export function oneOf<const Word extends string>(...words: Word[]): Form<Word> {
  return {
    expected: listed(words.map(quoted), "or"),
    read: (value) => words.find((word) => typeof value === "string" && word === keyword(value)),
  };
}

function numberThat(expected: string, test: (value: number) => boolean): Form<number> {
  return {
    expected,
    read: (value) => typeof value === "number" && test(value) ? value : undefined,
  };
}

export function whole(least: number, most: number): Form<number> {
  return numberThat(
    `a whole number from ${least} to ${most}`,
    (value) => Number.isInteger(value) && value >= least && value <= most,
  );
}

export const VERSION: Form<number> = numberThat("1", (value) => value === 1);
export const STOP_BITS: Form<number> = numberThat("1, 1.5 or 2", (n) => [1, 1.5, 2].includes(n));
export const MILLISECONDS: Form<number> = numberThat(
  "a number of milliseconds, 0 or more",
  (value) => value >= 0 && value < Infinity,
);

export const FLAG: Form<boolean> = {
  expected: "true or false",
  read: (value) => typeof value === "boolean" ? value : undefined,
};

export const TEXT: Form<string> = {
  expected: "text",
  read: (value) => typeof value === "string" ? value : undefined,
};

export const INSTANCE: Form<string> = {
  expected: 'a name such as "I2C0" or "software"',
  read: (value) => TEXT.read(value)?.trim() || undefined,
};

export const FREQUENCY: Form<number> = {
  expected: 'a number of hertz above 0, or text such as "400kHz"',
  read: parseFrequency,
};

/** Null leaves a device out. */
export const ADDRESS: Form<number | null> = {
  expected: 'an I2C address such as 107 or "0x6b"',
  read: (value) => value === null ? null : parseAddress(value),
};

/** Null leaves a pin out. */
export const PIN: Form<number | string | null> = {
  expected: 'a written pin such as 4, "GPIO4" or "PA5"',
  read(value) {
    if (typeof value === "string") {
      return PIN_PATTERN.test(value) && keyword(value) !== "auto" ? value : undefined;
    }
    return value === null ? null : whole(0, Number.MAX_SAFE_INTEGER).read(value);
  },
};

export const ALLOWABLE = [
  "strapping-pin",
  "usb-pin",
  "console-pin",
  "debug-pin",
  "pin-caveat",
  "pin-conflict",
  "reserved-pin",
  "no-pull",
  "adc-wifi",
] as const;

// deno-lint-ignore no-control-regex
export const NAME_PATTERN: RegExp = /^[^.[\]\u0000-\u001f\u007f-\u009f]{1,128}$/;
