import { type Code, ERROR_CODES, WARNING_CODES } from "#kernel/codes.ts";
import { EXPLANATIONS } from "../src/diagnostics/explanations.ts";
import { MAX_FINDINGS } from "../src/diagnostics/limits.ts";

export function diagnosticsPage(): string {
  const table = (heading: string, codes: readonly Code[]): string[] => [
    `## ${heading}`,
    "",
    "| Code | When | Why | Ways out |",
    "| --- | --- | --- | --- |",
    ...codes.map((code) => {
      const { summary, why, ways } = EXPLANATIONS[code];
      return `| \`${code}\` | ${summary} | ${why} | ${ways.join(" ")} |`;
    }),
    "",
  ];
  return [
    "<!-- Written by `deno task refresh` from src/diagnostics/explanations.ts. -->",
    "",
    "# Diagnostics",
    "",
    "One run reports every independent mistake, and nothing that only follows from another. A file's",
    `list ends after ${MAX_FINDINGS}, errors first. \`anypin explain CODE\` prints a row of these tables.`,
    "",
    ...table("Errors", ERROR_CODES),
    ...table("Warnings", WARNING_CODES),
  ].join("\n");
}
