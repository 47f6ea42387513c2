/** Shows diagnostics to a person. */
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { FindingLog } from "../diagnostics/finding_log.ts";
import { MAX_FINDINGS } from "../diagnostics/limits.ts";
import { printable } from "../../templates/runtime/kernel/phrases.ts";
import { type Paint, painter, renderText } from "../diagnostics/render/text.ts";
import type { SourceText } from "../source/source_text.ts";
import { besidePinout } from "./project.ts";
import { system } from "./system/mod.ts";
import { ERRORS, type Stream, write } from "./terminal.ts";

/** Colour is for a terminal only, and not when `NO_COLOR` is set. */
export function paintFor(stream: Stream): Paint {
  return painter(system.wantsColour(stream));
}

export function printDiagnostics(
  file: string,
  source: SourceText,
  diagnostics: readonly Diagnostic[],
  stream: Stream = ERRORS,
): void {
  if (diagnostics.length === 0) return;
  const paint = paintFor(stream);
  write(
    stream,
    diagnostics.map((diagnostic) => `${renderText(file, source, diagnostic, paint)}\n`).join(""),
  );
}

export function printOutcome(
  file: string,
  { log, diagnostics, truncated }: {
    log: FindingLog;
    diagnostics: Diagnostic[];
    truncated: boolean;
  },
  stream: Stream = ERRORS,
): void {
  for (const [other, source] of log.otherSources) {
    printDiagnostics(
      besidePinout(file, other),
      source,
      diagnostics.filter(({ file }) => file === other),
      stream,
    );
  }
  printDiagnostics(
    file,
    log.source,
    diagnostics.filter(({ file }) => file === undefined),
    stream,
  );
  if (truncated) {
    write(
      stream,
      `${printable(file)} has more than these ${MAX_FINDINGS}: mend them to see the rest.\n\n`,
    );
  }
}
