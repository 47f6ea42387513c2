/** The user's own scenarios, schedules and log. */
import { existsSync, readdirSync, rmSync } from "node:fs";
import { basename, isAbsolute, join } from "node:path";
import process from "node:process";
import { UsageError } from "../../diagnostics/usage_error.ts";
import { attempt } from "../files.ts";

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

/** The names of a folder's YAML files, sorted, without their ending. It need not exist. */
export function storedNames(folder: string): string[] {
  const path = configPath(folder);
  if (!existsSync(path)) return [];
  return attempt("read", path, () => readdirSync(path))
    .filter((name) => /^[^.].*\.yaml$/.test(name)).sort().map((name) => basename(name, ".yaml"));
}

export function discard(path: string): void {
  attempt("remove", path, () => rmSync(path));
}
