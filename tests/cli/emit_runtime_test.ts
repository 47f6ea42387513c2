/** `emit.runtime` in a folder that commands write to again and again. */
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { pinoutWith } from "../emit/typescript/runtime_samples.ts";
import { LOAD } from "../script/support.ts";
import { anypin, tempDir } from "../support/mod.ts";
import { deno } from "../templates/peripherals/program.ts";

const listing = (cwd) => readdirSync(`${cwd}/generated`, { recursive: true }).sort();

async function succeed(cwd, ...args) {
  const { code, stdout, stderr } = await anypin(args, { cwd });
  assert.equal(code, 0, stderr);
  return stdout;
}

async function gen(cwd, runtime) {
  writeFileSync(`${cwd}/pinout.json`, JSON.stringify(pinoutWith(runtime)));
  await succeed(cwd, "gen");
  return cwd;
}

Deno.test("less runtime leaves just what a first run would write", async () => {
  const cwd = await gen(tempDir(), undefined);
  for (const runtime of [["simulator", "pool"], ["simulator"], ["firmata"], false]) {
    assert.deepEqual(listing(await gen(cwd, runtime)), listing(await gen(tempDir(), runtime)));
  }
  assert.deepEqual(listing(cwd), [".anypin.json", "esp32s2.ts"]);
});

Deno.test("a script runs, and stays compiled, however little runtime gen writes", async () => {
  const cwd = await gen(tempDir(), ["simulator"]);
  const source = `${LOAD}gpio.Pin("led", gpio.OUT).on()\nprint(gpio.PWM(7, 50).frequency())`;
  writeFileSync(`${cwd}/a.star`, source);
  await succeed(cwd, "script", "a.star");
  assert.ok(!existsSync(`${cwd}/generated/host`));
  for (const runtime of [["simulator"], false]) {
    await gen(cwd, runtime);
    assert.deepEqual(await deno(cwd, "run", "generated/a.ts"), ["50"]);
  }
  assert.equal(await succeed(cwd, "run", "a.star"), "50\n");
});

Deno.test("pinouts and scripts in one folder share a copy, and none undoes another", async () => {
  const cwd = await gen(tempDir(), ["simulator"]);
  const read = (path) => readFileSync(`${cwd}/generated/runtime/${path}`, "utf8");
  const varying = () => ["mod.ts", "simulator.ts", "optional_pool.ts"].map(read);
  const small = varying();
  async function genOther(runtime) {
    const pinout = { ...pinoutWith(runtime), targets: ["rp2040"] };
    writeFileSync(`${cwd}/other.json`, JSON.stringify(pinout));
    await succeed(cwd, "gen", "other.json");
    await succeed(cwd, "gen", "--check");
  }
  await genOther(true);
  assert.match(read("optional_pool.ts"), /pool\/pool\.ts/);
  await genOther(false);
  assert.deepEqual(varying(), small);

  writeFileSync(`${cwd}/a.star`, "print(1)");
  await succeed(cwd, "script", "a.star");
  await succeed(cwd, "gen", "--check");
});

Deno.test("what init says comes true", async () => {
  const cwd = tempDir();
  const said = await succeed(cwd, "init", "--chip", "rp2040");
  await succeed(cwd, "gen");
  const [module] = /generated\/\S+\.ts/.exec(said);
  writeFileSync(
    `${cwd}/main.ts`,
    `import { open, pins } from "./${module}";
    import { Simulator } from "./generated/runtime/simulator.ts";
    const sim = new Simulator();
    open(sim).take("led").on();
    console.log(sim.level(pins.led.name));`,
  );
  assert.deepEqual(await deno(cwd, "run", "main.ts"), ["1"]);
  assert.ok(!existsSync(`${cwd}/generated/runtime/pool`));

  const pinout = JSON.parse(readFileSync(`${cwd}/pinout.json`, "utf8"));
  pinout.emit.runtime.push(...said.match(/^For a real board.*/m)[0].match(/(?<=")\w+(?=")/g));
  writeFileSync(`${cwd}/pinout.json`, JSON.stringify(pinout));
  await succeed(cwd, "gen");
  assert.ok(existsSync(`${cwd}/generated/host/firmata/mod.ts`));
});
