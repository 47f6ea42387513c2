/**
 * Which pinout or script each file of an output folder was written for. With that, a run removes its
 * own stale files, and neither removes nor replaces another's.
 */
import { existsSync, lstatSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { sortedBy, unique } from "#kernel/collections.ts";
import { UsageError } from "../diagnostics/usage_error.ts";
import type { OutputFile } from "../emit/output_file.ts";
import { openInput } from "../source/input.ts";
import { isSameFile, isTaken, readUpToLimit, realPath } from "./files.ts";
import { isGenerated, isRemovable, removeFiles } from "./output_folder.ts";

const NAME = ".anypin.json";

/** One pinout can have both its modules and its report in a folder. */
export type Section = "files" | "reports";

/**
 * Paths, by the way from the folder to their pinout or script, which holds in any checkout. A key
 * with no `/` is only a file's name, as the first release wrote it.
 */
type Lists = Map<string, string[]>;

/** Another pinout or script, which a file was written for. */
export interface Owner {
  /** From the current folder, as far as that is known. */
  name: string;
  /** It is not where it was, so it may be the source at hand, renamed or moved. */
  mayBeRenamed: boolean;
  /** The file is listed for the source at hand too. */
  isDisputed: boolean;
}

export class Manifest {
  readonly #dir: string;
  readonly #realDir: string;
  readonly #source: string;
  readonly #section: Section;
  readonly #sections: Record<Section, Lists>;
  /** The paths that were written for the source. */
  readonly #own: string[] = [];
  readonly #others: Lists = new Map();

  /** `source` is the pinout or script at hand, and `paths` are what it gives now. */
  constructor(
    dir: string,
    source: string,
    paths: readonly string[] = [],
    section: Section = "files",
  ) {
    this.#dir = dir;
    this.#realDir = realPath(dir);
    this.#source = join(realPath(dirname(source)), basename(source));
    this.#section = section;
    this.#sections = read(join(dir, NAME));
    for (const [key, listed] of this.#sections[section]) {
      if (this.#isOwn(key, listed, paths)) this.#own.push(...listed);
      else this.#others.set(key, listed);
    }
  }

  /** The paths that were written for other pinouts and scripts. */
  others(): string[] {
    return [...this.#others.values()].flat();
  }

  /** Whose generated file is at this path, unless it is the source's alone, or shared by all. */
  ownersOf(path: string): Owner[] {
    if (isShared(path)) return [];
    return [...this.#others]
      .filter(([, listed]) => listed.some((other) => this.#isSame(other, path)))
      .filter(() => isGenerated(join(this.#dir, path)))
      .map(([key]) => {
        const places = this.#placesOf(key);
        const found = places.find((place) => existsSync(place));
        return {
          name: relative(".", found ?? places[0]),
          mayBeRenamed: !found && isScript(key) === isScript(this.#source),
          isDisputed: this.#own.includes(path),
        };
      });
  }

  /** Makes these paths the source's alone. An owner that is left with no module is forgotten. */
  takeOver(paths: readonly string[]): void {
    const modules = paths.filter((path) => !isShared(path));
    for (const [key, listed] of this.#others) {
      const left = listed.filter((other) => !modules.some((path) => this.#isSame(other, path)));
      if (left.length === listed.length || !left.every(isShared)) this.#others.set(key, left);
      else {
        this.#others.delete(key);
        this.#own.push(...left);
      }
    }
  }

  /** The paths that were written for the source, that nothing wants now, and that are still ours. */
  stale(current: readonly string[]): string[] {
    const wanted = new Set([...current, ...this.others()]);
    return unique(this.#own).filter((path) => !wanted.has(path) && isRemovable(this.#dir, path));
  }

  /** The manifest's file, with these paths as the source's. */
  listing(paths: readonly string[]): OutputFile {
    const way = relative(this.#realDir, this.#source).replaceAll(sep, "/");
    const key = way.includes("/") ? way : `./${way}`;
    const sections = { ...this.#sections };
    sections[this.#section] = new Map(this.#others).set(key, unique(paths).sort());
    const { files, reports } = sections;
    const sorted = (lists: Lists): object => Object.fromEntries(sortedBy(lists, ([key]) => key));
    const contents = {
      version: 1,
      files: sorted(files),
      ...(reports.size > 0 && { reports: sorted(reports) }),
    };
    return { path: NAME, text: `${JSON.stringify(contents, null, 2)}\n` };
  }

  remove(paths: readonly string[]): void {
    removeFiles(this.#dir, paths);
  }

  #isOwn(key: string, listed: readonly string[], paths: readonly string[]): boolean {
    if (key.includes("/")) return isSameFile(resolve(this.#realDir, key), this.#source);
    if (key !== basename(this.#source)) return false;
    // A file of this name in any other folder may have written the list, so it takes one more sign.
    const isBelowSource = (resolve(this.#dir) + sep).startsWith(join(dirname(this.#source), sep));
    const stems = new Set(paths.filter((path) => !isShared(path)).map(stemOf));
    return isScript(key) || isBelowSource || listed.some((path) => stems.has(stemOf(path)));
  }

  /** Where an owner's file is, or for a bare name where it would usually be. */
  #placesOf(key: string): string[] {
    if (key.includes("/")) return [resolve(this.#realDir, key)];
    return [dirname(this.#source), dirname(this.#realDir), this.#realDir]
      .map((folder) => join(folder, key));
  }

  /** Letter case tells files apart only on some file systems. */
  #isSame(one: string, other: string): boolean {
    return one === other || one.toLowerCase() === other.toLowerCase() &&
        isSameFile(join(this.#dir, one), join(this.#dir, other));
  }
}

/** The subfolders hold the runtime, whose files serve whoever needs them. */
function isShared(path: string): boolean {
  return path.includes("/");
}

function isScript(file: string): boolean {
  return /\.star$/i.test(file);
}

function stemOf(path: string): string {
  return path.replace(/\.\w+$/, "");
}

function read(path: string): Record<Section, Lists> {
  if (!isTaken(path)) return { files: new Map(), reports: new Map() };
  if (!lstatSync(path).isFile()) {
    throw new UsageError(
      `${path} is a link or a folder, where anypin keeps the list of what it wrote`,
      "remove it, or choose another folder with --out; nothing was written",
    );
  }
  const { text } = openInput(readUpToLimit(path));
  return { files: parse(text, "files"), reports: parse(text, "reports") };
}

/** A damaged manifest lists nothing: stale files then stay, which loses nothing. */
function parse(text: string, section: Section): Lists {
  const staysInside = (path: unknown): boolean =>
    typeof path === "string" && path.split("/").every((part) => /^[^.\\:\0][^\\:\0]*$/.test(part));
  try {
    const { version, [section]: owners = {} } = JSON.parse(text);
    const lists = version === 1 ? Object.entries<string[]>(owners) : [];
    return new Map(lists.map(([key, paths]) => [key, paths.filter(staysInside)]));
  } catch {
    return new Map();
  }
}
