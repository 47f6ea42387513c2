import { deepStrictEqual, match, strictEqual } from "node:assert";
import { check, generate } from "../../src/mod.ts";
import { on } from "../support/expect.ts";

const analog = { gpio: "auto", mode: "analog" };
const text = (pins: object, chip = "rp2040") => JSON.stringify(on(chip, { pins }));
const lockOf = (pins: object, target = "t") =>
  JSON.stringify({ version: 1, targets: { [target]: { chip: "rp2040", pins } } });

Deno.test("the lock is versioned and sorted, with a pin a line, and holds only what was chosen", async () => {
  const { lock } = await generate(text({ b10: "auto", b2: "auto", a: 9 }));
  const pins = { b2: "GPIO2", b10: "GPIO3" };
  strictEqual(
    lock,
    `${JSON.stringify({ version: 1, targets: { t: { chip: "rp2040", pins } } }, null, 2)}\n`,
  );
  strictEqual((await generate(text({ a: 9 }))).lock, undefined);
});

Deno.test("a locked pin stays through edits, though a fresh choice would differ", async () => {
  const lock = lockOf({ m: "GPIO29", n: "GPIO2", gone: "GPIO3" });
  const result = await generate(text({ a: "auto", n: "auto", m: "auto" }), { lock });
  deepStrictEqual(result.targets.t.pins, { a: "GPIO3", n: "GPIO2", m: "GPIO29" });
  deepStrictEqual(JSON.parse(result.lock!).targets.t.pins, { a: "GPIO3", m: "GPIO29", n: "GPIO2" });
});

Deno.test("a renamed target keeps its pins; one with another chip starts anew", async () => {
  strictEqual(
    (await check(text({ a: "auto" }), { lock: lockOf({ a: "GPIO29" }, "old") })).targets.t.pins.a,
    "GPIO29",
  );
  strictEqual(
    (await check(text({ a: "auto" }, "esp32"), { lock: lockOf({ a: "GPIO29" }) })).ok,
    true,
  );
});

Deno.test("lock-conflict names the fewest to move, and update moves only those", async () => {
  const lock = lockOf({ x: "GPIO26", y: "GPIO27", keep: "GPIO20" });
  const pinout = text({ x: analog, y: "auto", keep: "auto", a: analog, b: analog, c: analog });
  const [conflict, ...rest] = (await check(pinout, { lock })).diagnostics;
  deepStrictEqual([conflict.code, conflict.pointer, rest], ["lock-conflict", "/pins/y", []]);
  match(conflict.message, /1 locked pin: "y" from GPIO27 to GPIO2$/);
  for (const update of [[], ["y"], ["y", "keep"]]) {
    const { x, y, keep } = (await generate(pinout, { lock, update })).targets.t.pins;
    deepStrictEqual([x, y, keep], ["GPIO26", "GPIO2", "GPIO20"]);
  }
  const refused = await generate(pinout, { lock, update: ["keep"] });
  deepStrictEqual([refused.diagnostics[0].code, refused.files, refused.lock], [
    "lock-conflict",
    [],
    undefined,
  ]);
});

Deno.test("writing a locked pin for another entry is a lock-conflict that names both", async () => {
  const [{ code, reason }] =
    (await check(text({ a: "auto", b: 5 }), { lock: lockOf({ a: "GPIO5" }) })).diagnostics;
  deepStrictEqual([code, reason], [
    "lock-conflict",
    'the lock has it on GPIO5, and "b" needs GPIO5',
  ]);
});

Deno.test("what no move could mend is not blamed on the lock", async () => {
  const pinout = text({ a: { ...analog, gpio: Array(5).fill("auto") } });
  const { diagnostics } = await check(pinout, { lock: lockOf({ "a[0]": "GPIO26" }) });
  deepStrictEqual(diagnostics.map(({ code }) => code), ["out-of-resources"]);
});

Deno.test("locked fails only if the lock is missing or would change", async () => {
  const codes = async (pins: object, lock?: string) =>
    (await check(text(pins), { lock, locked: true })).diagnostics.map(({ code }) => code);
  const lock = lockOf({ a: "GPIO9" });
  deepStrictEqual([await codes({ a: 1 }), await codes({ a: "auto" }, lock)], [[], []]);
  for (const [pins, old] of [[{ a: "auto" }], [{ a: "auto", b: "auto" }, lock], [{ a: 9 }, lock]]) {
    deepStrictEqual(await codes(pins, old), ["lock-outdated"]);
  }
});

Deno.test("a damaged lock is an error in the lock, and no update replaces it", async () => {
  const damaged = {
    '{\n<<<<<<< HEAD\n"version": 1': /damaged: .*merge conflict/,
    "": /damaged: the file is empty/,
    '{ "version": 1 }': /damaged: .*no "targets"/,
    '{ "version": 2, "targets": {} }': /upgrade anypin/,
  };
  for (const [lock, words] of Object.entries(damaged)) {
    const { diagnostics: [{ file, message, help }], ...result } = await generate(
      text({ a: "auto" }),
      { lock, update: [] },
    );
    deepStrictEqual([file, result.files, result.lock, result.targets], [
      "pinout.lock.json",
      [],
      undefined,
      {},
    ]);
    match(`${message} ${help}`, words);
  }
});

Deno.test("an entry that is wrong on a locked pin is one mistake, with no lock-conflict", async () => {
  const { diagnostics } = await check(text({ a: "auto", b: { gpio: 2, mode: "analog" } }), {
    lock: lockOf({ a: "GPIO2" }),
  });
  deepStrictEqual(diagnostics.map(({ code }) => code), ["wrong-function"]);
});

Deno.test("lock-conflict says why the locked pin no longer works", async () => {
  const { diagnostics } = await check(text({ a: analog }), { lock: lockOf({ a: "GPIO2" }) });
  match(diagnostics[0].reason!, /"a" must read an analog level, which GPIO2 can't/);
});

Deno.test("a lock holds its pins however its chip is spelled", async () => {
  const lock = lockOf({ a: "GPIO9" }).replace("rp2040", "RP2040");
  strictEqual((await check(text({ a: "auto" }), { lock })).targets.t.pins.a, "GPIO9");
});

Deno.test("a later release's lock is not called damaged", async () => {
  const { diagnostics } = await check(text({ a: "auto" }), { lock: '{ "version": 2, "x": 1 }' });
  deepStrictEqual(diagnostics.map(({ help }) => help), [
    "the file is for a later anypin: upgrade anypin",
  ]);
});

Deno.test("no move is named for an entry whose settings are wrong", async () => {
  const peripherals = { a: { type: "pwm", gpio: "auto", frequency: "1GHz" } };
  const pinout = JSON.stringify(on("rp2040", { pins: { b: 5 }, peripherals }));
  const { diagnostics } = await check(pinout, { lock: lockOf({ a: "GPIO5" }) });
  deepStrictEqual(diagnostics.map(({ code }) => code), ["bad-frequency"]);
});
