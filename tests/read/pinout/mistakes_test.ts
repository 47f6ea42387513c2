import { deepStrictEqual, strictEqual } from "node:assert";
import { check } from "../../../src/mod.ts";
import { expectDiagnostics, expectOne, on } from "../../support/expect.ts";

const pin = (entry: unknown, chip = "esp32") => on(chip, { pins: { a: entry } });
const peripheral = (entry: object) => on("esp32", { peripherals: { a: entry } });
const bundle = (pins: unknown[]) =>
  on("esp32", {
    pins: {
      out: { gpio: [18, 19], mode: "output" },
      key: { gpio: 21, mode: "input" },
      pot: { gpio: 34, mode: "analog" },
    },
    peripherals: { fan: { type: "pwm", gpio: 22 } },
    bundles: { b: { pins } },
  });

/** Each has one mistake, which must draw one diagnostic and no follow-on. */
const MISTAKES: Record<string, [pinout: unknown, code: string, words: RegExp]> = {
  "a mistyped key": [pin({ gpio: 35, mdoe: "input" }), "schema", /did you mean "mode"/],
  "a mistyped required key": [pin({ gpoi: 4 }), "schema", /did you mean "gpio"/],
  "another tool's key": [pin({ pin: 4, mode: "input" }), "schema", /did you mean "gpio"/],
  "a mistyped section": [{ target: ["esp32"] }, "schema", /did you mean "targets"/],
  "a mistyped section of named targets": [
    { target: { a: { chip: "esp32" } } },
    "schema",
    /"targets"/,
  ],
  "no targets": [{}, "schema", /has no "targets"/],
  "an empty list of targets": [{ targets: [] }, "schema", /is empty/],
  "an empty object of targets": [{ targets: {} }, "schema", /is empty/],
  "a list for a file": [[], "schema", /the file must be an object/],
  "a later version": [{ version: 2, targets: ["esp32"] }, "schema", /upgrade anypin/],
  "a mistyped word": [pin({ gpio: 35, mode: "inptu" }), "schema", /did you mean "input"/],
  "a quoted flag": [pin({ gpio: 4, activeLow: "true" }), "schema", /without quotes: true/],
  "a mistyped auto": [pin("atuo"), "schema", /did you mean "auto"/],
  "minus one for no pin": [pin(-1), "schema", /null for "not on this target"/],
  "a mistyped code": [pin({ gpio: 0, allow: ["straping-pin"] }), "schema", /"strapping-pin"/],
  "a code that can't be allowed": [
    pin({ gpio: 4, allow: ["input-only"] }),
    "schema",
    /can't be allowed/,
  ],
  "an interrupt on an output": [
    pin({ gpio: 4, mode: "output", interrupt: "any" }),
    "schema",
    /no effect/,
  ],
  "an initial level on an input": [
    pin({ gpio: 4, mode: "input", initial: "high" }),
    "schema",
    /no effect/,
  ],
  "a dot in a name": [on("esp32", { pins: { "a.b": 4 } }), "schema", /kept for paths/],
  "an ambiguous number": [
    peripheral({ type: "pwm", gpio: 4, frequency: "1,000kHz" }),
    "schema",
    /ambiguous/,
  ],
  "no type": [peripheral({ sda: 4 }), "schema", /has no "type"/],
  "a mistyped type": [peripheral({ type: "spii", sck: 4 }), "schema", /did you mean "spi"/],
  "a missing signal": [peripheral({ type: "i2c", sda: 4 }), "schema", /has no "scl"/],
  "half of a bus": [
    peripheral({ type: "i2c", sda: 4, scl: null }),
    "schema",
    /needs a pin for scl/,
  ],
  "a UART with no pin": [peripheral({ type: "uart", baud: 9600 }), "schema", /tx or rx/],
  "another type's key": [
    peripheral({ type: "pwm", gpio: 4, direction: "rx" }),
    "schema",
    /unknown key/,
  ],
  "one name twice": [
    on("esp32", { pins: { a: 4 }, bundles: { a: { pins: ["a"] } } }),
    "schema",
    /in both/,
  ],
  "a mistyped chip": [
    pin({ gpio: { esp32c6: 4 } }, "eps32c6"),
    "unknown-name",
    /did you mean "esp32c6/,
  ],
  "a mistyped chip in the short form": [
    { A: { esp32s2: 4 }, B: { esp32ss2: 5 } },
    "unknown-name",
    /esp32s2/,
  ],
  "a module for a chip": [{ targets: ["ESP32-WROVER-E"] }, "unknown-name", /that is a module/],
  "another chip's module": [
    on({ chip: "esp32", module: "ESP32-C3-MINI-1" }, {}),
    "unknown-name",
    /"esp32c3"/,
  ],
  "a mistyped module": [
    on({ chip: "esp32", module: "ESP32-PICO-V3-O2" }, { pins: { a: 7 } }),
    "unknown-name",
    /did you mean "ESP32-PICO-V3-02"/,
  ],
  "a missing chip file": [pin(4, "./nowhere.json"), "unknown-name", /no chip file/],
  "a mistyped target": [
    { targets: { proto: { chip: "esp32" } }, pins: { a: { gpio: { porto: 4 } } } },
    "unknown-name",
    /did you mean "proto"/,
  ],
  "a target that leads out of the folder": [
    { targets: { "../a": { chip: "esp32" } } },
    "schema",
    /file name/,
  ],
  "a target named as the runtime": [
    { targets: { Runtime: { chip: "esp32" } } },
    "schema",
    /another name/,
  ],
  "targets that differ in case": [{ targets: ["esp32", "ESP32"] }, "schema", /the same files/],
  "a mistyped member": [bundle(["otu"]), "unknown-name", /did you mean "out"/],
  "an item past a list's end": [bundle(["out[2]"]), "unknown-name", /"out\[1\]"/],
  "inputs and outputs in a bundle": [bundle(["out", "key"]), "schema", /both the input/],
  "an analog pin in a bundle": [bundle(["pot"]), "schema", /can't be in a bundle/],
  "a peripheral in a bundle": [bundle(["fan"]), "schema", /belongs to a peripheral/],
  "a pin twice in a bundle": [bundle(["out", "out[0]"]), "schema", /twice/],
  "33 channels": [
    on("esp32p4", {
      pins: { a: { gpio: Array(33).fill("auto") } },
      bundles: { b: { pins: ["a"] } },
    }),
    "out-of-resources",
    /more than 32 channels/,
  ],
};

for (const [name, [pinout, code, words]] of Object.entries(MISTAKES)) {
  Deno.test(`one diagnostic for ${name}`, async () => void await expectOne(pinout, code, words));
}

Deno.test("independent mistakes of every step come in one run, in the file's order", async () => {
  await expectDiagnostics(
    on("esp32", {
      pins: { a: { gpio: 4, pull: "upp" }, b: 34, c: 24 },
      peripherals: {
        d: { type: "i2c", sda: 4, scl: 22, devices: { x: "0xd6" } },
        e: { type: "pwm", gpio: 23, frequency: "1MHz", resolution: 12 },
      },
      bundles: { f: { pins: ["b", "c", "g"] } },
    }),
    "schema /pins/a/pull",
    "input-only /pins/b",
    "no-such-pin /pins/c",
    "pin-conflict /peripherals/d/sda",
    "bad-address /peripherals/d/devices/x",
    "bad-frequency /peripherals/e/frequency",
    "unknown-name /bundles/f/pins/2",
  );
});

Deno.test("a target's own mistake leaves the others resolved", async () => {
  const targets = {
    a: { chip: "rp2040" },
    b: { chip: "esp32" },
    c: { chip: "nope" },
    d: { chip: "rp2040" },
  };
  const result = await check(JSON.stringify({ targets, pins: { x: { gpio: { a: 4, b: 35 } } } }));
  deepStrictEqual(result.diagnostics.map(({ code, target }) => `${code} ${target}`), [
    "unknown-name c",
    "schema d",
    "input-only b",
  ]);
  deepStrictEqual(Object.keys(result.targets), ["a"]);
});

Deno.test("a mistake that is the same on every target is given once", async () => {
  const bus = { type: "i2c", sda: "auto", scl: "auto", devices: { a: 0x76, b: 0x76 } };
  strictEqual(
    (await expectOne({ targets: ["esp32", "rp2040"], peripherals: { bus } }, "address-conflict"))
      .target,
    undefined,
  );
});

Deno.test("thousands of mistakes give a bounded list, with errors before warnings", async () => {
  const many = (entry: unknown) =>
    Object.fromEntries(Array.from({ length: 2000 }, (_, n) => [`p${n}`, entry]));
  for (
    const pins of [many(99), many({ gpoi: 1 }), {
      ...many({ gpio: 0, allow: ["pin-conflict"] }),
      last: 99,
    }]
  ) {
    const { ok, diagnostics, truncated } = await check(JSON.stringify(on("esp32", { pins })));
    deepStrictEqual([ok, diagnostics.length, truncated, diagnostics[99].severity], [
      false,
      100,
      true,
      "error",
    ]);
  }
});

Deno.test("megabytes of spaces in a value don't make a pattern backtrack", async () => {
  const spaces = " ".repeat(2e6);
  const pinout = on("esp32", {
    pins: { a: `${spaces}x` },
    peripherals: { b: { type: "pwm", gpio: 4, frequency: `1${spaces}x` } },
  });
  await expectDiagnostics(pinout, "schema /pins/a", "schema /peripherals/b/frequency");
});

Deno.test("a single value in place of a list or an object is shown inside one", async () => {
  await expectOne({ targets: "esp32" }, "schema", /write a list: \["esp32"\]/);
  await expectOne({ targets: { a: "esp32" } }, "schema", /write an object: \{ "chip": "esp32" \}/);
  await expectOne(pin({ gpio: 4, allow: "no-pull" }), "schema", /write a list: \["no-pull"\]/);
  await expectOne(pin({ gpio: 4, allow: 7 }), "schema", /write a list$/);
});

Deno.test("a target's name can't make its module a declaration file", async () => {
  await expectOne(
    { targets: { "rev.d": { chip: "esp32" } } },
    "schema",
    /can't be a target's name/,
  );
});

Deno.test("a message shows what the eye would miss", async () => {
  await expectOne({ targets: { a: { chip: "esp32\u200b" } } }, "unknown-name", /"esp32\\u200b"/);
  await expectOne(
    on("esp32", { pins: { a: 4, b: 4, c: 4 } }),
    "pin-conflict",
    /"a" and "c" have too/,
  );
  await expectOne('{ "targets": ["esp32"] } }', "syntax", /remove it, or check/);
});
