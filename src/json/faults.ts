/** Names the cause of a syntax error, where the token alone would say little. */
import { quoted } from "#kernel/phrases.ts";
import type { TokenFault, Tokens } from "./tokens.ts";

export interface Fault {
  message: string;
  help: string;
}

const BROKEN_TOKENS: Record<TokenFault, Fault> = {
  comment: { message: "this comment is never closed", help: "end it with */" },
  string: {
    message: "this string has no closing quote on its line",
    help: 'end it with ", and write a line break as \\n',
  },
  number: { message: "this number is cut short", help: "add its missing digits" },
  escape: {
    message: "this string has a backslash that starts no valid escape",
    help:
      "write \\\\ for a backslash, or use / in a path; if the file is in a code page such as Shift JIS, save it as UTF-8",
  },
  control: {
    message: "this string holds a tab or another control character",
    help: "remove it, or write a tab as \\t",
  },
};

const CUT_OFF: Fault = {
  message: "the file ends too early: it is cut off, or a bracket or quote is not closed",
  help: "restore the rest of the file, or close what is open",
};

const CURLY_QUOTES: Fault = {
  message: "curly quotes are not JSON",
  help: 'use straight double quotes ("); word processors and chat programs curl them',
};

export const CONFLICT_MARKER: RegExp = /^(<{7}|={7}|>{7}|\|{7})/;

const KNOWN_STARTS: [RegExp, Fault][] = [
  [/^[“”„‟‘’«»＂]/, CURLY_QUOTES],
  [/^```/, {
    message: "the file has a Markdown code fence around its JSON",
    help: "remove the ``` lines",
  }],
  [/^['`]/, { message: "single quotes are not JSON", help: 'use double quotes (")' }],
  [CONFLICT_MARKER, {
    message: "the file has merge conflict markers",
    help: "finish the merge: keep one side, and remove the marker lines",
  }],
  [/^#/, { message: "# doesn't start a comment in JSON", help: "start a comment with //" }],
  [/^(True|False|TRUE|FALSE|Null|NULL|None)\b/, {
    message: "JSON writes true, false and null in lower case",
    help: "write true, false or null",
  }],
];

/** Why the current token can't stand where `expected` should. */
export function describeFault(tokens: Tokens, expected: string): Fault {
  const { text, token, fault, offset, length, ahead } = tokens;
  if (token === "end") return CUT_OFF;
  if (fault === "string" && /[“”]/.test(ahead)) return CURLY_QUOTES;
  if (fault === "string" && offset + length === text.length) return CUT_OFF;
  if (fault) return BROKEN_TOKENS[fault];
  const known = KNOWN_STARTS.find(([start]) => start.test(ahead));
  if (known) return known[1];

  const word = text.slice(offset, offset + length);
  const before = /[0-9.,]*$/.exec(text.slice(Math.max(0, offset - 24), offset))?.[0] ?? "";
  if (/^\d[\d.,]*,$/.test(before) && token === "number") {
    return {
      message: `${before}${word} has a comma in it, which could mark thousands or decimals`,
      help: "write the number without a comma, with a point before any decimals",
    };
  }
  if (/^\d[\d.]*$/.test(before) && (token === "unknown" || token === "number")) {
    return {
      message: `${quoted(before + word)} is not a JSON number`,
      help: `put it in double quotes: ${quoted(before + word)}`,
    };
  }
  const message = `expected ${expected}, but found ${
    token === "string" ? "a string" : quoted(word)
  }`;
  if (token === "unknown" && /^\p{L}/u.test(word)) {
    return { message, help: `names and text need double quotes: ${quoted(word)}` };
  }
  if (expected === "the end of the file") {
    return { message, help: "remove it, or check that the brackets before it match" };
  }
  if (expected.startsWith("a comma") && token !== "}" && token !== "]") {
    return { message, help: "add a comma after the value before it" };
  }
  return { message, help: `write ${expected} here, and check that the brackets before it match` };
}

/** For a file that is not UTF-8: the cause of a fault whose line has a character cut in half. */
export function misreadBackslash({ text, offset, length, previousEnd }: Tokens): Fault | undefined {
  const near = text.slice(Math.max(0, previousEnd - 80), offset + length).split(/[\r\n]/).at(-1);
  if (!/[\u0080-\uffff]\\/.test(near ?? "")) return undefined;
  return {
    message: "a character of Shift-JIS or GBK on this line ends in the byte of a backslash",
    help: "save the file as UTF-8",
  };
}
