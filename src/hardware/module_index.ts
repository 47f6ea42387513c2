/** The modules of all the built-in chips. A `check` needs them only to explain a wrong name. */
import { nameKey } from "#kernel/spelling.ts";
import indexText from "../../data/index/modules.json" with { type: "text" };

/** Each chip, with the order codes of its modules and packages. */
export type ModuleIndex = { id: string; name: string; modules: string[] }[];

const INDEX: ModuleIndex = JSON.parse(indexText);

export const MODULE_NAMES: readonly string[] = INDEX.flatMap(({ modules }) => modules);

/** The built-in chip that a module holds. */
export function chipOfModule(spelling: string): { id: string; name: string } | undefined {
  const wanted = nameKey(spelling);
  return INDEX.find(({ modules }) => modules.some((name) => nameKey(name) === wanted));
}
