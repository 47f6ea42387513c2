/** Every output folder has a copy of the runtime, and Deno would compile or check each anew. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { tempDir } from "./mod.ts";

const firstCopies = new Map<string, string>();
const imports: Record<string, string> = {};

function contentsOf(folder: string) {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile()).map(({ parentPath, name }) => join(parentPath, name));
  return paths.sort().map((path) => `${relative(folder, path)}\0${readFileSync(path, "utf8")}\0`)
    .join("");
}

/** Deno's flag for an import map that leads from each copy to the first with the very same files. */
export function sharedRuntimeFlag(outputFolders: string[]): string {
  for (const folder of outputFolders) {
    const runtime = contentsOf(`${folder}/runtime`);
    for (const part of ["runtime", "host", "script"]) {
      if (!existsSync(`${folder}/${part}`)) continue;
      const url = pathToFileURL(`${folder}/${part}/`).href;
      // The other parts import the runtime, so they are alike only if it is too.
      const contents = part === "runtime" ? runtime : runtime + contentsOf(`${folder}/${part}`);
      if (!firstCopies.has(contents)) firstCopies.set(contents, url);
      imports[url] = firstCopies.get(contents)!;
    }
  }
  const path = `${tempDir()}/import_map.json`;
  Deno.writeTextFileSync(path, JSON.stringify({ imports }));
  return `--import-map=${path}`;
}
