import assert from "node:assert/strict";
import { boardOf, codesOf } from "../support/mod.ts";

// Each is a chip, a bus, the setting, a usual value that it reaches, and one that it can't.
// deno-fmt-ignore
const RATES = [
  ["esp32", { type: "twai", tx: 21, rx: 22 }, "baud", 12_500, 10_000],
  ["esp32c3", { type: "twai", tx: 4, rx: 5 }, "baud", 10_000, 2_000_000],
  ["esp32", { type: "i2c", sda: 21, scl: 22 }, "frequency", 10_000, 400],
  ["esp32s3", { type: "spi", sck: 12 }, "frequency", 50_000, 20_000],
  ["esp32c6", { type: "spi", sck: 6 }, "frequency", 20_000, 10_000],
  ["esp32c2", { type: "uart", tx: 4 }, "baud", 50, 3_000_000],
  ["esp32c5", { type: "uart", tx: 5, instance: "LP_UART0" }, "baud", 4800, 2400],
  ["rp2040", { type: "i2c", sda: 4, scl: 5 }, "frequency", 2000, 1000],
];

for (const [chip, bus, key, reached, missed] of RATES) {
  Deno.test(`the ${chip}'s ${bus.type} reaches a ${key} of ${reached}, not ${missed}`, async () => {
    const codesAt = (rate) =>
      codesOf({ targets: [chip], peripherals: { bus: { ...bus, [key]: rate } } });
    assert.deepEqual(await codesAt(reached), []);
    assert.deepEqual(await codesAt(missed), ["bad-frequency"]);
  });
}

Deno.test("HSPI is SPI2 on the classic ESP32, and SPI3 on the S2 and S3", async () => {
  for (const [chip, name] of [["esp32", "SPI2"], ["esp32s2", "SPI3"], ["esp32s3", "SPI3"]]) {
    const target = { chip, reserved: ["HSPI"] };
    assert.deepEqual((await boardOf({ targets: { target } })).reservedUnits, [name]);
  }
});
