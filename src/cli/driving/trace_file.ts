/** `--trace`, for `run` and `serve` alike. */
import { existsSync } from "node:fs";
import { printable } from "#kernel/phrases.ts";
import { UsageError } from "../../diagnostics/usage_error.ts";
import { MOST_CHANGES, type Recording } from "../../script/recording.ts";
import { writeByRename } from "../files.ts";
import { printError } from "../terminal.ts";

/** Gives the function that writes the trace at the end. */
export function startTrace(path: string, recording: Recording): () => void {
  if (existsSync(path) && !/\.vcd$/i.test(path)) {
    throw new UsageError(`--trace would replace ${path}`, "give it a name that ends in .vcd");
  }
  // A path that can't be written should be known before the session, and not after it.
  writeByRename(path, recording.vcd());
  return () => {
    writeByRename(path, recording.vcd());
    if (recording.fullAt === undefined) return;
    const seconds = Number((recording.fullAt / 1000).toPrecision(6));
    printError(
      `note: ${printable(path)} ends at ${seconds} s, after its first ${MOST_CHANGES} changes`,
    );
  };
}
