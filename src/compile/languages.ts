/** The library's `languages` option, which a caller without types may get wrong. */
import { unique } from "#kernel/collections.ts";
import { quoted } from "#kernel/phrases.ts";
import type { Finding } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/nearest.ts";
import type { Language } from "../model/design.ts";
import { LANGUAGES, WORDS } from "../read/pinout/vocabulary.ts";
import { argumentFinding, shown } from "./arguments.ts";

/** Any letter case will do, as in a pinout. */
export function readLanguages(asked: unknown): { languages: Language[]; findings: Finding[] } {
  const { expected } = WORDS.languages;
  const refused = (finding: Finding) => ({ languages: [], findings: [finding] });
  if (!Array.isArray(asked)) {
    const help = `write a list, such as [${quoted(languageOf(asked) ?? "ts")}]`;
    return refused(mistake(`must be a list, but is ${shown(asked)}`, help));
  }
  if (asked.length === 0) {
    // No error, as a caller may want only the lock.
    const help = `add ${expected}, or leave the option out`;
    return refused({ ...mistake("is empty, so there are no files", help), severity: "warning" });
  }
  const items = unique<unknown>(asked);
  return {
    languages: unique(items.flatMap((item) => languageOf(item) ?? [])),
    findings: items.filter((item) => !languageOf(item)).map((item) =>
      mistake(
        `may have ${expected}, but has ${shown(item)}`,
        typeof item === "string" && item
          ? didYouMean(item, LANGUAGES, "write")
          : `write ${expected}`,
      )
    ),
  };
}

function languageOf(value: unknown): Language | undefined {
  return typeof value === "string" ? WORDS.languages.read(value) : undefined;
}

function mistake(fault: string, help: string): Finding {
  return argumentFinding(`the option "languages" ${fault}`, help);
}
