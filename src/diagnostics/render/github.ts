/** Workflow commands, which GitHub Actions shows as annotations on the lines of a change. */
import { printable } from "#kernel/phrases.ts";
import type { Diagnostic } from "../diagnostic.ts";
import { type Format, fullMessage } from "./format.ts";

export function githubFormat(): Format {
  return {
    start: "",
    file: ({ file, diagnostics }) =>
      diagnostics.map((diagnostic) => annotation(file, diagnostic)).join(""),
    end: "",
  };
}

function annotation(checkedFile: string, diagnostic: Diagnostic): string {
  const { severity, code, target, help, line, column, endLine, endColumn, related } = diagnostic;
  const properties = {
    file: (diagnostic.file ?? checkedFile).replace(/^\.\//, ""),
    line,
    endLine,
    // An annotation over several lines can't have columns, and its last column is inclusive.
    ...(endLine === line && { col: column, endColumn: Math.max(column, endColumn - 1) }),
    title: `anypin ${code}${target === undefined ? "" : ` (${target})`}`,
  };
  const text = [
    fullMessage(diagnostic),
    ...related.map(({ file, line, message }) =>
      `${file ? `${file}, ` : ""}line ${line}: ${message}`
    ),
    `help: ${help}`,
  ];
  const pairs = Object.entries(properties).map(([key, value]) =>
    `${key}=${escaped(String(value), /[%\r\n:,]/g)}`
  );
  return `::${severity} ${pairs.join(",")}::${
    escaped(text.map(printable).join("\n"), /[%\r\n]/g)
  }\n`;
}

/** The escapes are those of actions/toolkit, packages/core/src/command.ts. */
function escaped(text: string, special: RegExp): string {
  return text.replace(
    special,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`,
  );
}
