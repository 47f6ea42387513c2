import assert from "node:assert/strict";
import { codesOf } from "../support/mod.ts";

// Each is a target, the pins that are free on it, and those that give each code.
// deno-fmt-ignore
const MODULES = [
  [{ chip: "esp32", module: "ESP32-WROOM-32E" }, [16, 17], { "reserved-pin": [6, 9], "no-such-pin": [20, 37] }],
  [{ chip: "esp32", module: "ESP32-WROOM-32E", flash: "dual" }, [], { "reserved-pin": [9, 10] }],
  [{ chip: "esp32", module: "ESP32-WROOM-32E-N8R2" }, [17], { "reserved-pin": [16] }],
  [{ chip: "esp32", module: "ESP32-WROVER-E" }, [18], { "reserved-pin": [16, 17] }],
  [{ chip: "esp32", module: "ESP32-MINI-1" }, [9, 10], { "reserved-pin": [7, 16, 17] }],
  [{ chip: "esp32", module: "ESP32-PICO-D4" }, [9, 10], { "reserved-pin": [7, 8, 16, 17] }],
  [{ chip: "esp32", module: "ESP32-PICO-D4", psram: "quad" }, [9], { "reserved-pin": [10] }],
  [{ chip: "esp32", module: "ESP32-PICO-V3" }, [7, 8, 9, 10, 20], { "reserved-pin": [6, 11] }],
  [{ chip: "esp32", module: "ESP32-PICO-V3-02" }, [7, 8, 20], { "reserved-pin": [9, 10, 18, 23] }],
  [{ chip: "esp32s3", module: "ESP32-S3-WROOM-1-N8R2" }, [35, 37, 47], { "no-such-pin": [33, 34] }],
  [{ chip: "esp32s3", module: "ESP32-S3-WROOM-1-N16R8" }, [38, 47], { "reserved-pin": [35, 37] }],
  [{ chip: "esp32s3", module: "ESP32-S3-WROOM-2-N32R8V" }, [38], { "pin-caveat": [47, 48] }],
  [{ chip: "esp32s3", module: "ESP32-S3-MINI-1-N8" }, [26, 33, 37], { "reserved-pin": [27] }],
  [{ chip: "esp32s3", module: "ESP32-S3-MINI-1-N4R2" }, [33], { "reserved-pin": [26] }],
  [{ chip: "esp32c3", flash: "dual" }, [12, 13], { "reserved-pin": [11, 14] }],
  [{ chip: "esp32c3", module: "ESP32-C3-MINI-1", flash: "dual" }, [10], { "reserved-pin": [12, 13] }],
  [{ chip: "esp32c6", module: "ESP32-C6FH4" }, [14], { "no-such-pin": [10, 11] }],
  [{ chip: "esp32c6", module: "ESP32-C6-WROOM-1" }, [10, 11], { "no-such-pin": [14] }],
  [{ chip: "rp2040", module: "Pico" }, [25, 29], {}],
  [{ chip: "rp2040", module: "Pico W" }, [22], { "no-such-pin": [23, 24, 25], "pin-caveat": [29] }],
  [{ chip: "esp32s2", module: "ESP32-S2-SOLO-2-N8R2" }, [33], { "reserved-pin": [26] }],
  [{ chip: "esp32s3", module: "ESP32-S3-N16R8" }, [38], { "reserved-pin": [35] }],
  [{ chip: "esp32c2", module: "ESP8684-WROOM-05-H2" }, [3, 7], { "no-such-pin": [0, 10, 18] }],
  [{ chip: "esp32c3", module: "ESP8685-WROOM-03-H4" }, [1, 7], { "no-such-pin": [0, 10, 18] }],
  [{ chip: "esp32c3", module: "ESP8685-WROOM-04" }, [0, 10], { "no-such-pin": [18, 19] }],
  [{ chip: "esp32c5", module: "ESP32-C5-MINI-1-N8R2" }, [23], { "reserved-pin": [15] }],
  [{ chip: "esp32c61", module: "ESP32-C61-WROOM-1" }, [14], { "reserved-pin": [15] }],
  [{ chip: "esp32c61", module: "ESP32-C61-WROOM-1-N8R2" }, [22], { "reserved-pin": [14] }],
  [{ chip: "esp32h2", module: "ESP32-H2-WROOM-07" }, [10, 11, 22], { "no-such-pin": [0, 12] }],
];

for (const [board, free, taken] of MODULES) {
  Deno.test(`the pins of ${Object.values(board).join(", ")}`, async () => {
    const codesOn = (gpio) => codesOf({ targets: { board }, pins: { x: { gpio, mode: "input" } } });
    for (const gpio of free) assert.deepEqual(await codesOn(gpio), [], `GPIO${gpio}`);
    for (const [code, pins] of Object.entries(taken)) {
      for (const gpio of pins) assert.deepEqual(await codesOn(gpio), [code], `GPIO${gpio}`);
    }
  });
}
