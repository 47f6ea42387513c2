import { deepStrictEqual, strictEqual } from "node:assert";
import { findPin } from "#kernel/pin_names.ts";
import { check } from "../../../src/mod.ts";
import { expectDiagnostics, expectOne, on } from "../../support/expect.ts";
import { boardOf } from "../../support/mod.ts";

Deno.test("a gap between digits is never thrown away", async () => {
  const pins = ["P0_13", "P0_03", "P1_10", "P11_0"].map((name, number) => ({ name, number }));
  const found = (name: string) => findPin({ name: "Mine", namesOnly: true, pins }, name)?.name;
  deepStrictEqual(["p0-13", "P0_3", "P00_013", "P1_10", "P11_0"].map(found), [
    "P0_13",
    "P0_03",
    "P0_13",
    "P1_10",
    "P11_0",
  ]);
  deepStrictEqual(["P1_3", "P13", "P013", "P110"].map(found), Array(4).fill(undefined));
  for (const gpio of ["1_8", "GPIO1_8"]) {
    await expectOne(on("esp32s3", { pins: { a: gpio } }), "no-such-pin");
  }
});

Deno.test("reserved takes ranges, however they are written", async () => {
  const reserved = async (chip: string, range: string) =>
    Object.entries((await boardOf(on({ chip, reserved: [range] }, {}))).reservedPins)
      .filter(([, { kind }]) => kind === "reserved").map(([name]) => name).join();
  for (
    const range of ["1-3", "1 - 3", "3-1", "1–3", "1..3", "GPIO1-GPIO3", "io1-3", "GPIO1 to GPIO3"]
  ) {
    strictEqual(await reserved("esp32s3", range), "GPIO1,GPIO2,GPIO3", range);
  }
  strictEqual(await reserved("esp32", "23-25"), "GPIO23,GPIO25");
  for (const range of ["PB10-PB12", "pb10-12"]) {
    strictEqual(await reserved("stm32f411ce", range), "PB10,PB12");
  }
});

Deno.test("what is not quite a range is an error, not some pin", async () => {
  const reserving = (value: string) => on({ chip: "esp32s3", reserved: [value] }, {});
  for (const value of ["5-", "-5", "1 8", "1,8", "1_8", "1-3-5", "1--5"]) {
    await expectOne(reserving(value), "unknown-name", /a range such as "GPIO0-GPIO3"/);
  }
  await expectOne(reserving("1-80"), "no-such-pin", /GPIO80/);
});

Deno.test("count makes a list of open pins, which a bundle can name", async () => {
  const pinout = {
    targets: ["rp2040", "esp32", "esp32c3"],
    pins: {
      keys: { gpio: { rp2040: "auto", esp32: [21, 22], esp32c3: null }, count: 2, mode: "input" },
      one: { gpio: "auto", count: { rp2040: 1, default: 3 } },
    },
    bundles: { pad: { pins: ["keys[1]", "one[0]"] } },
  };
  const { targets, diagnostics } = await check(JSON.stringify(pinout));
  deepStrictEqual(diagnostics, []);
  deepStrictEqual(Object.values(targets).map(({ pins }) => Object.keys(pins).join()), [
    "keys[0],keys[1],one[0]",
    "keys[0],keys[1],one[0],one[1],one[2]",
    "one[0],one[1],one[2]",
  ]);
});

Deno.test("a count that the written pins don't have is an error", async () => {
  for (const [gpio, count] of [[4, 3], [[4, 13], 3], [["auto"], 2], ["auto", 0], ["auto", 1.5]]) {
    await expectDiagnostics(on("esp32", { pins: { a: { gpio, count } } }), "schema /pins/a/count");
  }
});

Deno.test("too many targets or pins are refused with one error", async () => {
  const named = (count: number, value: unknown) =>
    Object.fromEntries(Array.from({ length: count }, (_, n) => [`n${n}`, value]));
  const nulls = (count: number) => Array(count).fill(null);
  await expectOne({ targets: named(257, { chip: "rp2040" }) }, "schema", /more than 256 targets/);
  const tooMany = [
    { pins: { a: nulls(2049) } },
    { pins: named(2049, null) },
    { pins: named(5, { gpio: "auto", count: 500 }) },
    { peripherals: { g: { type: "group", pins: named(2049, null) } } },
  ];
  for (const rest of tooMany) await expectOne(on("rp2040", rest), "schema", /more than 2048 pins/);
  const crowd = { targets: named(256, { chip: "rp2040" }), pins: { a: nulls(257) } };
  await expectOne(crowd, "schema", /more than 256 pins for each of its 256 targets/);
  // Each target reads only its own value.
  const byTarget = named(256, nulls(9));
  await expectDiagnostics({ targets: named(256, { chip: "rp2040" }), pins: { a: byTarget } });
  await expectDiagnostics(on("rp2040", { pins: { a: nulls(2048) } }));
});
