/** What a run may need to know of the chips in data/chips without loading them. */
import { readdirSync, readFileSync } from "node:fs";
import type { ModuleIndex } from "../src/hardware/module_index.ts";
import type { Chip } from "../src/hardware/schema.ts";
import { nameKey } from "#kernel/spelling.ts";

/** `fit` and messages list these first, and then the rest by name. */
const LISTED_FIRST = ["esp32", "esp32s2", "esp32s3"];

/** The text of the index's files, by path. */
export function chipIndex(root: URL): Record<string, string> {
  const chips = readChips(new URL("data/chips/", root));
  return {
    "data/index/chip_files.ts": importsSource(chips),
    "data/index/modules.json": modulesSource(chips),
  };
}

function readChips(folder: URL): Chip[] {
  const files = readdirSync(folder).filter((file) => file.endsWith(".json")).sort();
  const first = LISTED_FIRST.map((id) => `${id}.json`).filter((file) => files.includes(file));
  return [...new Set([...first, ...files])].map((file) => {
    const chip: Chip = JSON.parse(readFileSync(new URL(file, folder), "utf8"));
    if (file === `${chip.id}.json` && chip.id === nameKey(chip.id)) return chip;
    throw new Error(`data/chips/${file} must be named by its "id", in lower case without - or _`);
  });
}

/** Each path is spelt out, so that a bundler finds the file and gives it a chunk of its own. */
function importsSource(chips: readonly Chip[]): string {
  return [
    "// Written by `deno task refresh`.",
    "",
    "/** Loads the text of each chip's file, by the chip's id. */",
    "export const CHIP_FILES: Record<string, () => Promise<{ default: string }>> = {",
    ...chips.map(({ id }) =>
      `  "${id}": () => import("../chips/${id}.json", { with: { type: "text" } }),`
    ),
    "};",
    "",
  ].join("\n");
}

function modulesSource(chips: readonly Chip[]): string {
  const index: ModuleIndex = chips.map(({ id, name, modules = [] }) => (
    { id, name, modules: modules.flatMap(({ names }) => names) }
  ));
  return `${JSON.stringify(index, null, 2)}\n`;
}
