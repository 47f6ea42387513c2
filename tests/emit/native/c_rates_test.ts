/** The frequencies that the SDKs make of a header's values. */
import { motor } from "../../support/expect.ts";
import assert from "node:assert/strict";
import { compile } from "../../../src/compile/mod.ts";
import { emitC } from "../../../src/emit/c/mod.ts";
import { TEST_CHIPS } from "../../support/chips.ts";
import * as sdk from "./sdk_models.ts";

const ESP = TEST_CHIPS.filter(({ family }) => family === "esp32");
const VERSIONS = Object.keys(sdk.IDF_VERSIONS);

/** So many whole numbers, evenly spread on a logarithmic scale, and so mostly awkward ones. */
const spread = (from, to, count) =>
  Array.from({ length: count }, (_, n) => Math.round(from * (to / from) ** (n / (count - 1))));
const pairsOf = (values) => values.flatMap((a, n) => values.slice(n + 1).map((b) => [a, b]));
const ordersOf = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((item) =>
      ordersOf(items.filter((other) => other !== item)).map((rest) => [item, ...rest])
    );

function assertNear(made, asked, share, about) {
  assert.ok(Math.abs(made / asked - 1) <= share, `${about}: ${made} for ${asked}`);
}

/** Each entry's macros, by their endings. There are none if `check` or the emitter refuses. */
async function headerFor(chip, entries) {
  const peripherals = Object.fromEntries(entries.map((entry, n) => [`e${n}`, entry]));
  const { boards: [board], diagnostics } = await compile(
    JSON.stringify({ targets: [chip], peripherals }),
  );
  if (!board) return { diagnostics };
  const { files: [file], refusals } = emitC(board);
  const macros = file && entries.map((_, n) =>
    Object.fromEntries(
      Array.from(
        file.text.matchAll(new RegExp(`^#define PINOUT_E${n}_(\\w+) +(.+)$`, "gm")),
        ([, ending, value]) => [ending, isNaN(value) ? value : Number(value)],
      ),
    )
  );
  return { macros, refusals, diagnostics, text: file?.text };
}

/** In any order that the header allows, all is right. In another, it is right or the driver fails. */
function inEveryOrder(macros, create) {
  for (const order of ordersOf(macros)) {
    const isAllowed = order[0].CREATE_FIRST || !order.some((one) => one.CREATE_FIRST);
    try {
      create(order, isAllowed);
    } catch (error) {
      if (isAllowed || !(error instanceof RangeError)) throw error;
    }
  }
}

async function assertMotors(chip, entries, share) {
  const about = `${chip} ${JSON.stringify(entries)}`;
  const { macros, refusals } = await headerFor(chip, entries);
  assert.ok(macros, `${about} ${refusals?.[0]?.message}`);
  for (const version of VERSIONS) {
    for (const group of [0, 1].map((n) => macros.filter(({ GROUP }) => GROUP === n))) {
      if (group.length === 0) continue;
      inEveryOrder(group, (order) => {
        const create = sdk.mcpwmGroup(version, sdk.idfClock(chip, order[0].CLOCK));
        order.map((one) => create(one.TICK_HZ, one.PERIOD)).forEach((made, n) => {
          const { frequency, resolution = 1 } = entries[macros.indexOf(order[n])];
          assertNear(made, frequency, share, `${about} on ${version}`);
          assert.equal(order[n].CLOCK, order[0].CLOCK);
          assert.ok(order[n].PERIOD >= 2 ** Math.min(resolution, 15), about);
        });
      });
    }
  }
  return macros;
}

Deno.test("the model of MCPWM runs a tick of 160 MHz / 3 too fast on 5.5", () => {
  assert.equal(Math.round(sdk.mcpwmGroup("5.5", 160e6)(53333333, 53333)), 1500);
});

Deno.test("MCPWM: each frequency is right on every version", async () => {
  const [usual] = await assertMotors("esp32s3", [motor(1000)], 0);
  assert.deepEqual([usual.TICK_HZ, usual.PERIOD], [40e6, 40000]);
  const frequencies = [
    0.04,
    0.1,
    0.5,
    1,
    2,
    5,
    10,
    50,
    59.94,
    440,
    2e4,
    25e3,
    ...spread(3, 1e5, 40),
  ];
  for (const chip of ["esp32", "esp32h2"]) {
    for (const frequency of frequencies) await assertMotors(chip, [motor(frequency)], 0.001);
  }
  for (const { id } of ESP.filter(({ pwm }) => pwm.some(({ engine }) => engine === "mcpwm"))) {
    for (const frequency of [1, 1000, 333e3, 1e6]) {
      await assertMotors(id, [motor(frequency)], 0.002);
    }
  }
  const [slowest] = await assertMotors("esp32c6", [motor(0.02)], 0.001);
  assert.equal(slowest.CLOCK, "MCPWM_TIMER_CLK_SRC_XTAL");
});

