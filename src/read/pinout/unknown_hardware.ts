/** A chip or a module that doesn't exist. The help needs the module index, so this loads on demand. */
import { listed, quoted } from "#kernel/phrases.ts";
import type { Located } from "#kernel/place.ts";
import type { Finding } from "../../diagnostics/diagnostic.ts";
import { nearest } from "../../diagnostics/nearest.ts";
import { CHIP_IDS } from "../../hardware/load.ts";
import { chipOfModule } from "../../hardware/module_index.ts";
import type { Chip } from "../../hardware/schema.ts";

export function unknownChip({ value, at }: Located<string>): Finding {
  const owner = chipOfModule(value);
  const near = nearest(value, CHIP_IDS);
  const help = owner
    ? `that is a module: write { "chip": "${owner.id}", "module": ${
      quoted(value)
    } } as a named target`
    : near
    ? `did you mean "${near}"?`
    : `use ${listed(CHIP_IDS, "or")}; or the path of your own chip file`;
  return {
    code: "unknown-name",
    severity: "error",
    message: `unknown chip ${quoted(value)}`,
    help,
    at,
  };
}

export function unknownModule(
  { name, modules = [] }: Chip,
  { value, at }: Located<string>,
): Finding {
  const owner = chipOfModule(value);
  const near = nearest(value, modules.flatMap(({ names }) => names));
  const known = modules.length > 0
    ? `use ${listed(modules.map(({ names }) => names[0]), "or", 12)}; or `
    : "";
  const help = owner
    ? `that one holds the ${owner.name}: write "chip": "${owner.id}"`
    : near
    ? `did you mean ${quoted(near)}?`
    : `${known}leave "module" out, and list the pins that yours takes in "reserved"`;
  const message = `the ${name} has no module or package ${quoted(value)}`;
  return { code: "unknown-name", severity: "error", message, help, at };
}
