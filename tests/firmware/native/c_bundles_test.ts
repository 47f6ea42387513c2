import assert from "node:assert/strict";
import * as fc from "fast-check";
import { emitC } from "../../../src/emit/c/mod.ts";
import { boardOn, emitted } from "../../emit/native/boards.ts";
import { CORTEX_M0, PICO_CONFIGURATION, picoFlags, STRICT } from "./c_compilers.ts";
import { folderWith, run } from "./tools.ts";

const range = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);

// Addresses from ESP-IDF's soc/gpio_reg.h, and from ST's stm32f401xe.h.
const esp = (base, out, input) => ({
  out: base + out,
  input: base + input,
  stores: {
    [base + out + 4]: (latch, word) => latch | word,
    [base + out + 8]: (latch, word) => latch & ~word,
  },
});
const stm = (base) => ({
  out: base + 0x14,
  input: base + 0x10,
  stores: { [base + 0x18]: (latch, word) => latch & ~(word >>> 16) | word & 0xFFFF },
});
const CHIPS = {
  esp32s3: {
    banks: [esp(0x60004000, 0x04, 0x3C), esp(0x60004000, 0x10, 0x40)],
    pins: [...range(4, 18), ...range(38, 42), 47, 48],
  },
  stm32f401re: {
    banks: [0x40020000, 0x40020400, 0x40020800].map(stm),
    pins: [
      ...range(0, 12).map((n) => `PA${n}`),
      "PB0",
      "PB15",
      ...range(0, 13).map((n) => `PC${n}`),
    ],
  },
};

/** Registers as plain memory. `show` prints those that a call has stored to. */
const HARNESS = `
  #include <cstdint>
  #include <cstdio>
  #include <map>
  static std::map<uint32_t, uint32_t> memory;
  #define PINOUT_REGISTER(address) memory[address]
  #include "board.h"
  static void show() {
    for (auto &cell : memory) printf("%u:%u ", cell.first, cell.second);
    puts("");
    memory.clear();
  }
`;

function checkBundle(board, banks, bits, before) {
  const preset = (register) =>
    banks.map((bank, i) => `memory[${bank[register]}u] = ${before[i]}u;`).join("");
  const cwd = folderWith("c-bundles", {
    "board.h": emitted(emitC, board),
    "main.cpp": `${HARNESS} int main() {
      pinout_bus_write_bits(${bits}u); show();
      pinout_bus_set_high(${bits}u); show();
      pinout_bus_set_low(${bits}u); show();
      ${preset("out")} printf("%u\\n", pinout_bus_output_levels()); memory.clear();
      ${preset("input")} printf("%u\\n", pinout_bus_levels());
    }`,
  });
  run("g++", [...STRICT, "main.cpp", "-o", "main"], { cwd });
  const [written, raised, lowered, latched, read] = run(`${cwd}/main`, []).split("\n");
  const pins = board.bundles[0].channels.map(([pin]) => pin);
  const actual = (line) => {
    const latches = [...before];
    for (const [address, word] of line.trim().split(" ").map((cell) => cell.split(":"))) {
      const index = banks.findIndex(({ stores }) => address in stores);
      latches[index] = banks[index].stores[address](latches[index], Number(word)) >>> 0;
    }
    return latches;
  };
  const expected = (change) => {
    const latches = [...before];
    pins.forEach(({ bank, bit }, channel) => {
      const level = change(before[bank] >>> bit & 1, bits >>> channel & 1);
      latches[bank] = (latches[bank] & ~(1 << bit) | level << bit) >>> 0;
    });
    return latches;
  };
  assert.deepEqual(actual(written), expected((_, asked) => asked));
  assert.deepEqual(actual(raised), expected((old, asked) => old | asked));
  assert.deepEqual(actual(lowered), expected((old, asked) => old & ~asked));
  const levels = pins.reduce(
    (sum, { bank, bit }, i) => sum + (before[bank] >>> bit & 1) * 2 ** i,
    0,
  );
  assert.deepEqual([Number(latched), Number(read)], [levels, levels]);
}

for (const [id, { banks, pins }] of Object.entries(CHIPS)) {
  Deno.test(`${id}: a bundle over several banks moves its own pins and no others`, async () => {
    const word = fc.noBias(fc.nat(2 ** 32 - 1));
    const property = fc.asyncProperty(
      fc.shuffledSubarray(pins, { minLength: 1 }),
      word,
      fc.tuple(...banks.map(() => word)),
      async (gpio, bits, before) => {
        const pinout = { pins: { data: { gpio } }, bundles: { bus: { pins: ["data"] } } };
        checkBundle(await boardOn(id, pinout), banks, bits, before);
      },
    );
    await fc.assert(property, { seed: 6, numRuns: 12 });
  });
}

const STORE = "#define AT(address) (*(volatile uint32_t *)(address))";

/** Ways to write four neighbouring pins by hand. The generated one must match the shortest. */
const BY_HAND = [
  ["rp2040", [8, 9, 10, 11], picoFlags, '#include "hardware/gpio.h"', [
    "gpio_put_masked(0xF00, bits << 8);",
    "sio_hw->gpio_set = (bits & 15) << 8; sio_hw->gpio_clr = (~bits & 15) << 8;",
  ]],
  ["stm32f401re", ["PC4", "PC5", "PC6", "PC7"], () => ["-mcpu=cortex-m4"], STORE, [
    "AT(0x40020818) = 0xF00000 | (bits & 15) << 4;",
    "AT(0x40020818) = (~bits & 15) << 20 | (bits & 15) << 4;",
  ]],
  // The tests install no compiler for the ESP32 itself, so its code is counted on Arm.
  ["esp32c6", [18, 19, 20, 21], () => CORTEX_M0, STORE, [
    "AT(0x6009100C) = (~bits & 15) << 18; AT(0x60091008) = (bits & 15) << 18;",
  ]],
];

for (const [id, gpio, flags, preamble, bodies] of BY_HAND) {
  Deno.test(`${id}: a write to neighbouring pins is no longer than one by hand`, async () => {
    const pinout = {
      pins: { data: { gpio, mode: "output" } },
      bundles: { bus: { pins: ["data"] } },
    };
    const header = emitted(emitC, await boardOn(id, pinout));
    const instructions = (body) => {
      const source = `${preamble}\n#include "board.h"\nvoid write_bus(uint32_t bits) { ${body} }`;
      const cwd = folderWith("c-length", {
        ...PICO_CONFIGURATION,
        "board.h": header,
        "a.c": source,
      });
      const assembly = run("arm-none-eabi-gcc", [...flags(), "-O2", "-S", "-o-", "a.c"], { cwd });
      return assembly.match(/^\t[a-z]/gm).length;
    };
    const generated = instructions("pinout_bus_write_bits(bits);");
    const byHand = Math.min(...bodies.map(instructions));
    assert.ok(generated <= byHand, `${generated} instructions against ${byHand}`);
  });
}
