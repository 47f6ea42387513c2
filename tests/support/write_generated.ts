import { writeAllByRename } from "../../src/cli/files.ts";
import type { OutputFile } from "../../src/emit/output_file.ts";

/** Writes an emitter's files, with no manifest beside them. */
export function writeGenerated(dir: string, files: readonly OutputFile[]): void {
  writeAllByRename(files.map(({ path, text }) => ({ path: `${dir}/${path}`, text })));
}
