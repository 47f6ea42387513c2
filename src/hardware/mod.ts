/** All the built-in chips at once. Whatever needs only some of them uses load.ts. */
import { CHIP_IDS, loadChip } from "./load.ts";
import { findModule } from "./lookup.ts";
import type { Chip } from "./schema.ts";

export { CHIP_IDS, findModule };

export const CHIPS = await Promise.all(CHIP_IDS.map(loadChip)) as readonly Chip[];
