/** Verdicts that follow from prescalers and dividers, against a search of every setting. */
import assert from "node:assert/strict";
import { between } from "#kernel/collections.ts";
import { TEST_CHIPS } from "../support/chips.ts";
import { expectDiagnostics, expectOne, motor, on } from "../support/expect.ts";
import { boardOf, codesOf } from "../support/mod.ts";
import { opened } from "../templates/opened.ts";

const board = (chip, ...entries) =>
  on(chip, { peripherals: Object.fromEntries(entries.map((entry, n) => [`e${n}`, entry])) });
const train = (frequency, more) => ({ type: "rmt", gpio: "auto", frequency, ...more });
const can = (baud) => ({ type: "twai", tx: "auto", rx: "auto", baud });
const PRESCALERS = between(1, 256);

Deno.test("two ticks that one setting of RMT's prescaler makes are both exact", async () => {
  for (const { id, rmt } of TEST_CHIPS.filter(({ rmt }) => rmt?.clocks[0].shared)) {
    for (
      const [prescaler, slow] of [[3, 255], [7, 256], [16, 200], [40, 200], [125, 250], [256, 256]]
    ) {
      const ticks = [1, slow].map((divider) => rmt.clocks[0].hz / prescaler / divider);
      const pinout = board(id, ...ticks.map((tick) => train(tick)));
      await expectDiagnostics(pinout);
      assert.deepEqual((await boardOf(pinout)).entries.map(({ frequency }) => frequency), ticks);
    }
    await expectOne(board(id, train(2e6), train(5e3)), "resource-conflict");
  }
});

Deno.test("MCPWM outputs conflict only if no setting of the prescaler suits both", async () => {
  const verdicts = new Set();
  for (const slow of [0.02, 0.07, 0.3, 2, 4.9, 9]) {
    for (const [fast, bits] of [[1e3, 12], [2e4, 10], [2e4, 11], [25e3, 8], [1e5, 5], [3e4, 12]]) {
      const suits = (hz) => hz / 256 / 65535 <= slow && hz / fast >= 2 ** bits;
      const isPossible = [160e6, 40e6].some((hz) => PRESCALERS.some((by) => suits(hz / by)));
      const codes = await codesOf(board("esp32c6", motor(slow), motor(fast, { resolution: bits })));
      assert.deepEqual(codes, isPossible ? [] : ["resource-conflict"], `${slow} and ${fast}`);
      verdicts.add(isPossible);
    }
  }
  assert.equal(verdicts.size, 2);
});

Deno.test("the slowest frequency that a message offers counts the prescaler", async () => {
  await expectOne(board("esp32s3", motor(0.03)), "bad-frequency", /reach 0.0373 Hz to/);
  await expectOne(board("esp32s3", train(100)), "bad-frequency", /use 268 Hz to/);
  await expectDiagnostics(board("esp32s3", motor(0.0373), train(268)));
});

Deno.test("a tick that whole dividers miss draws a warning, and never an RC clock", async () => {
  await expectOne(board("esp32h2", train("10MHz")), "pin-caveat", /at 10.667 MHz, not 10 MHz/);
  await expectDiagnostics(board("esp32h2", train("10.667MHz")));
  await expectDiagnostics(board("esp32h2", train("10MHz", { allow: ["pin-caveat"] })));
  await expectDiagnostics(
    board("esp32s3", train("10MHz"), train("8MHz"), train("100kHz")),
    "pin-caveat /peripherals/e1/frequency",
  );
  assert.equal((await boardOf(board("esp32s3", train("3.5MHz")))).entries[0].hardware.clock, "APB");
});

Deno.test("the pool keeps to a setting of a prescaler that it has given out", async () => {
  const { pool } = await opened("esp32s3");
  const slow = pool.rmt({ gpio: 4, frequency: 1e4 });
  assert.equal(pool.rmt({ gpio: 5, frequency: 5e5 }).frequency, 5e5);
  assert.equal(slow.frequency, 1e4);
  assert.throws(() => pool.rmt({ gpio: 6, frequency: 1e7 }), /RMT clock/);
});

Deno.test("every controller makes CAN's usual rates", async () => {
  const presets = [12.5, 16, 20, 25, 50, 100, 125, 250, 500, 800, 1000];
  for (const { id } of TEST_CHIPS.filter(({ controllers }) => controllers.twai)) {
    const slow = id === "esp32" ? [] : [1, 5, 10];
    for (const rate of [...slow, ...presets, 33.3, 33.333, 47.619, 83.333, 95.238, 200, 666.666]) {
      assert.deepEqual(await codesOf(board(id, can(rate * 1000))), [], `${id} at ${rate}`);
    }
  }
});

Deno.test("a CAN rate passes only if some divider and number of quanta make it", async () => {
  const even = (most) => between(1, most / 2).map((half) => 2 * half);
  // From each chip's twai_ll.h: its clocks, its dividers, and the quanta in a bit.
  const controllers = {
    esp32: [[80e6], even(256).filter((brp) => brp <= 128 || brp % 4 === 0), between(3, 25)],
    esp32s3: [[80e6], even(16384), between(3, 25)],
    esp32c6: [[40e6], even(32768), between(3, 25)],
    esp32h2: [[32e6], even(32768), between(3, 25)],
    esp32c5: [[80e6, 48e6], between(1, 255), between(2, 254)],
  };
  for (const [id, [clocks, dividers, quanta]] of Object.entries(controllers)) {
    const rates = clocks.flatMap((hz) => dividers.flatMap((by) => quanta.map((n) => hz / by / n)));
    const verdicts = new Set();
    const bauds = [13e3, 13.3e3, 75e3, 3e5, 6e5, 7e5, 75e4, 9e5, 95e4];
    for (const baud of id === "esp32c5" ? [...bauds, 5e6, 7e6, 1e8] : bauds) {
      const isMade = rates.some((rate) => Math.abs(rate / baud - 1) <= 0.005);
      const codes = await codesOf(board(id, can(baud)));
      assert.deepEqual(codes, isMade ? [] : ["bad-frequency"], `${id} at ${baud}`);
      verdicts.add(isMade);
    }
    assert.equal(verdicts.size, 2, id);
  }
  await expectOne(board("esp32s3", can(9e5)), "bad-frequency", /nearest is 909091 baud/);
});

Deno.test("the pool refuses the same CAN rates", async () => {
  const { pool } = await opened("esp32");
  const codesAt = (baud) => {
    const result = pool.configure(
      JSON.stringify({ peripherals: { bus: { type: "twai", tx: 21, rx: 22, baud } } }),
    );
    if (result.ok) result.release();
    return result.diagnostics.map(({ code }) => code);
  };
  assert.deepEqual([12500, 5e5, 9e5].map(codesAt), [[], [], ["bad-frequency"]]);
});
