/** Boards become the files of each language. */
import { isError } from "#kernel/codes.ts";
import { deviceName } from "#kernel/hardware.ts";
import { pinsOf } from "#kernel/requests.ts";
import type { Finding } from "../diagnostics/diagnostic.ts";
import type { Emitter, OutputFile, Refusal } from "../emit/output_file.ts";
import type { Language, RuntimeChoice } from "../model/design.ts";
import type { Request } from "../model/request.ts";
import { readLanguages } from "./languages.ts";
import type { Compilation } from "./mod.ts";

const EMITTERS: Record<Language, (runtime: RuntimeChoice) => Promise<Emitter>> = {
  ts: async (runtime) => {
    const { emitTypeScript } = await import("../emit/typescript/mod.ts");
    return (board) => emitTypeScript(board, runtime);
  },
  rust: async () => (await import("../emit/rust/mod.ts")).emitRust,
  c: async () => (await import("../emit/c/mod.ts")).emitC,
};

export interface Emission extends Pick<Compilation, "diagnostics" | "truncated"> {
  /** Empty if there is any error. */
  files: OutputFile[];
}

export async function emit(
  compilation: Compilation,
  asked?: readonly Language[],
): Promise<Emission> {
  const { log, boards, requests, targetCount } = compilation;
  const { runtime = true } = compilation.emit;
  const { languages, findings } = readLanguages(asked ?? compilation.emit.languages ?? ["ts"]);
  log.add(log.hasErrors ? findings.filter(isError) : findings);
  const files: OutputFile[] = [];
  for (const language of log.hasErrors ? [] : languages) {
    const emitter = await EMITTERS[language](runtime);
    for (const board of boards) {
      const request = requests.get(board.target) as Request;
      const emitted = emitter(board);
      files.push(...emitted.files);
      const findings = emitted.refusals.map((refusal) => refusalFinding(refusal, request));
      log.add(findings, { target: board.target, device: deviceName(board) });
    }
  }
  if (!log.hasErrors && languages.includes("ts") && runtime !== false) {
    const modules = files.filter(({ path }) => path.endsWith(".ts"));
    files.push(...(await import("../emit/runtime.ts")).runtimeFiles(runtime, modules));
  }
  return { ...log.close(targetCount), files: log.hasErrors ? [] : files };
}

function refusalFinding(
  { path, message, help }: Refusal,
  { entries, bundles, target }: Request,
): Finding {
  const named = [...entries, ...bundles];
  const culprit = named.find(({ name }) => name === path) ??
    entries.flatMap(pinsOf).find((pin) => pin.path === path) ??
    named.find(({ name }) => path?.startsWith(`${name}.`));
  return { code: "unsupported", severity: "error", message, help, at: (culprit ?? target).at };
}
