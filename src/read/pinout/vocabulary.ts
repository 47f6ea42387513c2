/** The words of a pinout, which its schema and its reader share. */
import { oneOf } from "#kernel/forms.ts";
import { type Kind, KINDS, type PeripheralType } from "#kernel/kinds.ts";
import { GPIO_FORMS } from "#kernel/read_pins.ts";
import { ALLOW } from "#kernel/reader.ts";
import type { Language, RuntimePart } from "../../model/design.ts";

export const LANGUAGES: readonly Language[] = ["ts", "rust", "c"];

export const WORDS = {
  type: oneOf("type", ...Object.keys(KINDS) as PeripheralType[], "group"),
  flash: oneOf("flash", "dual", "quad", "octal"),
  psram: oneOf("psram", "none", "quad", "octal", "hex"),
  uses: oneOf("uses", "wifi", "usb", "jtag", "console"),
  languages: oneOf("languages", ...LANGUAGES),
  runtimePart: oneOf<RuntimePart>(
    "runtimePart",
    "simulator",
    "firmata",
    "ecma419",
    "registers",
    "pool",
    "remote",
  ),
};

/** The words of the form with this name in the schema, if it is made of words. */
export function wordsOf(id: string): readonly string[] | undefined {
  const settings = Object.values<Kind>(KINDS).flatMap(({ settings }) => Object.values(settings));
  const forms = [
    ALLOW,
    ...Object.values({ ...WORDS, ...GPIO_FORMS }),
    ...settings.map(({ form }) => form),
  ];
  return forms.find((form) => form.id === id)?.words;
}

/** The keys of the long form, which are never a pin's name in the short one. */
export const SECTIONS = ["targets", "pins", "peripherals", "bundles", "emit"] as const;

/** It must be a file name on every system, and a plain path in an import. */
export const TARGET_NAME: RegExp =
  /^[\w\u00c0-\u1fff\u3040-\ud7ff][\w\u00c0-\u1fff\u3040-\ud7ff.+ -]{0,63}$/;
