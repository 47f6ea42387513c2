/** Pinouts that between them use every kind of entry, and names and text that could break code. */
import { readFileSync } from "node:fs";
import { TEST_CHIP_IDS } from "../../support/chips.ts";
import { ROOT } from "../../support/mod.ts";

export const NAMES = [
  "class",
  "2nd-led",
  "__proto__",
  "constructor",
  "toString",
  "release",
  "new",
  "0",
  "a b",
  'say "hi"',
  'it\'s "x" \\',
  "`${x}`",
  "*/ | - =",
  "größe💡",
  "line\u2028break",
  "n".repeat(70),
  "n".repeat(128),
];

const DESCRIPTIONS = [
  "ends */ globalThis.escaped = true; /* early",
  "one\r\ntwo\u2028globalThis.escaped = true;\n\n  three\ttabbed  \n",
  "@ts-nocheck\n// @ts-expect-error\n@deprecated deno-lint-ignore-file",
  "deno-fmt-ignore",
  "/ \u0000\u001b[31m\u202e\ud800\u00a0\u200b x *",
  "\u0007",
  "word ".repeat(60) + "w".repeat(120),
  "TODO: 幅の広い文字 ".repeat(8),
];

const each = (value, names = NAMES) => Object.fromEntries(names.map((name, n) => [name, value(n)]));
const pin = (n) => ({ gpio: "auto", description: DESCRIPTIONS[n % DESCRIPTIONS.length] });
const on = (target) => ({ targets: { [target]: { chip: "esp32p4" } } });
const auto = (...signals) => Object.fromEntries(signals.map((signal) => [signal, "auto"]));

export const PINOUTS = {
  names: { ...on("names"), pins: each(pin) },
  members: {
    ...on("my board v1.2"),
    peripherals: {
      ["__proto__"]: { type: "group", pins: each(pin) },
      i2c: { type: "i2c", ...auto("sda", "scl"), devices: each((n) => 0x10 + n) },
      spi: { type: "spi", sck: "auto", devices: each(() => ({ cs: "auto" })) },
    },
    bundles: each(
      (n) => ({ pins: [`__proto__.${NAMES[n]}`] }),
      NAMES.filter((n) => n !== "__proto__"),
    ),
  },
  // Names of each length, so that some line of each shape falls just either side of the margin.
  ...Object.fromEntries([8, 24, 40, 56].map((least) => {
    const names = Array.from({ length: 16 }, (_, n) => "w".repeat(least + n));
    const i2c = (name) => ({
      type: "i2c",
      instance: "software",
      ...auto("sda", "scl"),
      devices: { [name]: 8, [`${name}2`]: 9 },
    });
    return [`widths${least}`, {
      ...on(`widths${least}`),
      pins: each((n) => ({ gpio: n % 2 ? "auto" : ["auto", null], mode: "input" }), names),
      peripherals: Object.fromEntries(
        names.slice(0, 12).map((name, n) => [`b${n}`, i2c(name.slice(least / 2))]),
      ),
    }];
  })),
  kinds: {
    targets: { kinds: { chip: "esp32s2" } },
    pins: {
      ...each((n) => ({ gpio: "auto", mode: ["input", "output", "analog", "dac", "touch"][n] }), [
        ..."abcde",
      ]),
      wide: { gpio: ["auto", null, "auto", "auto"], mode: "output" },
    },
    peripherals: {
      one: { type: "i2c", ...auto("sda", "scl"), devices: { imu: 0x6b } },
      spi: { type: "spi", ...auto("sck", "mosi", "miso"), cs: ["auto", null], devices: { x: {} } },
      uart: { type: "uart", ...auto("tx", "rx") },
      pwm: { type: "pwm", gpio: "auto", activeLow: true },
      siren: { type: "pwm", gpio: "auto", exclusive: true },
      soft: { type: "pwm", gpio: "auto", instance: "software", exclusive: true },
      tx: { type: "rmt", gpio: "auto" },
      rx: { type: "rmt", gpio: "auto", direction: "rx" },
      i2s: { type: "i2s", ...auto("bclk", "din") },
      can: { type: "twai", ...auto("tx", "rx") },
    },
    bundles: { out: { pins: ["wide"] }, twin: { pins: [["b", "wide[0]"]] }, in: { pins: ["a"] } },
  },
  empty: { targets: TEST_CHIP_IDS },
  root: readFileSync(`${ROOT}pinout.json`, "utf8"),
};
