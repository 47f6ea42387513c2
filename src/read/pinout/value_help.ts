/** What to do about a wrong value, by the name of its definition in the schema. */
import { ERROR_CODES } from "#kernel/codes.ts";
import { KINDS } from "#kernel/kinds.ts";
import { keyword } from "#kernel/spelling.ts";
import { didYouMean, nearest } from "../../diagnostics/nearest.ts";
import { wordsOf } from "./vocabulary.ts";

/** Words that people know from elsewhere, by definition and word. */
const OTHER_WORDS = new Map([
  ["mode adc", 'did you mean "analog"?'],
  ["mode pwm", 'put it under "peripherals", with "type": "pwm"'],
  ["uses swd", 'write "jtag", which stands for SWD on Arm chips'],
]);

/** A kind whose description has the word as an acronym, as a CAN bus's has. */
function kindAbout(word: string): string | undefined {
  for (const [type, { about }] of Object.entries(KINDS)) {
    if (word.length < 3 || !about.split(/\W/).includes(word.toUpperCase())) continue;
    return `${about[0].toLowerCase()}${about.slice(1, about.indexOf("."))} is "${type}"`;
  }
}

export function valueHelp(definition: string, written: string): string | undefined {
  const word = keyword(written);
  if (definition === "allow" && ERROR_CODES.some((code) => code === word)) {
    return `the hardware can't do what ${word} reports, so it can't be allowed: remove it here`;
  }
  const words = wordsOf(definition);
  if (words) {
    return OTHER_WORDS.get(`${definition} ${word}`) ??
      (definition === "type" ? kindAbout(word) : undefined) ?? didYouMean(written, words, "write");
  }
  switch (definition) {
    case "entryName":
      return 'use 1 to 128 printable characters; ".", "[" and "]" are kept for paths such as wheel.a';
    case "targetName":
      return 'it becomes a file name: use up to 64 letters, digits, "-" and "_"';
    case "pin":
      return nearest(written, ["auto"])
        ? 'did you mean "auto"?'
        : 'write 4, "GPIO4" or "PA5"; "auto" to have one chosen; or null for "not on this target"';
    case "frequency":
      return /\d,\d/.test(written)
        ? 'the comma is ambiguous, as it may mark thousands or decimals: write "1000kHz" or "1.5kHz"'
        : 'write a number of hertz above zero, or text such as "400kHz"';
    case "address":
      return 'write a number such as 107, or hexadecimal text such as "0x6b"';
    default:
      return undefined;
  }
}
