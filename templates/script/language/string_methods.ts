import type { Method, Methods } from "./callable.ts";
import { fail } from "./errors.ts";
import { stretch } from "./indexing.ts";
import { formatFields } from "./interpolation.ts";
import type { Dict } from "./tables.ts";
import { brief, joined } from "./text.ts";
import { asInt, asString, Elements, itemsOf, List, truth, Tuple, type Value } from "./values.ts";

type Side = "left" | "right";

const isSpace = (character: string): boolean => /\p{White_Space}/u.test(character);
const isCased = (text: string): boolean => /\p{LC}/u.test(text);
const needle = (value: Value): string => asString(value, "what is looked for");

function separatorOf(value: Value): string {
  return asString(value, "a separator") || fail("a separator can't be empty");
}

/** A negative count means no limit. */
function limitOf(count: Value): number {
  return asInt(count, "a count") < 0n ? Infinity : Number(count);
}

function titled(text: string): string {
  return text.replace(/\p{LC}+/gu, capitalized);
}

function capitalized(text: string): string {
  return text.replace(/^(.)(.*)$/su, (_, first, rest) => first.toUpperCase() + rest.toLowerCase());
}

function matching(pattern: RegExp): Method<string> {
  return ["", (self) => self !== "" && !pattern.test(self)];
}

function finder(side: Side, mustFind: boolean): Method<string> {
  return ["sub, start?, end?", (self, sub, start = null, end = null) => {
    const [from, to] = stretch(self.length, start, end);
    const part = self.slice(from, to);
    const place = side === "left" ? part.indexOf(needle(sub)) : part.lastIndexOf(needle(sub));
    if (place < 0 && mustFind) fail(`${brief(sub)} is not in the string`);
    return BigInt(place < 0 ? -1 : from + place);
  }];
}

function affixTest(test: "startsWith" | "endsWith"): Method<string> {
  return ["affix, start?, end?", (self, affix, start = null, end = null) => {
    const part = self.slice(...stretch(self.length, start, end));
    return (affix instanceof Tuple ? affix.items : [affix]).some((one) => part[test](needle(one)));
  }];
}

function stripper(...sides: Side[]): Method<string> {
  return ["cutset?", (self, cutset = null) => {
    const cut = cutset === null ? undefined : new Set(asString(cutset, "what is stripped"));
    const characters = Array.from(self);
    const goes = (at: number): boolean => cut ? cut.has(characters[at]!) : isSpace(characters[at]!);
    let [from, to] = [0, characters.length];
    while (sides.includes("left") && from < to && goes(from)) from++;
    while (sides.includes("right") && from < to && goes(to - 1)) to--;
    return characters.slice(from, to).join("");
  }];
}

function partitioner(side: Side): Method<string> {
  return ["separator", (self, value) => {
    const separator = separatorOf(value);
    const place = side === "left" ? self.indexOf(separator) : self.lastIndexOf(separator);
    if (place < 0) return new Tuple(side === "left" ? [self, "", ""] : ["", "", self]);
    return new Tuple([self.slice(0, place), separator, self.slice(place + separator.length)]);
  }];
}

function splitAt(text: string, separator: string, limit: number, side: Side): string[] {
  const parts = text.split(separator);
  if (parts.length <= limit) return parts;
  if (side === "left") return [...parts.slice(0, limit), parts.slice(limit).join(separator)];
  return [parts.splice(0, parts.length - limit).join(separator), ...parts];
}

function splitWords(text: string, limit: number, side: Side): string[] {
  const found = Array.from(
    text.matchAll(/\P{White_Space}+/gu),
    ({ 0: word, index }) => ({ word, index }),
  );
  const words = found.map(({ word }) => word);
  if (words.length <= limit) return words;
  if (side === "left") return [...words.slice(0, limit), text.slice(found[limit]!.index)];
  const { word, index } = found[words.length - limit - 1]!;
  return [text.slice(0, index + word.length), ...words.slice(words.length - limit)];
}

function splitter(side: Side): Method<string> {
  return ["separator?, maxsplit?", (self, separator = null, count = -1n) => {
    if (separator === null) return new List(splitWords(self, limitOf(count), side));
    return new List(splitAt(self, separatorOf(separator), limitOf(count), side));
  }];
}

/** What lies around each `sub`. The empty string is found before and after every character. */
function around(text: string, sub: string): string[] {
  return sub ? text.split(sub) : ["", ...text, ""];
}

export const STRING_METHODS: Methods<string> = {
  capitalize: ["", capitalized],
  count: ["sub, start?, end?", (self, sub, start = null, end = null) => {
    return BigInt(around(self.slice(...stretch(self.length, start, end)), needle(sub)).length - 1);
  }],
  elems: ["", (self) => new Elements(self)],
  endswith: affixTest("endsWith"),
  find: finder("left", false),
  format: [
    "*args, **kwargs",
    (self, args, named) => formatFields(self, args as Tuple, named as Dict),
  ],
  index: finder("left", true),
  isalnum: matching(/[^\p{L}\p{Nd}]/u),
  isalpha: matching(/\P{L}/u),
  isdigit: matching(/\P{Nd}/u),
  islower: ["", (self) => isCased(self) && self === self.toLowerCase()],
  isspace: matching(/\P{White_Space}/u),
  istitle: ["", (self) => isCased(self) && self === titled(self)],
  isupper: ["", (self) => isCased(self) && self === self.toUpperCase()],
  join: ["items", (self, items) => {
    return joined(itemsOf(items), self, (item) => asString(item, "what is joined"));
  }],
  lower: ["", (self) => self.toLowerCase()],
  lstrip: stripper("left"),
  partition: partitioner("left"),
  removeprefix: ["prefix", (self, prefix) => {
    return self.startsWith(needle(prefix)) ? self.slice(needle(prefix).length) : self;
  }],
  removesuffix: ["suffix", (self, suffix) => {
    return self.endsWith(needle(suffix))
      ? self.slice(0, self.length - needle(suffix).length)
      : self;
  }],
  replace: ["old, new, count?", (self, old, replacement, count = -1n) => {
    const parts = around(self, needle(old));
    const kept = parts.splice(Math.min(limitOf(count), parts.length - 1)).join(needle(old));
    return joined([...parts, kept], asString(replacement, "the replacement"), String);
  }],
  rfind: finder("right", false),
  rindex: finder("right", true),
  rpartition: partitioner("right"),
  rsplit: splitter("right"),
  rstrip: stripper("right"),
  split: splitter("left"),
  splitlines: ["keepends?", (self, keepEnds = false) => {
    const lines = self.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
    return new List(lines.map((line) => truth(keepEnds) ? line : line.replace(/[\r\n]/g, "")));
  }],
  startswith: affixTest("startsWith"),
  strip: stripper("left", "right"),
  title: ["", titled],
  upper: ["", (self) => self.toUpperCase()],
};
