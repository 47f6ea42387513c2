/** Reads the imports of templates and generated modules, which are formatted and never dynamic. */
import { unique } from "#kernel/collections.ts";
import type { OutputFile } from "../output_file.ts";

const STATEMENT = /^((?:import|export) (?:type )?(?:\{[^}]*\}|\*(?: as \w+)?)) from "([^"]+)";/gm;

/** Each `import` and `export ... from`. Its `head` is all that comes before `from`. */
export function statementsWithImports(text: string): { head: string; specifier: string }[] {
  return Array.from(text.matchAll(STATEMENT), ([, head, specifier]) => ({ head, specifier }));
}

/** The paths that a file imports, from the output folder. Types count: a copy must type-check. */
export function importsOf({ path, text }: OutputFile): string[] {
  return unique(statementsWithImports(text).map(({ specifier }) => pathFrom(path, specifier)));
}

export function pathFrom(importer: string, specifier: string): string {
  const folder = importer.slice(0, importer.lastIndexOf("/") + 1);
  return new URL(specifier, `file:///${folder}`).pathname.slice(1);
}
