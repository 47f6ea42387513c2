/** The chips that the quick tests go over. The list is fixed, so a new chip doesn't slow them. */
import { loadChip } from "../../src/hardware/load.ts";
import type { Chip } from "../../src/hardware/schema.ts";

export const TEST_CHIP_IDS: readonly string[] = [
  "esp32",
  "esp32s2",
  "esp32s3",
  "esp32c2",
  "esp32c3",
  "esp32c5",
  "esp32c6",
  "esp32c61",
  "esp32h2",
  "esp32p4",
  "rp2040",
  "stm32f401re",
  "stm32f411ce",
];

export const TEST_CHIPS = await Promise.all(TEST_CHIP_IDS.map(loadChip)) as readonly Chip[];

export function testChip(id: string): Chip {
  const chip = TEST_CHIPS.find((chip) => chip.id === id);
  if (!chip) throw new Error(`${id} is not among the test chips`);
  return chip;
}
