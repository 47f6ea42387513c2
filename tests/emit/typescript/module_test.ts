import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { emitTypeScript } from "../../../src/emit/typescript/mod.ts";
import { boardOf } from "../../support/mod.ts";
import { queueTypeCheck } from "../../support/type_check.ts";
import { recordingSimulator, reopened } from "../../templates/opened.ts";
import { deno } from "../../templates/peripherals/program.ts";
import { writeModules } from "./modules.ts";
import { NAMES } from "./pinouts.ts";

const { dir, modules } = await writeModules();
const assertTypes = queueTypeCheck({
  generated: dir,
  files: modules.map(({ path }) => `${dir}/${path}`),
});
const load = (path) => import(pathToFileURL(`${dir}/${path}`).href);
const source = (path) => readFileSync(`${dir}/${path}`, "utf8");
const own = (object, key) => Object.getOwnPropertyDescriptor(object, key)?.value;

Deno.test("modules are formatted at any usual width", async () => {
  for (const width of [80, 100, 200]) await deno(dir, "fmt", "--check", `--line-width=${width}`);
  for (const { sample, path } of modules) {
    // Only a name that is too long for a line excuses a statement from the formatter.
    if (/names|members|widths/.test(sample)) continue;
    assert.doesNotMatch(source(path), /deno-fmt-ignore/, path);
  }
});

Deno.test("modules are clean under the linter and the type checker", async () => {
  await deno(dir, "lint");
  await assertTypes();
});

Deno.test("pins has each pin that check reports, whatever its name", async () => {
  for (const { path, pins: reported } of modules) {
    const { pins } = await load(path);
    for (const [where, name] of Object.entries(reported)) {
      const keys = where.replace(/\[(\d+)\]/, ".$1").split(".");
      if (keys.length === 3 && keys[2] === "cs") keys.splice(1, 0, "devices");
      assert.equal(keys.reduce(own, pins).name, name, where);
    }
  }
  assert.deepEqual(Object.keys((await load("names.ts")).pins).sort(), NAMES.toSorted());
  assert.equal(globalThis.escaped, undefined);
});

Deno.test("a module and a live board do the same to a back end", async () => {
  for (const { text, target, path } of modules) {
    const resolved = await boardOf(text, target);
    const live = reopened(resolved);
    const { sim, calls } = recordingSimulator();
    const board = (await load(path)).open(sim);
    for (const { name } of [...resolved.entries, ...resolved.bundles]) {
      for (const handle of [board.take(name), live.board.take(name)]) handle.writeBits?.(0x55);
    }
    assert.equal(JSON.stringify(calls), JSON.stringify(live.calls), target);
    assert.equal(calls.length > 0, resolved.entries.length > 0);
    assert.deepEqual(board.pool.owners(), live.pool.owners());
    assert.equal(board.pool.free().length, resolved.freePins.length);
  }
});

Deno.test("the same board gives the same bytes", async () => {
  for (const { text, target, path } of modules) {
    const board = structuredClone(await boardOf(text, target));
    assert.deepEqual(emitTypeScript(board).files, [{ path, text: source(path) }]);
  }
});

Deno.test("a module has its descriptions and its masks, and imports only what it uses", async () => {
  const [{ text }] = emitTypeScript(
    await boardOf({
      targets: ["esp32"],
      pins: { data: { gpio: [18, 19, 33], mode: "output", description: "To the latch." } },
      bundles: { bus: { pins: ["data"] } },
    }),
  ).files;
  assert.match(text, /\/\*\* To the latch\. \*\/\n {2}data: List<\[Output, Output, Output\]>;/);
  assert.match(text, /bank: 0, pins: 0xc0000, runs: \[\[0b11, 18\]\]/);
  assert.match(text, /bank: 1, pins: 0x2, runs: \[\[0b100, 31\]\]/);
  assert.doesNotMatch(text, /from ".*(input|flex|peripherals|pool)/);
});
