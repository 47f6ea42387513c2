import { FLAG, TEXT } from "#kernel/forms.ts";
import type { JsonNode } from "../../json/node.ts";
import type { Design } from "../../model/design.ts";
import type { TargetView } from "./target_view.ts";
import { WORDS } from "./vocabulary.ts";

export function readEmit(node: JsonNode, view: TargetView): Design["emit"] {
  const emit = view.fields(node);
  const languages = emit.list("languages", WORDS.languages).map(({ value }) => value);
  return {
    dir: emit.get("dir", TEXT)?.value,
    languages: languages.length > 0 ? languages : undefined,
    runtime: emit.members.get("runtime")?.kind === "array"
      ? emit.list("runtime", WORDS.runtimePart).map(({ value }) => value)
      : emit.get("runtime", FLAG)?.value,
  };
}
