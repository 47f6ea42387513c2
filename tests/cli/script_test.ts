import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { generatedProgram } from "../script/generated_program.ts";
import { LOAD, PROGRAMS } from "../script/support.ts";
import { anypin, anypinAlone, ROOT, tempDir } from "../support/mod.ts";
import { queueTypeCheck } from "../support/type_check.ts";

const example = (name: string) => Deno.readTextFileSync(`${ROOT}examples/script/${name}`);

function project(files: Record<string, string>) {
  const cwd = tempDir();
  for (const [name, text] of Object.entries({ "pinout.json": example("pinout.json"), ...files })) {
    Deno.writeTextFileSync(`${cwd}/${name}`, text);
  }
  return cwd;
}

async function deno(cwd: string, ...args: string[]) {
  const { code, stdout, stderr } = await new Deno.Command(Deno.execPath(), { args, cwd }).output();
  const decoder = new TextDecoder();
  return { code, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}

const sample = project({
  "self_test.star": example("self_test.star"),
  "all.star": [
    ...PROGRAMS.map(({ source }) => source),
    ...Array.from({ length: 10 }, (_, seed) => generatedProgram(seed)),
  ].join("\n"),
  "fails #1.star": "print(1)\n1 // 0",
});
const compiled = await Array.fromAsync(["self_test", "all", "fails #1"], async (name) => ({
  name,
  ...await anypin(["script", `${name}.star`, "--out", "out"], { cwd: sample }),
}));
const modules = [`${sample}/out/self_test.ts`, `${sample}/out/all.ts`];
const assertTypes = queueTypeCheck({ generated: `${sample}/out`, files: modules });

Deno.test("a compiled script passes Deno's checks, and runs by itself as it does under run", async () => {
  const cwd = sample;
  for (const { name, code, stdout } of compiled) {
    assert.deepEqual([code, stdout], [0, `Wrote out/${name}.ts\n`]);
  }
  await assertTypes();
  for (const tool of [["lint", "out"], ["fmt", "--check", "out/script", ...modules]]) {
    const { code, stderr } = await deno(cwd, ...tool);
    assert.equal(code, 0, stderr);
  }
  const imports = Deno.readTextFileSync(`${cwd}/out/self_test.ts`).match(/^import .*/gm);
  assert.deepEqual(imports, ['import { type Pinout, Script } from "./script/mod.ts";']);

  const alone = await deno(cwd, "run", "--quiet", "out/self_test.ts");
  assert.match(alone.stdout, /^button: released\n[^]*gauge 0xf, backlight 100%\n$/);
  assert.deepEqual(alone, await anypin(["run", "self_test.star"], { cwd }));
  assert.deepEqual(
    await deno(cwd, "run", "--quiet", pathToFileURL(`${cwd}/out/fails #1.ts`).href),
    {
      code: 1,
      stdout: "1\n",
      stderr: "error: fails #1.star:2: division by zero\n",
    },
  );
});

Deno.test("gen and script share a folder, and neither undoes the other", async () => {
  const cwd = project({ "blink.star": `${LOAD}gpio.Pin("led", gpio.OUT).high()\nprint("lit")` });
  for (
    const args of [["gen"], ["script", "blink.star"], ["gen", "--check"], ["gen", "--lang", "c"]]
  ) {
    const { code, stderr } = await anypin(args, { cwd });
    assert.equal(code, 0, stderr);
  }
  assert.equal(existsSync(`${cwd}/generated/devkit.ts`), false);
  const again = await anypinAlone(["script", "blink.star"], { cwd });
  assert.equal(again.stdout, "generated/blink.ts is up to date.\n");

  // A program of the user's own can run it on a back end of its choice.
  const { default: blink } = await import(pathToFileURL(`${cwd}/generated/blink.ts`).href);
  const { Simulator } = await import(pathToFileURL(`${cwd}/generated/runtime/simulator.ts`).href);
  const backend = new Simulator();
  const seen = [];
  await blink.run({ backend, print: (line) => seen.push(line, backend.level("GPIO4")) });
  assert.deepEqual([...seen, backend.level("GPIO4")], ["lit", 1, 0]);
});

Deno.test("script writes nothing after a mistake, or over a file that isn't its own", async () => {
  const cwd = project({
    "relay.star": `${LOAD}relay = gpio.Pin(35, gpio.OUT)\n`,
    "devkit.star": "pass",
    "mine.star": "pass",
    "mine.ts": "// mine",
  });
  const refused = await anypin(["script", "relay.star"], { cwd });
  assert.equal(refused.code, 1);
  assert.match(refused.stderr, /^error\[input-only\].*\n +--> relay.star:2:18 \(target devkit/);
  assert.match(refused.stderr, / 2 \| relay = gpio.Pin\(35, gpio.OUT\)\n +\| {18}\^\^ /);

  for (
    const [args, message] of [[["devkit.star"], /module of a target/], [
      ["mine.star", "--out", "."],
      /in the way/,
    ]]
  ) {
    const { code, stderr } = await anypin(["script", ...args], { cwd });
    assert.equal(code, 2);
    assert.match(stderr, message);
  }
  assert.equal([...Deno.readDirSync(cwd)].length, 5);
  assert.equal(Deno.readTextFileSync(`${cwd}/mine.ts`), "// mine");
});
