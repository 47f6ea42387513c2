/** A pinout's text becomes one request for each target. */
import { loadChip } from "../../hardware/load.ts";
import type { Chip } from "../../hardware/schema.ts";
import type { Finding } from "../../diagnostics/diagnostic.ts";
import { MAX_FINDINGS } from "../../diagnostics/limits.ts";
import { type JsonNode, parseJson } from "../../json/parse.ts";
import { type DeclaredTarget, declaredTargets, isPath } from "./declared_targets.ts";
import { readRequest, repeatedNames } from "./read_request.ts";
import type { Located, Request } from "../../model/request.ts";
import { Settings, TargetView } from "./settings.ts";
import { PinoutValidator } from "./validate.ts";
import type { Word } from "./vocabulary.ts";

export type Language = Word<"languages">;

export interface PinoutFile {
  targets: DeclaredTarget[];
  /** The mistakes that are not one target's. */
  findings: Finding[];
  emit: { dir?: string; languages?: Language[] };
  /** Undefined for a target whose chip is unknown. The findings are that target's own. */
  requestFor(
    target: DeclaredTarget,
  ): Promise<{ request: Request; findings: Finding[] } | undefined>;
}

/** Gives a user's chip, or reports why it can't. */
export type ChipLoader = (
  path: Located<string>,
) => Promise<Chip | undefined>;

export async function readPinout(text: string, loadChipFile: ChipLoader): Promise<PinoutFile> {
  const parsed = parseJson(text);
  const { root } = parsed;
  if (!root) {
    return {
      targets: [],
      findings: parsed.findings,
      emit: {},
      requestFor: () => Promise.resolve(undefined),
    };
  }

  const { targets, findings } = declaredTargets(root);
  const files = new Map<string, Chip | undefined>();
  for (const target of targets) {
    const { spelling } = target;
    if (!spelling || findings.length > MAX_FINDINGS) continue;
    if (isPath(spelling.value)) {
      if (!files.has(spelling.value)) files.set(spelling.value, await loadChipFile(spelling));
      target.chip = files.get(spelling.value);
    } else if (!(target.chip = await loadChip(spelling.value))) {
      findings.push({
        ...(await import("./unknown_hardware.ts")).unknownChip(spelling),
        target: target.name,
      });
    }
  }
  const validator = new PinoutValidator(root, targets);
  return {
    targets,
    findings: [...parsed.findings, ...findings, ...validator.findings, ...repeatedNames(root)],
    emit: readEmit(root, new TargetView({ name: "", at: root }, validator)),
    async requestFor(target) {
      // A validator that stopped early has not said which objects are by target.
      if (!target.chip || validator.findings.length > MAX_FINDINGS) return undefined;
      const view = new TargetView(target, validator);
      return { request: await readRequest(root, view, target.chip), findings: view.findings };
    },
  };
}

function readEmit(root: JsonNode, view: TargetView): PinoutFile["emit"] {
  const node = root.members.get("emit");
  if (!node) return {};
  const emit = new Settings(view, node);
  const languages = emit.words("languages").map(({ value }) => value);
  return {
    dir: emit.read<string>("dir")?.value.trim(),
    languages: languages.length > 0 ? languages : undefined,
  };
}
