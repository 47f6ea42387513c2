/** The locks whose pinouts are not there, in a pinout's folder and in the current one. */
import { unique } from "#kernel/collections.ts";
import type { StrayLocks } from "../resolve/lock/stray.ts";
import { lockPathOf } from "./project.ts";
import { readUpToLimit } from "./read_files.ts";
import { system } from "./system.ts";

/** Listing a folder for each of its thousand pinouts would take the square of that. */
const listings = new Map<string, { changed?: number; names: string[] }>();

/** `folder` has its last separator, or is empty. */
export function strayLocks(folder: string, ownPath: string): StrayLocks {
  return { strays: new Map(unique([folder, ""]).flatMap(straysIn)), ownPath };
}

/** A folder that can't be listed has none. */
function straysIn(folder: string): [string, Uint8Array][] {
  try {
    const changed = system.changedAt(`${folder}.`);
    let listing = listings.get(folder);
    if (!changed || listing?.changed !== changed) {
      listing = { changed, names: strayNames(`${folder}.`) };
    }
    listings.set(folder, listing);
    return listing.names.map((name) => [folder + name, readUpToLimit(folder + name)]);
  } catch {
    return [];
  }
}

function strayNames(folder: string): string[] {
  const names = system.filesIn(folder);
  const owned = new Set(names.map(lockPathOf));
  return names.filter((name) => /\.lock\.json$/i.test(name) && !owned.has(name)).sort();
}
