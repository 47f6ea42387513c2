/** `emit.runtime` as a list: each copy is whole, and has nothing to spare. */
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { TEMPLATE_IMPORTS } from "../../../data/index/template_imports.ts";
import { sharedWith } from "../../../src/emit/runtime.ts";
import { generate as generateFiles } from "../../../src/mod.ts";
import { diagnosticsOf, generate, ROOT, tempDir } from "../../support/mod.ts";
import { queueTypeCheck } from "../../support/type_check.ts";
import { deno, programIn, project, runProject } from "../../templates/peripherals/program.ts";
import { BLINK, ENTRIES, pinoutWith, RUNTIME_SAMPLES } from "./runtime_samples.ts";

const filesOf = async (pinout) => (await generateFiles(JSON.stringify(pinout))).files;
const pathsOf = async (pinout) => (await filesOf(pinout)).map(({ path }) => path);
const load = (dir, path) => import(pathToFileURL(`${dir}/${path}`).href);

const samples = await Promise.all(RUNTIME_SAMPLES.map(async ({ name, pinout }) => ({
  name,
  dir: await generate(pinout),
  paths: await pathsOf(pinout),
})));
const sample = (wanted) => samples.find(({ name }) => name === wanted);

/** What Deno finds that these files import, types too. */
async function graphOf(files: string[]) {
  const root = `${tempDir()}/root.ts`;
  writeFileSync(root, files.map((file) => `import "${pathToFileURL(file)}";`).join("\n"));
  const { modules } = JSON.parse(
    (await deno(ROOT, "info", "--json", "--no-config", root)).join(""),
  );
  return new Map(modules.map(({ specifier, error, dependencies = [] }) => {
    assert.equal(error, undefined);
    const imported = dependencies.map(({ code, type }) => fileURLToPath((code ?? type).specifier));
    return [fileURLToPath(specifier), imported];
  }));
}

Deno.test("the index has the imports that Deno finds", async () => {
  const full = (path) => `${ROOT}templates/${path}`;
  const graph = await graphOf(Object.keys(TEMPLATE_IMPORTS).map(full));
  for (const [path, imported] of Object.entries(TEMPLATE_IMPORTS)) {
    assert.deepEqual(imported.map(full).sort(), graph.get(full(path)).sort(), path);
  }
});

Deno.test("each copy is just what its module and its entry points import", async () => {
  const isEntryPoint = (path) => /^[^/]+$|\/(mod|simulator|backends\/registers)\.ts$/.test(path);
  const graph = await graphOf(
    samples.flatMap(({ dir, paths }) => paths.filter(isEntryPoint).map((path) => `${dir}/${path}`)),
  );
  for (const { name, dir, paths } of samples) {
    const reached = [...graph.keys()].filter((file) => file.startsWith(`${dir}/`));
    assert.deepEqual(reached.map((file) => file.slice(dir.length + 1)).sort(), paths.sort(), name);
  }
});

Deno.test("each kind of entry runs on its own copy of the simulator", async () => {
  for (const name of Object.keys(ENTRIES).filter((name) => name !== "nothing")) {
    const { dir } = sample(name);
    const { Simulator } = await load(dir, "runtime/simulator.ts");
    const board = (await load(dir, "esp32s2.ts")).open(new Simulator());
    const handle = board.take("one");
    assert.throws(() => board.take("one"), { kind: "taken" }, name);
    handle.release();
    assert.throws(() => board.pool, /add 'pool' to emit.runtime/, name);
  }
});

Deno.test("each part loads, and brings no other", async () => {
  const PARTS = {
    simulator: ["runtime/simulator.ts", "Simulator", "runtime/sim/"],
    firmata: ["host/firmata/mod.ts", "connectFirmata", "host/"],
    ecma419: ["runtime/backends/ecma419/mod.ts", "Ecma419", "runtime/backends/ecma419/"],
    registers: ["runtime/backends/registers.ts", "Registers", "runtime/backends/register"],
    pool: ["runtime/mod.ts", "withPool", "runtime/pool/"],
    remote: ["runtime/remote/mod.ts", "Controls", "runtime/remote/control"],
  };
  const manual = readFileSync(`${ROOT}docs/runtime.md`, "utf8");
  for (const [part, [path, name]] of Object.entries(PARTS)) {
    const { dir, paths } = sample(part);
    assert.equal(typeof (await load(dir, path))[name], "function", part);
    assert.equal("registers" in await load(dir, "esp32s2.ts"), part === "registers");
    for (const [other, [, , prefix]] of Object.entries(PARTS)) {
      assert.equal(paths.some((one) => one.startsWith(prefix)), other === part, `${part} ${other}`);
    }
    assert.match(manual, new RegExp(`^\\| \`${part}\` .*\`${path}\``, "m"));
  }
});

