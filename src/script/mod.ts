/** Starlark to TypeScript: text, then a syntax tree, then what its names mean, then code. */
import { Script, type ScriptBody } from "../../templates/script/mod.ts";
import type { Pinout } from "../../templates/script/pinout.ts";
import type { Finding } from "../diagnostics/diagnostic.ts";
import { MAX_FINDINGS } from "../diagnostics/limits.ts";
import type { Board } from "../model/board.ts";
import { checkExpression, checkPin } from "./checks.ts";
import { emitScript } from "./emit/statements.ts";
import { ParseError } from "./mistake.ts";
import { pinoutOf } from "./pinout.ts";
import { Resolution } from "./resolver.ts";
import { parse } from "./syntax/statements.ts";
import type { Statement } from "./syntax/tree.ts";

export interface CompiledScript {
  /** A function of the proxy: both JavaScript and strict TypeScript. */
  body: string;
  /** Absent if the script doesn't load `gpio.star`. */
  pinout?: Pinout;
}

/** There is a `script` only if no finding is an error. */
export interface Outcome {
  script?: CompiledScript;
  findings: Finding[];
}

/** `findBoard` is called only for a script that needs one. If it gives none, there is no script. */
export async function compileScript(
  source: string,
  findBoard: () => Board | undefined | Promise<Board | undefined>,
): Promise<Outcome> {
  let statements: Statement[];
  try {
    statements = parse(source);
  } catch (error) {
    if (error instanceof ParseError) return { findings: [error.finding] };
    throw error;
  }

  const resolution = new Resolution(statements);
  const board = resolution.loadsGpio ? await findBoard() : undefined;
  const pinout = board && pinoutOf(board);
  const errors = resolution.findings.slice(0, MAX_FINDINGS);
  const warnings: Finding[] = [];
  for (const node of resolution.expressions) {
    if (errors.length >= MAX_FINDINGS) break;
    const pinFindings = board && pinout ? checkPin(node, resolution, board, pinout) : [];
    for (const finding of [...checkExpression(node, resolution), ...pinFindings]) {
      (finding.severity === "error" ? errors : warnings).push(finding);
    }
  }
  const findings = [...errors, ...warnings].slice(0, MAX_FINDINGS);
  if (errors.length > 0 || (resolution.loadsGpio && !board)) return { findings };
  return { findings, script: { body: emitScript(source, statements, resolution), pinout } };
}

/** The script in this process. Every name in its body is its own, or is `$`. */
export function instantiate(file: string, { body, pinout }: CompiledScript): Script {
  return new Script(file, pinout, new Function(`"use strict"; return ${body};`)() as ScriptBody);
}
