import assert from "node:assert/strict";
import { renameSync, writeFileSync } from "node:fs";
import { generate, tempDir } from "../../support/mod.ts";
import { sharedRuntimeFlag } from "../../support/shared_runtime.ts";

/** A new folder with these files, and the pinout's modules in `generated`. */
export async function project(pinout, files) {
  const dir = tempDir();
  renameSync(await generate(pinout), `${dir}/generated`);
  for (const [name, text] of Object.entries(files)) writeFileSync(`${dir}/${name}`, text);
  return dir;
}

/** Runs Deno there, and gives the lines that it printed. */
export async function deno(cwd, ...args) {
  const env = { NO_COLOR: "1" };
  const { code, stdout, stderr } = await new Deno.Command(Deno.execPath(), { args, cwd, env })
    .output();
  assert.equal(code, 0, new TextDecoder().decode(stderr));
  return new TextDecoder().decode(stdout).trimEnd().split("\n");
}

/** `deno run` in a project. */
export function runProject(dir, ...args) {
  return deno(dir, "run", sharedRuntimeFlag([`${dir}/generated`]), ...args);
}

/** Files of a project, for `queueTypeCheck`. */
export function programIn(dir, ...files) {
  return { generated: `${dir}/generated`, files: files.map((file) => `${dir}/${file}`) };
}
