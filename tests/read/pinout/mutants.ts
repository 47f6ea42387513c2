/** Valid pinouts, and seeded damage to them. */
import * as fc from "fast-check";
import { ROOT } from "../../support/mod.ts";

export const SAMPLES = [
  JSON.parse(Deno.readTextFileSync(`${ROOT}pinout.json`)),
  JSON.parse(Deno.readTextFileSync(`${ROOT}tests/bench/one_board.json`)),
  { A: { "ESP32-S2": 5, rp2040: 7 }, B: { "ESP32-S2": "auto", rp2040: null } },
  {
    targets: {
      f4: { chip: "stm32f411ce", uses: ["jtag"], reserved: ["TIM2", "PB0"] },
      s3: { chip: "esp32s3", psram: "octal" },
    },
    pins: {
      keys: { gpio: ["auto", "auto"], mode: "input", interrupt: "any" },
      out: { gpio: "auto", drive: "open-drain" },
    },
    peripherals: {
      audio: { type: "i2s", bclk: "auto", dout: { gpio: "auto", allow: ["pin-caveat"] } },
      bus: {
        type: "spi",
        sck: "auto",
        miso: "auto",
        cs: ["auto"],
        devices: { card: { cs: "auto", mode: 3 } },
      },
      can: { type: "twai", tx: "auto", rx: "auto", instance: { f4: "software", s3: "TWAI0" } },
      motor: { type: "pwm", gpio: "auto", engine: "mcpwm", exclusive: true, resolution: 10 },
      port: { type: "uart", rx: "auto", parity: "even", stopBits: 2 },
    },
    bundles: { all: { pins: ["keys[0]", "keys[1]", "out"] } },
  },
];

// deno-fmt-ignore
const WORDS = [
  "auto", "Output ", "analog", "dac", "touch", "i2c", "spi", "pwm", "rmt", "group", "software", "GPIO4", "PA5",
  "esp32c2", "rp2040", "400 kHz", "0Hz", "1,000kHz", "0x6b", "I2C0", "TIM1", "LEDC", "default", "gpio", "mode",
  "type", "pins", "allow", "instance", "frequency", "pin-conflict", "reserved-pin", "console", "constructor", "",
  "a.b", "keys", "\u001b[2J", "*/", "😀",
];
const word = fc.constantFrom(...WORDS);
const scalar = fc.oneof(
  word,
  fc.integer({ min: -1, max: 50 }),
  fc.constantFrom(null, true, 0.5, 1e-9, 1e21, 2 ** 32),
);
const replacement = fc.oneof(
  { weight: 6, arbitrary: scalar },
  fc.array(scalar, { maxLength: 2 }),
  fc.dictionary(word, scalar, { maxKeys: 2, noNullPrototype: true }),
);

function slotsOf(value): [object, string][] {
  if (typeof value !== "object" || value === null) return [];
  return Object.keys(value).flatMap((key) => [[value, key], ...slotsOf(value[key])]);
}

const edit = fc.record({
  kind: fc.constantFrom("replace", "replace", "remove", "add", "copy"),
  where: fc.noBias(fc.nat(9999)),
  from: fc.noBias(fc.nat(9999)),
  key: word,
  replacement,
});

export const mutatedValues = fc.tuple(
  fc.constantFrom(...SAMPLES),
  fc.array(edit, { minLength: 1, maxLength: 3 }),
)
  .map(([sample, edits]) => {
    const pinout = structuredClone(sample);
    for (const { kind, where, from, key, replacement } of edits) {
      const slots = slotsOf(pinout);
      if (slots.length === 0) break;
      const [[parent, name], [source, sourceName]] = [where, from].map((n) =>
        slots[n % slots.length]
      );
      if (kind === "remove") delete parent[name];
      else if (kind === "copy") parent[name] = structuredClone(source[sourceName]);
      else parent[kind === "add" ? key : name] = structuredClone(replacement);
    }
    return JSON.stringify(pinout, null, 1);
  });

export const mutatedBytes = fc.tuple(
  fc.constantFrom(...SAMPLES),
  fc.array(fc.tuple(fc.noBias(fc.nat(9999)), fc.nat(3), fc.array(fc.nat(255), { maxLength: 2 })), {
    minLength: 1,
    maxLength: 3,
  }),
).map(([sample, edits]) => {
  const bytes = [...new TextEncoder().encode(JSON.stringify(sample))];
  for (const [where, removed, inserted] of edits) {
    bytes.splice(where % bytes.length, removed, ...inserted);
  }
  return Uint8Array.from(bytes);
});
