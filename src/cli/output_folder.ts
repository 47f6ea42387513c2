/** Writes generated files, and never over a file that anypin didn't write. */
import { join } from "node:path";
import { GENERATED_MARK, type OutputFile } from "../emit/output_file.ts";
import { decode } from "../source/decode.ts";
import { UsageError } from "../diagnostics/usage_error.ts";
import { isTaken, readIfPresent, writeAllByRename } from "./files.ts";

const MARK_WITHIN_BYTES = 1024;

export function isGenerated(path: string): boolean {
  const start = readIfPresent(path, MARK_WITHIN_BYTES);
  return start !== undefined && new TextDecoder().decode(start).includes(GENERATED_MARK);
}

/** The files that are missing or differ, with their full paths. A checkout's CRLF is no difference. */
export function outdated(dir: string, files: readonly OutputFile[]): OutputFile[] {
  return files.map(({ path, text }) => ({ path: join(dir, path), text })).filter(
    ({ path, text }) => {
      const old = readIfPresent(path, text.length * 4);
      return !old || decode(old).replaceAll("\r\n", "\n") !== text;
    },
  );
}

export function refuseForeign(files: readonly OutputFile[]): void {
  const foreign = files.find(({ path }) => isTaken(path) && !isGenerated(path));
  if (!foreign) return;
  throw new UsageError(
    `${foreign.path} is in the way, and anypin didn't write it`,
    "move that file, or choose another folder with --out; nothing was written",
  );
}

export function writeGenerated(dir: string, files: readonly OutputFile[]): void {
  const changed = outdated(dir, files);
  refuseForeign(changed);
  writeAllByRename(changed);
}
