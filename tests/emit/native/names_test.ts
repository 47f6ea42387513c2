import assert from "node:assert/strict";
import * as fc from "fast-check";
import { emitC } from "../../../src/emit/c/mod.ts";
import { emitRust } from "../../../src/emit/rust/mod.ts";
import { constantName, fieldName, typeName } from "../../../src/emit/rust/names.ts";
import { boardOn, emitted } from "./boards.ts";

Deno.test("names become the identifiers that a person would choose", () => {
  const cases = [
    ["statusLed", "status_led", "StatusLed"],
    ["LCD-CS", "lcd_cs", "LcdCs"],
    ["I2C", "i2c", "I2c"],
    ["2nd-led", "_2nd_led", "_2ndLed"],
    ["led 1 2", "led_1_2", "Led1_2"],
    ["type", "type_", "Type"],
    ["self", "self_", "Self_"],
    ["option", "option", "Option_"],
    ["__proto__", "proto", "Proto"],
    ["Kühler", "kuhler", "Kuhler"],
    ["温度", "u6e29_u5ea6", "U6e29U5ea6"],
    ["_", "u005f", "U005f"],
  ];
  assert.deepEqual(cases.map(([name]) => [name, fieldName(name), typeName(name)]), cases);
});

Deno.test("any text becomes an identifier", () => {
  const property = fc.property(fc.string({ unit: "binary", minLength: 1 }), (name) => {
    assert.match(fieldName(name), /^(_\d|[a-z])[a-z0-9_]*$/);
    assert.match(constantName(name), /^(_\d|[A-Z])[A-Z0-9_]*$/);
    assert.match(typeName(name), /^(_\d|[A-Z])\w*$/);
  });
  fc.assert(property, { seed: 6, numRuns: 500 });
});

Deno.test("two names that become one identifier are refused once, by name", async () => {
  const board = await boardOn("rp2040", { pins: { "led-a": 1, "led_a": 2 } });
  for (const [emit, ending] of [[emitRust, "led_a in Rust"], [emitC, "PINOUT_LED_A_PIN in C"]]) {
    const { files, refusals } = emit(board);
    assert.deepEqual(files, []);
    assert.deepEqual(refusals.map(({ path, message }) => [path, message]), [
      ["led_a", `"led-a" and "led_a" would both be ${ending}`],
    ]);
  }
});

Deno.test("names collide across groups, lists, signals and devices too", async () => {
  const i2c = { type: "i2c", sda: 4, scl: 5 };
  const wheel = { type: "group", pins: { a: 2 } };
  const cases = [
    [emitC, { pins: { data: { gpio: [1] }, data_0: 2 } }, "data_0"],
    [emitC, { pins: { bus_sda: 1 }, peripherals: { bus: i2c } }, "bus.sda"],
    [emitC, { pins: { wheel_a: 1 }, peripherals: { wheel } }, "wheel.a"],
    [emitRust, { pins: { wheel_a: 1 }, peripherals: { wheel } }, "wheel.a"],
    [emitRust, { peripherals: { bus: { ...i2c, devices: { imu: 8, IMU: 9 } } } }, "bus.IMU"],
    [emitRust, { pins: { bus_bundle: 1 }, bundles: { bus: { pins: ["bus_bundle"] } } }, "bus"],
  ];
  for (const [emit, pinout, path] of cases) {
    const { refusals } = emit(await boardOn("rp2040", pinout));
    assert.deepEqual(refusals.map((refusal) => refusal.path), [path]);
  }
});

Deno.test("a description changes nothing but comments", async () => {
  const board = await boardOn("rp2040", { pins: { led: 1 } });
  const withoutComments = [
    [emitRust, (text) => text.replace(/^ *\/\/\/[^\n\r]*\n/gm, "")],
    [emitC, (text) => text.replace(/(\\|\?\?\/)\n/g, "").replace(/\/\*.*?\*\//gs, "")],
  ].map(([emit, strip]) => [emit, strip, strip(emitted(emit, board))]);
  const pieces = fc.constantFrom(
    "*",
    "/",
    "\\",
    "?",
    "\n",
    "\r",
    " ",
    "```",
    "\u202e",
    "x".repeat(48),
  );
  const property = fc.property(fc.string({ unit: pieces, maxLength: 20 }), (description) => {
    const described = { ...board, entries: [{ ...board.entries[0], description }] };
    for (const [emit, strip, undescribed] of withoutComments) {
      const text = emitted(emit, described);
      assert.equal(strip(text), undescribed);
      assert.doesNotMatch(text, emit === emitRust ? /\u202e|```/ : /\u202e/);
    }
  });
  fc.assert(property, { seed: 6, numRuns: 300 });
});

Deno.test("a name of punctuation alone keeps its place in a longer identifier", async () => {
  const pwm = (gpio) => ({ type: "pwm", gpio, frequency: 1000 });
  const board = await boardOn("rp2040", {
    peripherals: {
      "+": pwm(8),
      "-": pwm(10),
      keys: { type: "group", pins: { "+": 12, "-": 13 } },
      lcd: { type: "spi", sck: 2, mosi: 3, devices: { "$": { cs: 5 } } },
    },
    bundles: { both: { pins: ["keys.+", "keys.-"] } },
  });
  const words = new Set(emitted(emitRust, board).match(/\w+/g));
  const expected = ["u002b_pin", "u002d_pin", "_keys_u002b", "u0024_cs", "u0024_config"];
  assert.deepEqual(expected.filter((word) => !words.has(word)), []);
});
