/** What `gen` wrote into a folder for each pinout, so that it removes its own stale files and no others. */
import { lstatSync, readdirSync, rmdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { sortedBy, unique } from "#kernel/collections.ts";
import type { OutputFile } from "../emit/output_file.ts";
import { decode } from "../source/decode.ts";
import { attempt, readIfPresent, TEMPORARY_NAME } from "./files.ts";
import { isGenerated } from "./output_folder.ts";

const NAME = ".anypin.json";

export class Manifest {
  readonly #dir: string;
  readonly #pinout: string;
  readonly #written: Map<string, string[]>;

  /** Several pinouts can share a folder: each has its list, by its file's name. */
  constructor(dir: string, pinout: string) {
    this.#dir = dir;
    this.#pinout = pinout;
    this.#written = parse(readIfPresent(join(dir, NAME)));
  }

  /** The paths that were written for other pinouts, and for scripts. */
  others(): string[] {
    return [...this.#written].flatMap(([pinout, paths]) => pinout === this.#pinout ? [] : paths);
  }

  /** The script whose compiled module has this path, if it is still there. */
  scriptAt(path: string): string | undefined {
    const script = [...this.#written].find(([owner, paths]) =>
      /\.star$/i.test(owner) && paths.includes(path)
    );
    return script && !path.includes("/") && isGenerated(join(this.#dir, path))
      ? script[0]
      : undefined;
  }

  /** The paths that were written for this pinout, that no pinout wants now, and that are still ours. */
  stale(current: readonly string[]): string[] {
    const wanted = new Set([...current, ...this.others()]);
    return (this.#written.get(this.#pinout) ?? []).filter((path) =>
      !wanted.has(path) && isGenerated(join(this.#dir, path))
    );
  }

  /** The manifest's file, with these paths as this pinout's. */
  listing(paths: readonly string[]): OutputFile {
    const written = new Map(this.#written).set(this.#pinout, unique(paths).sort());
    const files = Object.fromEntries(sortedBy(written, ([pinout]) => pinout));
    return { path: NAME, text: `${JSON.stringify({ version: 1, files }, null, 2)}\n` };
  }

  /** Removes files, and then the folders that this leaves empty. */
  remove(paths: readonly string[]): void {
    for (const path of paths) {
      attempt("remove", join(this.#dir, path), () => {
        rmSync(join(this.#dir, path), { force: true });
        for (let folder = dirname(path); folder !== "."; folder = dirname(folder)) {
          const full = join(this.#dir, folder);
          if (lstatSync(full).isSymbolicLink() || readdirSync(full).length > 0) break;
          rmdirSync(full);
        }
      });
    }
  }
}

/** Removes what a killed run left half-written in these folders. */
export function removeTemporaries(folders: readonly string[]): void {
  for (const folder of unique(folders)) {
    try {
      for (const name of readdirSync(folder)) {
        if (TEMPORARY_NAME.test(name)) rmSync(join(folder, name), { force: true });
      }
    } catch {
      // The output is written by now, and a leftover in a folder that is not ours to change is harmless.
    }
  }
}

/** A damaged manifest lists nothing: stale files then stay, which loses nothing. */
function parse(bytes: Uint8Array | undefined): Map<string, string[]> {
  const staysInside = (path: unknown): boolean =>
    typeof path === "string" && path.split("/").every((part) => /^[^.\\:\0][^\\:\0]*$/.test(part));
  try {
    const { version, files } = JSON.parse(decode(bytes ?? new Uint8Array()));
    const lists = version === 1 ? Object.entries<string[]>(files) : [];
    return new Map(lists.map(([pinout, paths]) => [pinout, paths.filter(staysInside)]));
  } catch {
    return new Map();
  }
}
