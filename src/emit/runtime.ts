import { GENERATED_MARK, type OutputFile } from "./output_file.ts";
import { RUNTIME_FILES } from "../../data/index/runtime_files.ts";

export function runtimeFiles(): OutputFile[] {
  return markedCopies(RUNTIME_FILES);
}

/** Templates as they are copied for users, whose formatter may have other settings than ours. */
export function markedCopies(templates: Record<string, string>): OutputFile[] {
  return Object.entries(templates).map(([path, text]) => ({
    path,
    text: `// deno-fmt-ignore-file\n// ${GENERATED_MARK}\n\n${text.replaceAll("\r\n", "\n")}`,
  }));
}
