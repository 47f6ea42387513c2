/** The built-in chips, one at a time: a run needs only a few, and starts faster without the rest. */
import { nameKey } from "../../templates/runtime/kernel/spelling.ts";
import type { Chip } from "./schema.ts";

const FILES: Record<string, () => Promise<{ default: string }>> = {
  esp32: () => import("../../data/chips/esp32.json", { with: { type: "text" } }),
  esp32s2: () => import("../../data/chips/esp32s2.json", { with: { type: "text" } }),
  esp32s3: () => import("../../data/chips/esp32s3.json", { with: { type: "text" } }),
  esp32c2: () => import("../../data/chips/esp32c2.json", { with: { type: "text" } }),
  esp32c3: () => import("../../data/chips/esp32c3.json", { with: { type: "text" } }),
  esp32c5: () => import("../../data/chips/esp32c5.json", { with: { type: "text" } }),
  esp32c6: () => import("../../data/chips/esp32c6.json", { with: { type: "text" } }),
  esp32c61: () => import("../../data/chips/esp32c61.json", { with: { type: "text" } }),
  esp32h2: () => import("../../data/chips/esp32h2.json", { with: { type: "text" } }),
  esp32p4: () => import("../../data/chips/esp32p4.json", { with: { type: "text" } }),
  rp2040: () => import("../../data/chips/rp2040.json", { with: { type: "text" } }),
  stm32f401re: () => import("../../data/chips/stm32f401re.json", { with: { type: "text" } }),
  stm32f411ce: () => import("../../data/chips/stm32f411ce.json", { with: { type: "text" } }),
};

export const CHIP_IDS: readonly string[] = Object.keys(FILES);

const loaded = new Map<string, Promise<Chip>>();

export function isBuiltIn(spelling: string): boolean {
  return Object.hasOwn(FILES, nameKey(spelling));
}

export async function loadChip(spelling: string): Promise<Chip | undefined> {
  if (!isBuiltIn(spelling)) return undefined;
  const id = nameKey(spelling);
  if (!loaded.has(id)) loaded.set(id, FILES[id]().then((file) => JSON.parse(file.default)));
  return await loaded.get(id);
}
