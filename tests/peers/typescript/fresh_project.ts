/** A new user's TypeScript project, made by the real `npm init` and `tsc --init`. */
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { homedir } from "node:os";
import { tempDir } from "../../support/mod.ts";

const CACHE = `${Deno.env.get("XDG_CACHE_HOME") || `${homedir()}/.cache`}/anypin-tests`;

export const TSC_VERSIONS = ["5.9.3", "7.1.2"];

export const tscPath = (version: string) => `${CACHE}/typescript-${version}/node_modules/.bin/tsc`;

/** The checks that `tsc --init` leaves off. */
export const STRICTEST = [
  "--noImplicitOverride",
  "--noImplicitReturns",
  "--noPropertyAccessFromIndexSignature",
  "--noUnusedLocals",
  "--noUnusedParameters",
  "--noFallthroughCasesInSwitch",
  "--erasableSyntaxOnly",
];

export function freshProject(version: string) {
  const dir = tempDir();
  function run(command: string, ...args: string[]) {
    const { error, status, stdout, stderr } = spawnSync(command, args, {
      cwd: dir,
      encoding: "utf8",
    });
    assert.ifError(error);
    return { status, output: stdout + stderr };
  }
  assert.equal(run("npm", "init", "--yes").status, 0);
  assert.equal(run(tscPath(version), "--init").status, 0);
  const tsc = (...flags: string[]) => run(tscPath(version), "--pretty", "false", ...flags).output;
  return { dir, run, tsc };
}
