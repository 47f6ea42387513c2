/** Finds scenarios: the stored ones, the built-in ones, and files. */
import { unique } from "#kernel/collections.ts";
import { existsSync } from "node:fs";
import { quoted } from "#kernel/phrases.ts";
import { didYouMean } from "../../diagnostics/nearest.ts";
import { UsageError } from "../../diagnostics/usage_error.ts";
import { BUILT_IN } from "../../remote/scenarios/built_in/mod.ts";
import { readScenarioName } from "../../remote/scenarios/scenario.ts";
import { isFile } from "../files.ts";
import { readYamlFile, type TextFile } from "./checked_file.ts";
import { configPath, storedNames } from "./config_folder.ts";

const FOLDER = "scenarios";

/** Names that differ only in letter case are one name, as they are to some file systems. */
export function nameKey(name: string): string {
  return name.normalize().toLowerCase();
}

/** The name is escaped, so it can't lead out of the folder. */
export function storedPath(name: string): string {
  const escaped = Array.from(new TextEncoder().encode(nameKey(name)), (byte) => {
    const character = String.fromCharCode(byte);
    return /[\w-]/.test(character) ? character : `%${byte.toString(16).padStart(2, "0")}`;
  });
  return configPath(FOLDER, `${escaped.join("")}.yaml`);
}

export function isStored(name: string): boolean {
  return readScenarioName(name) !== undefined && existsSync(storedPath(name));
}

export function isBuiltIn(name: string): boolean {
  return BUILT_IN.has(nameKey(name));
}

/** Every name that `findScenario` knows, sorted. */
export function scenarioNames(): string[] {
  const stored = storedNames(FOLDER).map(nameOfFile);
  return unique([...BUILT_IN.keys(), ...stored.filter(isStored)]).sort();
}

/** A stored scenario comes before a built-in one. */
export function findScenario(name: string): TextFile {
  if (isStored(name)) return readYamlFile(storedPath(name));
  const text = BUILT_IN.get(nameKey(name));
  if (text !== undefined) return { path: `${name} (built in)`, text };
  throw unknownScenario(name);
}

/** A file that is there, by a path that has a folder or an extension; or else a name. */
export function findScenarioOrFile(nameOrPath: string): TextFile {
  const looksLikePath = /[./\\]/.test(nameOrPath);
  if (looksLikePath && isFile(nameOrPath)) return readYamlFile(nameOrPath);
  if (isStored(nameOrPath) || isBuiltIn(nameOrPath)) return findScenario(nameOrPath);
  if (looksLikePath || isFile(nameOrPath)) return readYamlFile(nameOrPath);
  throw unknownScenario(nameOrPath);
}

export function unknownScenario(name: string): UsageError {
  const help = didYouMean(name, scenarioNames(), 'store one with "scenario add FILE", or use');
  return new UsageError(`there is no scenario named ${quoted(name)}`, help);
}

function nameOfFile(escaped: string): string {
  try {
    return decodeURIComponent(escaped);
  } catch {
    return escaped;
  }
}
