/** All the built-in chips at once. `check` uses load.ts, which reads only those that it needs. */
import { nameKey } from "../../templates/runtime/kernel/spelling.ts";
import { CHIP_IDS, loadChip } from "./load.ts";
import { findModule } from "./lookup.ts";
import type { Chip } from "./schema.ts";

export { CHIP_IDS, findModule };

export const CHIPS = await Promise.all(CHIP_IDS.map(loadChip)) as readonly Chip[];

export function builtInChip(spelling: string): Chip | undefined {
  return CHIPS.find(({ id }) => id === nameKey(spelling));
}

/** The built-in chip that a module holds. */
export function chipOfModule(spelling: string): Chip | undefined {
  return CHIPS.find((chip) => findModule(chip, spelling));
}

export const MODULE_NAMES: readonly string[] = CHIPS.flatMap(({ modules = [] }) =>
  modules.flatMap(({ names }) => names)
);
