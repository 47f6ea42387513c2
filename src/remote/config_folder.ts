/** The user's own scenarios, schedules and log. */
import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import process from "node:process";
import { UsageError } from "../cli/command.ts";
import { attempt } from "../cli/files.ts";
import { printError } from "../cli/terminal.ts";
import { printable } from "../../templates/runtime/kernel/phrases.ts";

/** Past this the log becomes `anypin.log.1`, in place of the one before. */
const LONGEST_LOG_BYTES = 1024 * 1024;

let hasWarnedOfLog = false;

export function configPath(...parts: string[]): string {
  const { XDG_CONFIG_HOME, APPDATA, HOME } = process.env;
  const base = [
    XDG_CONFIG_HOME,
    process.platform === "win32" ? APPDATA : undefined,
    HOME && join(HOME, ".config"),
  ].find((path) => path && isAbsolute(path));
  if (base) return join(base, "anypin", ...parts);
  throw new UsageError("there is no configuration folder", "set HOME or XDG_CONFIG_HOME");
}

/** The paths of a folder's YAML files, sorted. A folder that doesn't exist has none. */
export function storedFiles(folder: string): string[] {
  const path = configPath(folder);
  if (!existsSync(path)) return [];
  return attempt("read", path, () => readdirSync(path))
    .filter((name) => /^[^.].*\.yaml$/.test(name)).sort().map((name) => join(path, name));
}

export function discard(path: string): void {
  attempt("remove", path, () => rmSync(path));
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