Deno.test("an LED and a button on the simulator take 30 files", () => {
  assert.equal(sample("simulator").paths.length, 30);
});

Deno.test("the pool, a bus and RMT bring what programs use with them", async () => {
  const { dir } = sample("simulator and pool");
  const sim = new (await load(dir, "runtime/simulator.ts")).Simulator();
  const { pool } = (await load(dir, "esp32s2.ts")).open(sim);
  pool.pwm({ gpio: 7, frequency: 50 }).setDuty(0.5);
  assert.deepEqual(sim.pwmWave(7), { frequency: 50, duty: 0.5 });
  const names = async (dir) => Object.keys(await load(dir, "runtime/mod.ts"));
  assert.deepEqual(await names(dir), await names(`${ROOT}templates`));
  assert.ok((await names(sample("i2c").dir)).includes("defineDriver"));
  assert.ok((await names(sample("rmt").dir)).includes("encodeWs2812"));
});

Deno.test("several targets share one copy, which serves them all", async () => {
  const { files } = await generateFiles(JSON.stringify({
    targets: ["esp32s2", "rp2040"],
    pins: {
      knob: { gpio: { esp32s2: 1, rp2040: null }, mode: "analog" },
      probe: { rp2040: 2, default: null },
    },
    emit: { runtime: [] },
  }));
  const paths = files.map(({ path }) => path);
  assert.equal(new Set(paths).size, paths.length);
  for (const path of ["peripherals/analog.ts", "gpio/flex.ts"]) {
    assert.ok(paths.includes(`runtime/${path}`), path);
  }
});

Deno.test("true is the same as leaving it out, and has every template but the stand-ins", async () => {
  const whole = await filesOf(pinoutWith(undefined));
  assert.deepEqual(await filesOf(pinoutWith(true)), whole);
  for (const path of Object.keys(TEMPLATE_IMPORTS)) {
    const copy = whole.find((file) => file.path === path);
    if (path.endsWith(".small.ts")) assert.equal(copy, undefined);
    else assert.ok(copy.text.endsWith(readFileSync(`${ROOT}templates/${path}`, "utf8")), path);
  }
});

Deno.test("beside a whole copy, a small one has the whole one's text", async () => {
  const whole = await filesOf(pinoutWith(true, ENTRIES.i2c));
  const others = whole.map(({ path }) => path);
  for (const file of sharedWith((await filesOf(pinoutWith(["firmata"]))).slice(1), others)) {
    assert.deepEqual(file, whole.find(({ path }) => path === file.path));
  }
});

Deno.test("a wrong runtime is told what to write", async () => {
  const cases = [
    [["simulater"], "/emit/runtime/0", /did you mean "simulator"/],
    [["pool", "__proto__"], "/emit/runtime/1", /"simulator", "firmata", .* or "remote"/],
    ["simulator", "/emit/runtime", /a list such as \["simulator"\]/],
    ["false", "/emit/runtime", /without quotes: false/],
    [null, "/emit/runtime", /true, false, or a list/],
  ];
  for (const [runtime, place, advice] of cases) {
    const [{ code, pointer, help }, ...rest] = await diagnosticsOf(pinoutWith(runtime));
    assert.deepEqual([code, pointer, rest], ["schema", place, []]);
    assert.match(help, advice);
  }
  assert.deepEqual(
    await pathsOf(pinoutWith([" Simulator", "SIMULATOR"], BLINK)),
    await pathsOf(pinoutWith(["simulator"])),
  );
});

const EXAMPLES = ["blink", "motion", "ring"];
const examples = await Promise.all(EXAMPLES.map(async (name) => {
  const read = (file) => readFileSync(`${ROOT}examples/${name}/${file}`, "utf8");
  const sources = [...Deno.readDirSync(`${ROOT}examples/${name}`)]
    .filter((entry) => entry.name.endsWith(".ts")).map(({ name }) => [name, read(name)]);
  const pinout = { ...JSON.parse(read("pinout.json")), emit: { runtime: ["simulator"] } };
  return await project(pinout, Object.fromEntries(sources));
}));
const assertTypes = queueTypeCheck(...examples.map((dir) => programIn(dir, "main.ts")));

Deno.test("examples of pins, a driver and a strip need only the simulator", async () => {
  await assertTypes();
  assert.deepEqual((await runProject(examples[0], "--allow-read", "main.ts")).slice(0, 2), [
    "0 ms: on",
    "500 ms: off",
  ]);
});
