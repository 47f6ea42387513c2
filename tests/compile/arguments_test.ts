import assert from "node:assert/strict";
import { check, generate } from "../../src/mod.ts";

const PINOUT = '{ "targets": ["rp2040"], "pins": { "led": "auto" }, "emit": { "runtime": false } }';

Deno.test("an argument of a wrong type gives one error, and no exception", async () => {
  const cases = [
    ...[undefined, null, 5, JSON.parse(PINOUT), new ArrayBuffer(4)].map((
      odd,
    ) => [odd, {}, /pinout/]),
    [PINOUT, { lock: {} }, /"lock" must be text/],
    ['{ "targets": ["./a.json"] }', { readChipFile() {} }, /no chip file/],
  ];
  const updates = ["led", true, [null]].map((
    update,
  ) => [PINOUT, { update }, /"update" must be a list/]);
  for (const [call, tried] of [[check, cases], [generate, [...cases, ...updates]]]) {
    for (const [pinout, options, message] of tried) {
      const { ok, diagnostics } = await call(pinout, options);
      assert.deepEqual([ok, diagnostics.length], [false, 1]);
      assert.match(diagnostics[0].message, message);
    }
  }
});

Deno.test("null is as good as left out", async () => {
  for (const options of [null, { lock: null, update: null, languages: null }]) {
    assert.deepEqual(await generate(PINOUT, options), await generate(PINOUT));
    assert.deepEqual(await check(PINOUT, options), await check(PINOUT));
  }
});
