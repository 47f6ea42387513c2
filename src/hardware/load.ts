/** The built-in chips, one at a time: a run needs only a few, and starts faster without the rest. */
import { nameKey } from "#kernel/spelling.ts";
import { CHIP_FILES } from "../../data/index/chip_files.ts";
import type { Chip } from "./schema.ts";

export const CHIP_IDS: readonly string[] = Object.keys(CHIP_FILES);

const loaded = new Map<string, Promise<Chip>>();

export function isBuiltIn(spelling: string): boolean {
  return Object.hasOwn(CHIP_FILES, nameKey(spelling));
}

export async function loadChip(spelling: string): Promise<Chip | undefined> {
  if (!isBuiltIn(spelling)) return undefined;
  const id = nameKey(spelling);
  if (!loaded.has(id)) loaded.set(id, CHIP_FILES[id]().then((file) => JSON.parse(file.default)));
  return await loaded.get(id);
}
