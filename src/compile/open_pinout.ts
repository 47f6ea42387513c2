/** Reads a pinout together with the chip files that it names. */
import { FindingLog } from "../diagnostics/finding_log.ts";
import { quoted } from "../../templates/runtime/kernel/phrases.ts";
import { type ChipLoader, type PinoutFile, readPinout } from "../read/pinout/mod.ts";
import { type Input, openInput } from "../source/input.ts";

/** Gives the contents of a chip file by its path as the pinout writes it. It throws if there is none. */
export type ChipFileReader = (path: string) => Input | Promise<Input>;

export async function openPinout(
  input: Input,
  readChipFile?: ChipFileReader,
): Promise<{ pinout: PinoutFile; log: FindingLog }> {
  const { source, tooLarge } = openInput(input);
  const log = new FindingLog(source);
  const loadChip: ChipLoader = async ({ value: path, at }) => {
    if (log.isFull) return undefined;
    let contents: Input;
    try {
      if (!readChipFile) throw new Error("no readChipFile was given");
      contents = await readChipFile(path);
    } catch (error) {
      log.add([{
        code: "unknown-name",
        severity: "error",
        message: `there is no chip file ${quoted(path)} to read`,
        reason: error instanceof Error ? error.message : undefined,
        help: "write its path from the pinout's own folder, or the name of a built-in chip",
        at,
      }]);
      return undefined;
    }
    const { readUserChip } = await import("../hardware/user_chip.ts");
    const read = readUserChip(contents);
    log.addElsewhere(path, read.source, read.findings);
    return read.chip;
  };
  const pinout = await readPinout(source.text, loadChip);
  log.add(tooLarge ? [tooLarge] : pinout.findings);
  return { pinout, log };
}
