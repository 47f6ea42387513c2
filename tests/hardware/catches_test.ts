/** PSRAM's pins, fixed pulls and the GPIO matrix, in the compiler and in the pool. */
import assert from "node:assert/strict";
import { emitC } from "../../src/emit/c/mod.ts";
import { check } from "../../src/mod.ts";
import { emitted } from "../emit/native/boards.ts";
import { expectDiagnostics, expectOne, on } from "../support/expect.ts";
import { boardOf, codesOf } from "../support/mod.ts";
import { opened } from "../templates/opened.ts";

const input = (gpio, pull) => ({ pins: { a: { gpio, mode: "input", pull } } });

/** The codes that both give. */
async function agreedCodes(target, config) {
  const codes = await codesOf(on(target, config));
  const { pool } = await opened(target);
  assert.deepEqual(pool.configure(JSON.stringify(config)).diagnostics.map((d) => d.code), codes);
  return codes.join();
}

const PSRAM_PINS = { esp32s2: [26], esp32s3: [26, 33, 37], esp32c5: [15], esp32c61: [14] };

Deno.test("PSRAM's usual pins draw a warning until the target says what it has", async () => {
  for (const [chip, pins] of Object.entries(PSRAM_PINS)) {
    for (const pin of pins) {
      assert.equal(await agreedCodes({ chip }, input(pin)), "pin-caveat");
      assert.equal(await agreedCodes({ chip, psram: "none" }, input(pin)), "");
    }
  }
  await expectOne(
    on("esp32s3", input(35)),
    "pin-caveat",
    /octal PSRAM/,
    /"module", or its "psram"/,
  );
  const onS3 = (more) => agreedCodes({ chip: "esp32s3", ...more }, input(35));
  assert.equal(await onS3({ psram: "quad" }), "");
  assert.equal(await onS3({ psram: "octal" }), "reserved-pin");
  assert.equal(await onS3({ module: "ESP32-S3-WROOM-1-N8" }), "");
  assert.equal(await agreedCodes({ chip: "esp32s2" }, input(35)), "");
});

Deno.test('"auto" takes those pins last', async () => {
  const keys = (count, psram) => on({ chip: "esp32s3", psram }, input(Array(count).fill("auto")));
  await expectDiagnostics(keys(25));
  assert.equal((await codesOf(keys(26))).length, 1);
  await expectDiagnostics(keys(31, "none"));
});

Deno.test("a lock that has one of those pins keeps it", async () => {
  const lock = JSON.stringify({
    version: 1,
    targets: { t: { chip: "esp32s3", pins: { a: "GPIO35" } } },
  });
  const { targets, diagnostics } = await check(JSON.stringify(on("esp32s3", input("auto"))), {
    lock,
  });
  assert.deepEqual([targets.t.pins.a, ...diagnostics.map(({ code }) => code)], [
    "GPIO35",
    "pin-caveat",
  ]);
});

Deno.test("the PICO-V3 can't use PSRAM", async () => {
  for (const module of ["ESP32-PICO-V3", "ESP32-PICO-V3-ZERO"]) {
    const target = (psram) => on({ chip: "esp32", module, psram }, input(9));
    await expectOne(target("quad"), "no-such-peripheral", /PICO-V3.* can't use quad PSRAM/);
    await expectDiagnostics(target("none"));
  }
  for (const module of ["ESP32-PICO-D4", "ESP32-PICO-V3-02"]) {
    await expectDiagnostics(on({ chip: "esp32", module, psram: "quad" }, input(4)));
  }
});

Deno.test("a pull that is always on may be asked for, and the other may not", async () => {
  assert.equal(await agreedCodes({ chip: "esp32s2" }, input(46, "down")), "strapping-pin");
  assert.equal(await agreedCodes({ chip: "esp32s2" }, input(46, "up")), "no-pull");
  assert.equal(await agreedCodes({ chip: "esp32" }, input(34, "down")), "no-pull");
  await expectOne(on("esp32s2", input(46, "up")), "no-pull", /GPIO46 is fixed to pull-down/);
  const header = emitted(emitC, await boardOf(on("esp32s2", input(46, "down"))));
  assert.match(header, /always on.*_PULL +GPIO_PULLDOWN_ONLY/s);
});

Deno.test("SPI that reads through the matrix draws a warning above 40 MHz", async () => {
  const bus = (frequency, pins) => ({ peripherals: { bus: { type: "spi", frequency, ...pins } } });
  const offDirect = {
    esp32s2: [4, 5, 6],
    esp32s3: [4, 5, 6],
    esp32c3: [0, 1, 3],
    esp32c5: [8, 9, 10],
    esp32c6: [18, 19, 20],
    esp32c61: [22, 23, 24],
    esp32h2: [10, 11, 12],
    esp32p4: [20, 21, 22],
  };
  for (const [chip, [sck, mosi, miso]] of Object.entries(offDirect)) {
    assert.equal(await agreedCodes({ chip }, bus(8e7, { sck, mosi, miso })), "pin-caveat", chip);
    assert.equal(await agreedCodes({ chip }, bus(4e7, { sck, mosi, miso })), "", chip);
    assert.equal(await agreedCodes({ chip }, bus(8e7, { sck, mosi })), "", chip);
  }
  // The C2's SPI is never faster than that.
  await expectDiagnostics(on("esp32c2", bus(8e7, { sck: 0, mosi: 1, miso: 3 })));
  await expectDiagnostics(on("esp32s3", bus(8e7, { sck: "auto", mosi: "auto", miso: "auto" })));
  await expectOne(
    on("esp32s3", bus(8e7, { sck: 4, miso: 6 })),
    "pin-caveat",
    /use 40 MHz or less, or the direct pins: SPI2's \(sck GPIO12, miso GPIO13\);/,
  );
});
