/** Diagnostics for a person: the message, the line at fault, and what to do. */
import { groupBy } from "#kernel/collections.ts";
import { printable } from "#kernel/phrases.ts";
import type { SourceText } from "../../source/source_text.ts";
import type { Diagnostic, Position } from "../diagnostic.ts";

const STYLES = { error: "1;31", warning: "1;33", frame: "1;34", strong: "1" } as const;
const REACH = 100;
/** Further related places are only listed by the other formats: the message has named them. */
const MOST_RELATED = 6;

export type Paint = (style: keyof typeof STYLES, text: string) => string;

export function painter(colour: boolean): Paint {
  return (style, text) => (colour ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text);
}

/** A file's path as it is shown, and its text, by the name that places give it. */
export type Files = (name: string) => { path: string; source: SourceText };

export function renderText(diagnostic: Diagnostic, files: Files, paint: Paint): string {
  const { severity, code, message, help, line, column, target, device, file = "" } = diagnostic;
  const marks = [
    { ...diagnostic, file, label: diagnostic.reason, isMain: true },
    ...diagnostic.related.slice(-MOST_RELATED).map((place) => ({
      ...place,
      file: place.file ?? file,
      label: place.message,
      isMain: false,
    })),
  ];
  const width = String(Math.max(...marks.map(({ line }) => line))).length;
  const gutter = (text = ""): string => paint("frame", ` ${text.padStart(width)} |`);
  const heading = (arrow: string, name: string, rest: string): string =>
    `${" ".repeat(width + 1)}${paint("frame", arrow)} ${printable(`${files(name).path}:${rest}`)}`;
  const context = target === undefined
    ? ""
    : ` (target ${[target, ...device ? [device] : []].join(", ")})`;
  const lines = [
    `${paint(severity, `${severity}[${code}]`)}${paint("strong", `: ${printable(message)}`)}`,
    heading("-->", file, `${line}:${column}${context}`),
  ];
  for (const [name, inFile] of groupBy(marks, (mark) => mark.file)) {
    const [first] = inFile.sort((a, b) => a.line - b.line || a.column - b.column);
    if (name !== file) lines.push(heading(":::", name, `${first.line}:${first.column}`));
    lines.push(gutter());
    let shown = "";
    for (const mark of inFile) {
      const { text, indent, length } = excerpt(files(name).source, mark);
      const numbered = `${gutter(String(mark.line))} ${text}`.trimEnd();
      if (numbered !== shown) lines.push(shown = numbered);
      const underline = `${(mark.isMain ? "^" : "-").repeat(length)} ${printable(mark.label ?? "")}`
        .trimEnd();
      lines.push(
        `${gutter()} ${" ".repeat(indent)}${paint(mark.isMain ? severity : "frame", underline)}`,
      );
    }
  }
  lines.push(
    `${" ".repeat(width + 2)}${paint("frame", "=")} ${paint("strong", "help")}: ${printable(help)}`,
  );
  return `${lines.join("\n")}\n`;
}

function excerpt(
  source: SourceText,
  place: Position,
): { text: string; indent: number; length: number } {
  const { before, after } = source.around(place.line, place.column, REACH);
  const shown = (characters: string[]): string =>
    printable(characters.join("").replaceAll("\t", "  "));
  const lead = `${before.length < place.column - 1 ? "..." : ""}${shown(before)}`;
  const marked = place.endLine === place.line
    ? after.slice(0, place.endColumn - place.column)
    : after;
  return {
    text: `${lead}${shown(after)}${after.length === REACH ? "..." : ""}`,
    indent: cellsOf(lead),
    length: Math.max(1, cellsOf(shown(marked))),
  };
}

/** East Asian characters and emoji take two of a terminal's cells, and combining marks none. */
function cellsOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  const wide =
    /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{1f300}-\u{3fffd}]/gu;
  return [...text.replace(/\p{Mn}/gu, "").replace(wide, "  ")].length;
}
