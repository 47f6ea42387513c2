import assert from "node:assert/strict";
import { generate } from "../../src/mod.ts";

const PINOUT = '{ "targets": ["rp2040"], "pins": { "led": "auto" }, "emit": { "runtime": false } }';
const withLanguages = (languages) => generate(PINOUT, { languages });

Deno.test("wrong languages give an error that says what to write, and nothing else", async () => {
  const all = /"ts", "rust" or "c"/;
  const cases = [
    [["python"], all],
    [["ts", "rusty"], /did you mean "rust"/],
    ...["__proto__", "constructor", "toString", "", "ts,c"].map((name) => [[name], /"ts"/]),
    ...[null, undefined, 1, 1n, Symbol("ts"), ["ts"], Object.create(null)].map((
      odd,
    ) => [[odd], all]),
    ["rust", /a list, such as \["rust"\]/],
    ...[0, true, {}, () => {}].map((odd) => [odd, /a list/]),
  ];
  for (const [languages, advice] of cases) {
    const { ok, files, lock, diagnostics } = await withLanguages(languages);
    assert.deepEqual([ok, files, lock, diagnostics.length], [false, [], undefined, 1]);
    assert.match(diagnostics[0].message, /^the option "languages" /);
    assert.match(diagnostics[0].help, advice);
  }
});

Deno.test("languages may be in any letter case, and repeated", async () => {
  const { files } = await withLanguages(["TS", " ts", "C"]);
  assert.deepEqual(files.map(({ path }) => path), ["rp2040.ts", "rp2040.h"]);
});

Deno.test("no language gives the lock, and a warning that there are no files", async () => {
  const { ok, files, lock, diagnostics } = await withLanguages([]);
  assert.deepEqual([ok, files, diagnostics.map(({ severity }) => severity)], [true, [], [
    "warning",
  ]]);
  assert.match(lock, /"led"/);
});
