import assert from "node:assert/strict";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { writeAllByRename } from "../../../src/cli/files.ts";
import { outdated } from "../../../src/cli/output_folder.ts";
import { outputFiles } from "../../../src/script/output_files.ts";
import { writeModules } from "../../emit/typescript/modules.ts";
import { RUNTIME_SAMPLES } from "../../emit/typescript/runtime_samples.ts";
import { generatedProgram } from "../../script/generated_program.ts";
import { compile, LOAD, PROGRAMS } from "../../script/support.ts";
import { anypin, generate, ROOT } from "../../support/mod.ts";
import { freshProject, STRICTEST, TSC_VERSIONS } from "./fresh_project.ts";

/** The one setting that docs/runtime.md gives. */
const SETTING = "--rewriteRelativeImportExtensions";

const SCRIPTS = [
  ...PROGRAMS.map(({ source }) => source),
  ...Array.from({ length: 30 }, (_, seed) => generatedProgram(seed)),
  "",
  LOAD,
  `${LOAD}led = gpio.Pin("led", gpio.OUT)\nfor _ in range(3):\n  led.toggle()\n  sleep_ms(1)`,
  "unread = 1\ntwice = 1\ntwice = 2\na, (b, c) = 1, (2, 3)\n[0 for d, e in []]",
  "def f(unread, *args, **named):\n  unread = 1\n  local = 2\ng = lambda x, _: 1",
  "def f(x):\n  if x: return 1\ndef g(x):\n  for y in x: return y\ndef h(x):\n  while x: return",
  "def f(x):\n  if x: return 1\n  elif not x: return 2\n  else: return 3",
  "def even(n): return n == 0 or odd(n - 1)\ndef odd(n): return n != 0 and even(n - 1)",
  "def f(): return f\ng = lambda: g\nif True: pass\nwhile not 1: pass\nprint(1 if None else 2)",
];

async function writeModulesAndScripts(dir: string) {
  const whole = `${dir}/whole`;
  cpSync((await writeModules()).dir, whole, { recursive: true });
  for (const [n, source] of SCRIPTS.entries()) {
    const { script, findings } = await compile(source);
    // A seeded program may have a mistake that the compiler finds.
    assert.ok(script || source.startsWith("def noted"), findings[0]?.message);
    if (script) writeAllByRename(outdated(whole, outputFiles("a.star", `script${n}.ts`, script)));
  }
  cpSync((await writeModules(false)).dir, `${dir}/constants`, { recursive: true });
}

async function writeParts(dir: string) {
  for (const [n, { pinout }] of RUNTIME_SAMPLES.entries()) {
    cpSync(await generate(pinout), `${dir}/part${n}`, { recursive: true });
  }
}

for (const version of TSC_VERSIONS) {
  Deno.test(`all that anypin writes is clean under tsc ${version} --init, and stricter`, async () => {
    const { dir, run, tsc } = freshProject(version);
    run("npm", "pkg", "set", "type=module");
    await writeModulesAndScripts(dir);
    // These are the same files over again, on which an older compiler spends minutes.
    if (version === TSC_VERSIONS.at(-1)) await writeParts(dir);
    writeFileSync(`${dir}/misuse.ts`, "export const wrong: { a?: 1 } = { a: undefined };\n");
    const errors = tsc(SETTING, ...STRICTEST, "--outDir", "dist").match(/^\S.*/gm);
    assert.deepEqual(errors.filter((line) => !line.startsWith("misuse.ts")), []);
    assert.match(errors[0], /TS2375/);
  });
}

Deno.test("a new project needs what the manual says and no more, and then runs on Node", async () => {
  const { dir, run, tsc } = freshProject(TSC_VERSIONS.at(-1));
  for (const command of ["init", "gen"]) {
    assert.equal((await anypin([command], { cwd: dir })).code, 0);
  }
  writeFileSync(
    `${dir}/main.ts`,
    `import { open, pins } from "./generated/esp32c6.ts";
    import { Simulator } from "./generated/runtime/simulator.ts";
    const sim = new Simulator();
    open(sim).take("led").on();
    console.log(sim.level(pins.led.name));`,
  );
  assert.match(tsc(SETTING, "--noEmit"), /TS1295/);
  run("npm", "pkg", "set", "type=module");
  assert.deepEqual(new Set(tsc("--noEmit").match(/TS\d+/g)), new Set(["TS5097"]));
  assert.equal(tsc(SETTING, "--outDir", "dist"), "");
  assert.deepEqual(run("node", "dist/main.js"), { status: 0, output: "1\n" });

  const manual = readFileSync(`${ROOT}docs/runtime.md`, "utf8");
  for (
    const words of [`"${SETTING.slice(2)}": true`, "npm pkg set type=module", "TS1295", "TS5097"]
  ) {
    assert.ok(manual.includes(words), words);
  }
});
