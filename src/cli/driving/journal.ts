import { appendFileSync, mkdirSync, renameSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { printable } from "#kernel/phrases.ts";
import { print, printError } from "../terminal.ts";
import { configPath } from "./config_folder.ts";

/** Past this the log becomes `anypin.log.1`, in place of the one before. */
const LONGEST_LOG_BYTES = 1024 * 1024;

let hasWarnedOfLog = false;

/** Prints a line of progress, and keeps it in the log. */
export function tell(text: string): void {
  print(printable(text));
  log(text);
}

/** A log that can't be written is no reason to leave a scenario half run, so this only warns. */
export function log(text: string): void {
  try {
    const path = configPath("anypin.log");
    mkdirSync(dirname(path), { recursive: true });
    const size = statSync(path, { throwIfNoEntry: false })?.size ?? 0;
    if (size > LONGEST_LOG_BYTES) renameSync(path, `${path}.1`);
    appendFileSync(path, `${new Date().toISOString()} ${printable(text)}\n`);
  } catch (error) {
    const reason = printable((error as Error).message);
    if (!hasWarnedOfLog) printError(`warning: can't write the log: ${reason}`);
    hasWarnedOfLog = true;
  }
}