Deno.test("MCPWM: timers of one group are right together", async () => {
  for (const pair of pairsOf([0.3, 1, 5, 7, 50, 333, 1000, 2e4, 1e5])) {
    await assertMotors("esp32c6", pair.map((frequency) => motor(frequency)), 0.01);
  }
  await assertMotors("esp32c6", [motor(2e5), motor(0.11)], 0.001);
  await assertMotors("esp32h2", [motor(2), motor(1000), motor(25e3)], 0.001);
  await assertMotors("esp32s3", [1, 50, 1000, 2e4, 25e3, 3].map((f) => motor(f)), 0.001);
});

Deno.test("MCPWM: an order is asked for only where no other values will do", async () => {
  const firsts = async (...entries) =>
    (await assertMotors("esp32c6", entries, 0.001)).map(({ CREATE_FIRST }) => CREATE_FIRST);
  assert.deepEqual(await firsts(motor(50), motor(2e4)), [undefined, undefined]);
  assert.deepEqual(await firsts(motor(50), motor(2e4, { resolution: 12 })), [undefined, 1]);
  assert.deepEqual(await firsts(motor(2e4), motor(1)), [undefined, 1]);
});

Deno.test("MCPWM: a frequency between two periods is refused, with the nearest", async () => {
  const { refusals } = await headerFor("esp32c6", [motor(30e6)]);
  assert.match(refusals[0].message, /nearest to 30 MHz gives 32 MHz/);
});

const train = (frequency, n) => ({
  type: "rmt",
  gpio: "auto",
  frequency,
  direction: n === 2 ? "rx" : "tx",
});

async function checkedTrains(chip, frequencies) {
  const header = await headerFor(chip, frequencies.map(train));
  const { macros, diagnostics } = header;
  if (!macros) return header;
  inEveryOrder(macros, (order, isAllowed) => {
    const create = sdk.rmtGroup(chip);
    order.map((one) => create(one.CLOCK, one.FREQUENCY)).forEach((made, n) => {
      if (isAllowed) assert.equal(Math.floor(made), order[n].FREQUENCY, `${chip} ${frequencies}`);
    });
  });
  macros.forEach(({ FREQUENCY }, n) => {
    const isWarned = diagnostics.some(({ pointer }) => pointer === `/peripherals/e${n}/frequency`);
    if (!isWarned) assertNear(FREQUENCY, frequencies[n], 0.021, `${chip} ${frequencies}`);
  });
  return header;
}

Deno.test("RMT: FREQUENCY is the tick that the driver makes", async () => {
  for (const { id } of ESP.filter(({ rmt }) => rmt)) {
    for (const frequency of [38e3, 1e6, 8e6, 1e7, ...spread(4000, 3e7, 12)]) {
      const { macros, diagnostics } = await checkedTrains(id, [frequency]);
      assert.ok(macros, `${id} ${frequency} ${diagnostics[0]?.message}`);
    }
  }
  assert.equal((await checkedTrains("esp32c5", [1000])).macros[0].FREQUENCY, 1002);
  const { macros, text } = await checkedTrains("esp32h2", [1e7]);
  assert.equal(macros[0].FREQUENCY, 10666666);
  assert.match(text, /ticks at 10.667 MHz/);
});

/** Whether some steady clock and some order give both ticks. */
function driverMakes(chip, pair) {
  const { clocks } = ESP.find(({ id }) => id === chip).rmt;
  return clocks.filter(({ rough }) => !rough).some(({ name }) =>
    ordersOf(pair).some((order) => {
      const create = sdk.rmtGroup(chip);
      try {
        return order.every((tick) => Math.abs(create(name, tick) / tick - 1) <= 0.02);
      } catch {
        return false;
      }
    })
  );
}

Deno.test("RMT: channels are right together, or refused", async () => {
  const verdicts = new Set();
  for (const chip of ["esp32", "esp32s3", "esp32h2"]) {
    for (const pair of pairsOf([1000, 1e4, 38e3, 1e5, 1e6, 2e6, 8e6, 1e7])) {
      const { macros } = await checkedTrains(chip, pair);
      if (!macros) assert.ok(!driverMakes(chip, pair), `${chip} ${pair}`);
      verdicts.add(Boolean(macros));
    }
  }
  assert.equal(verdicts.size, 2);
  const { macros } = await checkedTrains("esp32c6", [1e7, 1e6, 1e5]);
  assert.deepEqual(macros.map((one) => one.CREATE_FIRST), [undefined, undefined, 1]);
});

Deno.test("RMT: the ESP32's channels get one source, as the driver demands", async () => {
  const { macros } = await checkedTrains("esp32", [1e6, 1e4]);
  assert.deepEqual(macros.map(({ CLOCK }) => CLOCK), Array(2).fill("RMT_CLK_SRC_REF_TICK"));
  const { refusals } = await checkedTrains("esp32", [1e7, 1e4]);
  assert.match(refusals[0].message, /fixes one clock for all/);
});

Deno.test("RMT: what only the hardware can do is refused, with a tick that works", async () => {
  const { diagnostics, refusals } = await checkedTrains("esp32s3", [2e6, 1e4]);
  assert.deepEqual(diagnostics, []);
  assert.match(refusals[0].help, /"2.5 MHz" for "e0"/);
  assert.ok((await checkedTrains("esp32s3", [2.5e6, 1e4])).macros);
});

