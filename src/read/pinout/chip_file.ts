/** A chip file that a pinout names. Few do, so this loads on demand. */
import { quoted } from "#kernel/phrases.ts";
import type { Located } from "#kernel/place.ts";
import type { Finding } from "../../diagnostics/diagnostic.ts";
import { type Input, openInput } from "../../source/input.ts";
import type { ChipFileReader, ChipLoader } from "./mod.ts";

export async function loadChipFile(
  { value: path, at }: Located<string>,
  read?: ChipFileReader,
): ReturnType<ChipLoader> {
  let contents: Input;
  try {
    if (!read) throw new Error("no readChipFile was given");
    contents = await read(path);
  } catch (error) {
    const finding: Finding = {
      code: "unknown-name",
      severity: "error",
      message: `there is no chip file ${quoted(path)} to read`,
      reason: error instanceof Error ? error.message : undefined,
      help: "write its path from the pinout's own folder, or the name of a built-in chip",
      at,
    };
    return { findings: [finding] };
  }
  const source = openInput(contents, path);
  return { source, ...(await import("../../hardware/user_chip.ts")).readUserChip(source) };
}
