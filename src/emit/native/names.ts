/** Users' names as identifiers, for languages that allow only letters, digits and `_` in one. */
import { quoted } from "#kernel/phrases.ts";
import type { Refusal } from "../output_file.ts";

/** A name's words, in lower case. A character with no Latin form is spelled by its code point. */
export function wordsOf(name: string): string[] {
  const spelled = name.normalize("NFKD")
    .replace(/(?<=[A-Za-z])\p{M}+/gu, "")
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .replace(/[^\p{ASCII}\p{P}\p{Z}]/gu, (character) => ` ${codePoint(character)} `);
  const words = spelled.toLowerCase().match(/[a-z0-9]+/g) ?? Array.from(name, codePoint);
  return words.length > 0 ? words : ["unnamed"];
}

function codePoint(character: string): string {
  return `u${character.codePointAt(0)!.toString(16).padStart(4, "0")}`;
}

export function snakeCase(name: string): string {
  return wordsOf(name).join("_");
}

/** Each name is spelled by itself, so that one of punctuation alone, such as `+`, is not lost. */
export function joined(...names: string[]): string {
  return names.map(snakeCase).join("_");
}

/**
 * One namespace. Two names that need one identifier are refused, not numbered: a number would
 * move to another pin when the file's order changed, and the firmware would still compile.
 */
export class Scope {
  readonly #owners = new Map<string, string>();

  constructor(readonly language: string, readonly refusals: Refusal[]) {}

  /** Gives the identifier back. `path` is the name that it was made from. */
  claim(identifier: string, path: string): string {
    const owner = this.#owners.get(identifier);
    if (owner === undefined) this.#owners.set(identifier, path);
    else if (!this.refusals.some((refusal) => refusal.path === path)) {
      const names = owner === path
        ? `two things named ${quoted(path)}`
        : `${quoted(owner)} and ${quoted(path)}`;
      this.refusals.push({
        path,
        message: `${names} would both be ${identifier} in ${this.language}`,
        help: "rename one of them; letter case, accents and punctuation don't set names apart",
      });
    }
    return identifier;
  }
}
