import { counted, printable } from "#kernel/phrases.ts";
import type { ScriptFailure } from "../../templates/script/mod.ts";
import type { Paint } from "../diagnostics/render/text.ts";
import type { SourceText } from "../source/source_text.ts";

const MOST_FRAMES = 5;

function shortened(text: string, most: number): string {
  return printable(text.length > most ? `${text.slice(0, most)}...` : text);
}

/** A run-time error, in the shape of the compiler's: its line, and the calls that led there. */
export function renderFailure(
  file: string,
  source: SourceText,
  { reason, line, frames }: ScriptFailure,
  paint: Paint,
): string {
  const margin = " ".repeat(String(line).length + 1);
  const notes = frames.slice(-MOST_FRAMES).reverse()
    .map((frame) => `in ${frame.name}(), called from ${file}:${frame.line}`);
  if (frames.length > MOST_FRAMES) {
    notes.push(`and ${counted(frames.length - MOST_FRAMES, "more call")}`);
  }
  if (reason.help) notes.push(`help: ${reason.help}`);
  return [
    `${paint("error", "error")}${paint("strong", `: ${shortened(reason.message, 1000)}`)}`,
    `${margin}${paint("frame", "-->")} ${printable(file)}:${line}`,
    `${margin} ${paint("frame", "|")}`,
    ` ${paint("frame", `${line} |`)} ${shortened(source.line(line), 200)}`,
    ...notes.map((note) => `${margin} ${paint("frame", "=")} ${printable(note)}`),
  ].join("\n");
}