const pwm = (frequency, resolution) => ({ type: "pwm", gpio: "auto", frequency, resolution });

Deno.test("LEDC: the frequency is whole, and its divider is in range", async () => {
  for (const { id } of ESP) {
    const outputs = [59.94, 76.4, ...spread(2, 2e7, 10)].map((frequency) => pwm(frequency));
    for (const output of [...outputs, pwm(1000, 8), pwm(50, 14), pwm(305.4, 8)]) {
      const [{ CLOCK, FREQUENCY, DUTY_RESOLUTION, RESOLUTION, PERIOD }] =
        (await headerFor(id, [output])).macros;
      assert.deepEqual([DUTY_RESOLUTION, PERIOD], [
        `LEDC_TIMER_${RESOLUTION}_BIT`,
        2 ** RESOLUTION,
      ]);
      assert.ok(Number.isInteger(FREQUENCY) && RESOLUTION >= (output.resolution ?? 1));
      const made = sdk.ledcFrequency(sdk.idfClock(id, CLOCK), FREQUENCY, RESOLUTION);
      assertNear(made, output.frequency, 0.01, id);
    }
  }
});

Deno.test("LEDC: a frequency far from whole hertz is refused", async () => {
  for (const frequency of [0.5, 1.5, 12.5]) {
    const { refusals: [{ path, message, help }] } = await headerFor("esp32c6", [pwm(frequency)]);
    assert.equal(path, "e0");
    assert.match(`${message} ${help}`, /whole hertz.*"engine": "mcpwm"/);
  }
});

const spi = (frequency, more) => ({ type: "spi", sck: "auto", mosi: "auto", frequency, ...more });

Deno.test("ESP-IDF never runs SPI faster than the pinout says", async () => {
  for (const { id, controllers: { spi: [{ rate }] } } of ESP) {
    const least = Math.max(rate.min, id === "esp32c2" ? 39063 : 100);
    for (const frequency of [1e6, 25e6, 35e6, ...spread(least, rate.max, 12)]) {
      const { macros, refusals } = await headerFor(id, [spi(frequency)]);
      assert.ok(macros, `${id} ${refusals[0]?.message}`);
      for (const version of VERSIONS) {
        const made = sdk.idfSpiClock(version, id, macros[0].CLOCK, macros[0].FREQUENCY);
        assert.ok(made <= frequency && made > frequency / 2.1, `${id}: ${made} for ${frequency}`);
      }
    }
  }
  const devices = { card: { cs: "auto", frequency: 25e6 }, lcd: { cs: "auto", frequency: 27e6 } };
  const { macros: [bus] } = await headerFor("esp32s3", [spi(5e4, { devices })]);
  assert.deepEqual(
    [bus.CLOCK, bus.CARD_CLOCK, bus.CARD_FREQUENCY, bus.LCD_FREQUENCY],
    ["SPI_CLK_SRC_XTAL", "SPI_CLK_SRC_DEFAULT", 20e6, 27e6],
  );
});

Deno.test("TWAI is given the crystal for a rate that only that makes", async () => {
  for (const [baud, clock] of [[500e3, "DEFAULT"], [1000, "XTAL"], [750e3, "XTAL"]]) {
    const { macros } = await headerFor("esp32c5", [{ type: "twai", tx: 8, rx: 9, baud }]);
    assert.equal(macros[0].CLOCK, `TWAI_CLK_SRC_${clock}`);
  }
});

Deno.test("a PWM slice makes the frequency, with a fraction where its period is short", async () => {
  for (const frequency of [3e6, 8e6, 1e7, 12e6, ...spread(8, 2e7, 40)]) {
    const [one] = (await headerFor("rp2040", [pwm(frequency)])).macros;
    assert.ok(Number.isInteger(one.DIVIDER_FRAC) && one.DIVIDER_INT < 256 && one.WRAP < 65535);
    const made = 125e6 / (one.DIVIDER_INT + one.DIVIDER_FRAC / 16) / (one.WRAP + 1);
    assertNear(made, frequency, 0.01, "a slice");
  }
  assert.match((await headerFor("rp2040", [pwm(58e6)])).refusals[0].message, /gives 58.824 MHz/);
});

Deno.test("the Pico SDK's buses make the rate, or are refused", async () => {
  for (const baud of [120, 134.5, 31250, ...spread(300, 7e6, 12)]) {
    const [{ BAUD }] = (await headerFor("rp2040", [{ type: "uart", tx: 4, baud }])).macros;
    assertNear(sdk.picoBaud(BAUD), baud, 0.01, "a UART");
  }
  for (const frequency of spread(1923, 62e6, 12)) {
    const [{ FREQUENCY }] = (await headerFor("rp2040", [spi(frequency)])).macros;
    assert.ok(sdk.picoSpiClock(FREQUENCY) <= frequency);
  }
  assert.ok(sdk.picoBaud(110) > 119);
  assert.throws(() => sdk.picoSpiClock(1922));
  for (const bus of [{ type: "uart", tx: 4, baud: 110 }, spi(1922)]) {
    assert.match((await headerFor("rp2040", [bus])).refusals[0].message, /can't run "e0" below/);
  }
});
