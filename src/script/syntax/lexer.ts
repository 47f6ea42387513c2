import { quoted } from "#kernel/phrases.ts";
import { syntaxError, unsupported } from "../mistake.ts";
import { LINE_END, matchAt, numberAt, stringAt } from "./literals.ts";
import type { Constant, Span } from "./tree.ts";

export interface Token extends Span {
  /** `name`, `literal`, `newline`, `indent`, `outdent`, `end`, or a keyword or sign itself. */
  kind: string;
  text: string;
  value?: Constant;
}

const KEYWORDS = new Set(
  "and break continue def elif else for if in lambda load not or pass return while".split(" "),
);

/** Python's keywords that Starlark only reserves, and what to write in their place. */
const RESERVED = new Map([
  ["import from as", 'the only module is load("gpio.star", "gpio")'],
  ["try except finally raise", "fail(message) ends a script, and errors can't be caught"],
  ["assert", "write `if not condition: fail(message)`"],
  ["global nonlocal", "keep what a function must change in a list or a dict"],
  ["class", "use a dict and functions"],
  ["del", "use pop()"],
  ["is", "use == or !="],
  ["with", "call cleanup(), or let the script's end release the pins"],
  ["async await yield", "use plain functions and lists"],
].flatMap(([words, help]) => words.split(" ").map((word) => [word, help])));

const NAME = /[\p{ID_Start}_][\p{ID_Start}\p{Nd}_]*/uy;
const SIGN = /\*\*|(?:\/\/|<<|>>|[-+*/%&|^<>=])=?|!=|[~.,;:()[\]{}]/y;
const SPACE_OR_COMMENT = /[ \t]*(?:#[^\r\n]*)?/y;
const CONTINUATION = /\\(?:\r\n?|\n)/y;

/** Gives tokens as they are asked for, so that the first mistake in the file is the one reported. */
export function* tokenize(text: string): Generator<Token, never> {
  const indents = [""];
  const brackets: Token[] = [];
  let at = 0;
  let line = 1;
  let lineIsEmpty = true;

  function take(kind: string, length: number, value?: Constant): Token {
    const start = at;
    at += length;
    const token = { kind, text: text.slice(start, at), value, start, end: at, line };
    line += token.text.match(/\r\n?|\n/g)?.length ?? 0;
    return token;
  }

  function* indentation({ text: spaces, start, end }: Token): Generator<Token> {
    // A tab's width is anybody's guess, so one line's indentation must start with the other's.
    if (!spaces.startsWith(indents.at(-1)!) && !indents.at(-1)!.startsWith(spaces)) {
      const message = "this line and its block mix tabs and spaces differently";
      throw syntaxError({ start, end }, message, "indent with only spaces, or only tabs");
    }
    if (spaces.length > indents.at(-1)!.length) {
      indents.push(spaces);
      yield take("indent", 0);
    }
    for (; spaces.length < indents.at(-1)!.length; indents.pop()) {
      if (!indents.includes(spaces)) {
        const widths = indents.map(({ length }) => length).join(" or ");
        const help = `indent it by ${widths} ${spaces.includes("\t") ? "tabs" : "spaces"}`;
        throw syntaxError({ start: end, end }, "this line is not level with any block", help);
      }
      yield take("outdent", 0);
    }
  }

  function wordOrSign(): Token {
    const literal = stringAt(text, at) ?? numberAt(text, at);
    if (literal) return take("literal", literal.end - at, literal.value);
    const word = matchAt(NAME, text, at);
    if (word) return checkedWord(take(KEYWORDS.has(word) ? word : "name", word.length), text[at]);
    const sign = matchAt(SIGN, text, at);
    if (sign) return take(sign, sign.length);
    throw strayCharacter(text, at);
  }

  while (true) {
    const space = take("space", matchAt(SPACE_OR_COMMENT, text, at)!.length);
    if (at === text.length) break;
    const continuation = matchAt(CONTINUATION, text, at);
    const lineEnd = matchAt(LINE_END, text, at);
    if (lineEnd) {
      const newline = take("newline", lineEnd.length);
      if (lineIsEmpty || brackets.length > 0) continue;
      lineIsEmpty = true;
      yield { ...newline, end: newline.start };
      continue;
    }
    if (lineIsEmpty) yield* indentation(space);
    lineIsEmpty = false;
    if (continuation) {
      take("space", continuation.length);
      continue;
    }
    const token = wordOrSign();
    if ("([{".includes(token.kind)) brackets.push(token);
    if (")]}".includes(token.kind)) brackets.pop();
    yield token;
  }

  const open = brackets.pop();
  if (open) throw syntaxError(open, `this \`${open.text}\` is never closed`, "close it");
  if (!lineIsEmpty) yield take("newline", 0);
  for (; indents.length > 1; indents.pop()) yield take("outdent", 0);
  while (true) yield take("end", 0);
}

function checkedWord(token: Token, following: string | undefined): Token {
  const help = RESERVED.get(token.text);
  if (help) {
    throw unsupported(token, `Starlark has no \`${token.text}\`, and reserves the word`, help);
  }
  if (/^(r?f|fr)$/i.test(token.text) && (following === '"' || following === "'")) {
    throw unsupported(token, "Starlark has no f-strings", 'write "{}".format(x) or "%s" % x');
  }
  return token;
}

function strayCharacter(text: string, start: number): Error {
  const code = text.codePointAt(start)!;
  const character = String.fromCodePoint(code);
  const number = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
  const help = /[‘’“”„]/.test(character)
    ? "write straight quotes: \" or '"
    : /\s/.test(character)
    ? "write a plain space"
    : character === "!"
    ? "write `not`"
    : "remove it, or put it in a string";
  const message = `${quoted(character)} (${number}) has no meaning here`;
  return syntaxError({ start, end: start + character.length }, message, help);
}
