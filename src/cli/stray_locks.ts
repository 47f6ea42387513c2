/** The locks in a folder whose pinouts are not there. */
import { readdirSync, statSync } from "node:fs";
import { lockPathOf } from "./project.ts";
import { readUpToLimit } from "./read_files.ts";

/** Listing the folder for each of its thousand pinouts would take the square of that. */
let last: { folder: string; changed: bigint; names: string[] } | undefined;

/** `folder` has its last separator, or is empty. One that can't be listed has none. */
export function strayLocks(folder: string): Map<string, Uint8Array> {
  try {
    const changed = statSync(`${folder}.`, { bigint: true }).mtimeNs;
    if (last?.folder !== folder || last.changed !== changed) {
      last = { folder, changed, names: strayNames(`${folder}.`) };
    }
    return new Map(last.names.map((name) => [name, readUpToLimit(folder + name)]));
  } catch {
    return new Map();
  }
}

function strayNames(folder: string): string[] {
  const names = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => !entry.isDirectory()).map(({ name }) => name);
  const owned = new Set(names.map(lockPathOf));
  return names.filter((name) => /\.lock\.json$/i.test(name) && !owned.has(name)).sort();
}
