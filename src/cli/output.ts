/** What a pinout or a script gives, and how to put it in a folder at the cost of no other file. */
import { dirname, join } from "node:path";
import { listed, printable } from "#kernel/phrases.ts";
import { UsageError } from "../diagnostics/usage_error.ts";
import type { OutputFile } from "../emit/output_file.ts";
import { sharedWith } from "../emit/runtime.ts";
import { isFile, removeTemporaries, writeAllByRename } from "./files.ts";
import { Manifest, type Owner, type Section } from "./manifest.ts";
import { outdated, refuseForeign } from "./output_folder.ts";
import { print, printError } from "./terminal.ts";

export class Output {
  /** What the folder must hold, with the runtime's shared files fit for its other users too. */
  readonly files: OutputFile[];
  /** The files that are missing or differ, with their full paths. */
  readonly changed: OutputFile[];
  /** The files that an earlier run wrote and that nothing wants now, from the folder. */
  readonly stale: string[];
  readonly #dir: string;
  readonly #paths: string[];
  readonly #manifest: Manifest;
  /** The files that are wanted here and were written for something else, by their full paths. */
  readonly #contested: { path: string; owner: Owner }[];

  /** It only reads. `source` is the path of the pinout or the script. */
  constructor(dir: string, source: string, files: readonly OutputFile[], section?: Section) {
    this.#dir = dir;
    this.#paths = files.map(({ path }) => path);
    this.#manifest = new Manifest(dir, source, this.#paths, section);
    this.#contested = this.#paths.flatMap((path) =>
      this.#manifest.ownersOf(path).map((owner) => ({ path: join(dir, path), owner }))
    );
    this.#manifest.takeOver(this.#paths);
    this.stale = this.#manifest.stale(this.#paths);
    const others = this.#manifest.others().filter((path) => isFile(join(dir, path)));
    this.files = sharedWith(files, others);
    this.changed = outdated(dir, this.files);
  }

  /** `alongside` are files elsewhere, such as the lock, that are written only if these are. */
  write(alongside: readonly OutputFile[] = []): void {
    refuseForeign(this.changed);
    const notes = this.#contested.flatMap(({ path, owner }) => this.#settle(path, owner));
    const [dir, manifest, paths, stale] = [this.#dir, this.#manifest, this.#paths, this.stale];
    // Where letter case doesn't tell files apart, a renamed target's stale file is also its new one.
    const isReplaced = (old: string): boolean =>
      paths.some((path) => path.toLowerCase() === old.toLowerCase());
    const replaced = stale.filter(isReplaced);
    manifest.remove(replaced);
    const due = replaced.length > 0 ? outdated(dir, this.files) : this.changed;
    // The stale files stay listed until they are gone, in case this run is killed.
    const listing = outdated(dir, [manifest.listing([...paths, ...stale])]);
    writeAllByRename([...alongside, ...listing, ...due]);
    manifest.remove(stale.filter((path) => !isReplaced(path)));
    writeAllByRename(outdated(dir, [manifest.listing(paths)]));
    removeTemporaries(paths.map((path) => dirname(join(dir, path))));
    for (const note of notes) printError(`note: ${printable(note)}`);
  }

  printRemoved(): void {
    const paths = this.stale.map((path) => printable(join(this.#dir, path)));
    if (paths.length > 0) print(`Removed ${listed(paths, "and", 6)}`);
  }

  /** Throws unless the file may be taken from its owner, and gives what to tell the user then. */
  #settle(path: string, { name, mayBeRenamed, isDisputed }: Owner): string[] {
    const isChanged = this.changed.some((file) => file.path === path);
    if (!isChanged && (mayBeRenamed || isDisputed)) return [];
    if (mayBeRenamed) return [`${path} was written for ${name}, which is gone, and is replaced`];
    throw new UsageError(
      `${path} was written for ${name}`,
      "give each its own folder with --out, or their targets and scripts different names; " +
        `if ${name} has no more use for that file, remove the file. Nothing was written`,
    );
  }
}
