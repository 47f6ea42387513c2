/** What is still worth checking in a pinout with a syntax error. */
import type { JsonNode } from "../../json/node.ts";
import { isShortForm } from "./declared_targets.ts";
import { SECTIONS } from "./vocabulary.ts";

/**
 * Removes each target, entry and bundle that is damaged anywhere, since the part that is lost could
 * change the meaning of the rest. Undefined if what is left doesn't even show the file's form.
 */
export function soundParts(root: JsonNode): JsonNode | undefined {
  const sections = SECTIONS.flatMap((key) => root.members.get(key) ?? []);
  for (const section of sections) {
    section.items = section.items.filter((item) => !item.isPartial);
    section.members = new Map([...section.members].filter(([, entry]) => !entry.isPartial));
  }
  const stays = (node: JsonNode): boolean =>
    !node.isPartial || (sections.includes(node) && node.items.length + node.members.size > 0);
  root.members = new Map([...root.members].filter(([, node]) => stays(node)));
  return sections.some(stays) || (sections.length === 0 && isShortForm(root)) ? root : undefined;
}
