import assert from "node:assert/strict";
import { opened, refusal } from "../opened.ts";

const setups = (calls, kind) => calls.filter(([call]) => call === kind).map(([, setup]) => setup);

Deno.test("the pool has the free pins, and says why it lacks the others", async () => {
  const target = { chip: "esp32", module: "ESP32-WROVER-E", uses: ["console"], reserved: [23] };
  const { pool, resolved, calls } = await opened(target, { pins: { led: 19 } });
  assert.deepEqual(
    pool.free().sort((a, b) => a - b),
    resolved.freePins.map(({ number }) => number),
  );
  const refusals = [
    [19, "taken", /"led"/],
    [6, "unavailable", /flash/],
    [16, "unavailable", /PSRAM/],
    [1, "unavailable", /console/],
    [23, "unavailable", /reserves/],
    [37, "unavailable", /doesn't bring out/],
    ...[24, -1, 4.5, NaN, "PA5", "__proto__", null, undefined, [4]].map((
      id,
    ) => [id, "unavailable", /no pin/]),
  ];
  for (const [id, kind, why] of refusals) assert.throws(() => pool.take(id), refusal(kind, why));
  const pin = pool.take("io4", "the probe");
  assert.throws(() => pool.take(4), refusal("taken", /GPIO4.*the probe/));
  pin.release();
  assert.deepEqual([pool.take(4).name, calls], ["GPIO4", []]);
});

Deno.test("an STM32's pins go by name or by number", async () => {
  const { pool } = await opened("stm32f411ce");
  assert.deepEqual([pool.take("pb05").gpio, pool.take(45).name], [21, "PC13"]);
  assert.throws(() => pool.take(27), refusal("unavailable"));
  assert.equal(pool.pwm({ gpio: 22 }).frequency, 1000);
});

Deno.test("an AnyPin knows what it can do, and stays held when it can't", async () => {
  const { pool, sim } = await opened({ chip: "esp32", uses: ["wifi"] });
  const abilities = "input output flex analog dac touch pull-up pull-down interrupt wake pwm".split(
    " ",
  );
  const able = (pin) => abilities.filter((ability) => pin.can(ability)).join(" ");
  const [sensor, dac] = [pool.take(35), pool.take(25)];
  assert.equal(able(sensor), "input analog interrupt wake");
  assert.equal(able(dac), "input output flex dac pull-up pull-down interrupt wake pwm");
  assert.throws(() => sensor.can("toString"), refusal("invalid"));
  assert.throws(() => sensor.asOutput(), refusal("unsupported", /only be an input/));
  assert.throws(() => sensor.asInput({ pull: "up" }), refusal("unsupported", /no pull-up/));
  assert.throws(() => sensor.asInput({ pul: "up" }), refusal("invalid", /did you mean "pull"/));
  assert.throws(() => dac.asAnalog(), refusal("unsupported", /Wi-Fi/));
  assert.throws(() => pool.take(35), refusal("taken"));

  sim.setAnalog("GPIO35", 0.5);
  const analog = sensor.asAnalog();
  assert.equal(analog.read(), 0.5);
  assert.throws(() => sensor.asInput(), refusal("taken", /analog/));
  analog.release();
  assert.throws(() => sensor.asInput(), refusal("released"));
  pool.take(35);
  const out = dac.asOutput({ activeLow: true });
  assert.equal(sim.level("GPIO25"), 1);
  dac.release();
  assert.throws(() => out.on(), refusal("released"));
  assert.equal(sim.level("GPIO25"), 0);
});

Deno.test("pins are taken by ability, those with a warning last", async () => {
  const { pool, calls } = await opened("esp32c6", {
    pins: { battery: { gpio: 0, mode: "analog" } },
  });
  assert.deepEqual(pool.free("analog"), [1, 2, 3, 6, 4, 5]);
  assert.equal(pool.takeAny("analog", "output").gpio, 1);
  assert.equal(pool.takeAny("output").can("analog"), false);
  assert.throws(() => pool.takeAny("dac"), refusal("unavailable", /dac/));
  pool.takeAdc(1, 2);
  assert.deepEqual(setups(calls, "analog"), [{ pin: 2, unit: 1, channel: 2 }]);
  assert.throws(() => pool.takeAdc(1, 0), refusal("taken", /"battery"/));
  assert.throws(() => pool.takeAdc(2, 0), refusal("unavailable"));
});

Deno.test("outputs of one frequency share a timer, which returns with the last of them", async () => {
  const { pool, calls, sim } = await opened("esp32c6");
  const servos = [0, 1].map((gpio) => pool.pwm({ gpio, frequency: 50 }));
  for (const gpio of [2, 3, 6]) pool.pwm({ gpio, frequency: 1000 * gpio });
  assert.deepEqual(setups(calls, "pwm").map(({ timer, channel }) => `${timer}/${channel}`), [
    "0/0",
    "0/1",
    "1/2",
    "2/3",
    "3/4",
  ]);
  servos[1].setDuty(0.075);
  assert.equal(sim.pwmWave("GPIO1").frequency, 50);
  const another = () => pool.pwm({ gpio: 7, frequency: "20kHz" });
  servos[0].release();
  assert.throws(another, refusal("unavailable", /pool.pwm on GPIO1 has LEDC timer 0/));
  servos[1].release();
  another();
});

Deno.test("an output joins the pinout's timer, unless either is exclusive", async () => {
  const pwm = (gpio, frequency, more) => ({ type: "pwm", gpio, frequency, ...more });
  const { pool, calls, resolved } = await opened("esp32s3", {
    peripherals: { lamp: pwm(4, 5000, { resolution: 8 }), tone: pwm(5, 4400, { exclusive: true }) },
  });
  const [lamp, tone] = resolved.entries.map(({ hardware }) => hardware.timerIndex);
  const timerOf = (options) => {
    pool.pwm({ gpio: 6, ...options }).release();
    return setups(calls, "pwm").at(-1).timer;
  };
  assert.equal(timerOf({ frequency: 5000 }), lamp);
  for (
    const options of [{ frequency: 5000, exclusive: true }, { frequency: 5000, resolution: 10 }, {
      frequency: 4400,
    }]
  ) {
    assert.ok(![lamp, tone].includes(timerOf(options)));
  }
  const siren = pool.pwm({ gpio: 6, frequency: 1000, exclusive: true });
  siren.setFrequency("2kHz");
  assert.throws(() => siren.setFrequency("1GHz"), refusal("unsupported"));
});

Deno.test("timers and channels are taken by number too", async () => {
  const { pool, calls } = await opened("esp32c6");
  pool.pwm({ gpio: 0, timer: 2, channel: 5 });
  pool.pwm({ gpio: 1, engine: "mcpwm", channel: 3 });
  pool.rmt({ gpio: 2, channel: 1 });
  assert.deepEqual(setups(calls, "pwm").map(({ timer, channel }) => [timer, channel]), [[2, 5], [
    0,
    3,
  ]]);
  assert.equal(setups(calls, "rmt")[0].channel, 1);
  assert.throws(
    () => pool.pwm({ gpio: 3, channel: 5 }),
    refusal("taken", /GPIO0 has LEDC channel 5/),
  );
  assert.throws(() => pool.pwm({ gpio: 3, timer: 2, frequency: 50 }), refusal("taken", /timer 2/));
  assert.throws(() => pool.pwm({ gpio: 3, channel: 6 }), refusal("unavailable"));
  assert.throws(
    () => pool.rmt({ gpio: 3, channel: 1 }),
    refusal("taken", /GPIO2 has RMT channel 1/),
  );
  assert.throws(() => pool.rmt({ gpio: 3, channel: 2 }), refusal("unavailable"));
});

Deno.test("a PWM slice has one frequency, and one pin for each channel", async () => {
  const { pool } = await opened("rp2040", {
    peripherals: { fan: { type: "pwm", gpio: 2, frequency: 25e3 } },
  });
  assert.throws(() => pool.pwm({ gpio: 3, frequency: 50 }), refusal("taken", /"fan" has PWM1/));
  assert.throws(() => pool.pwm({ gpio: 18, frequency: 25e3 }), refusal("taken", /PWM1 channel 0/));
  assert.equal(pool.pwm({ gpio: 3, frequency: 25e3 }).frequency, 25e3);
});

Deno.test("a bus takes a free controller that reaches its pins, and works", async () => {
  const { pool, sim, calls } = await opened("rp2040", {
    peripherals: { own: { type: "i2c", sda: 4, scl: 5 } },
  });
  assert.throws(() => pool.i2c({ sda: 8, scl: 9 }), refusal("taken", /"own" has I2C0/));
  assert.throws(() => pool.i2c({ sda: 6, scl: 9 }), refusal("unsupported", /GPIO6.* sda for I2C0/));
  const bus = pool.i2c({ sda: 6, scl: 7, frequency: "8MHz", devices: { imu: "0x6b" } });
  const written = [];
  sim.attachI2c("GPIO6", 0x6b, { write: (bytes) => written.push(...bytes), read: () => [] });
  bus.devices.imu.write([1, 2]);
  assert.deepEqual([written, bus.frequency, setups(calls, "i2c")[0].instance], [
    [1, 2],
    1e6,
    "I2C1",
  ]);
  assert.throws(
    () => pool.i2c({ sda: 10, scl: 11 }),
    refusal("unavailable", /pool.i2c on GPIO6 and GPIO7/),
  );
  pool.i2c({ sda: 12, scl: 10, instance: "software" });
  bus.release();
  pool.i2c({ sda: 6, scl: 7, instance: "i2c1" });
});

Deno.test("the pool and a pinout give a back end the same settings", async () => {
  const peripherals = {
    spi: { sck: 18, mosi: 23, miso: 19, cs: [5, 4], mode: 2, devices: { sd: { cs: 21 } } },
    uart: { tx: 16, rx: 17, baud: 9600, parity: "even" },
    rmt: { gpio: 26, direction: "rx", frequency: "3MHz", blocks: 2 },
    pwm: { gpio: 27, frequency: "20kHz", activeLow: true },
    i2s: { bclk: 32, din: 35 },
    twai: { tx: 33, rx: 34 },
  };
  for (const [type, options] of Object.entries(peripherals)) {
    const fixed = await opened("esp32", { peripherals: { it: { type, ...options } } });
    const pooled = await opened("esp32");
    const [one, other] = [fixed.board.take("it"), pooled.pool[type](options)];
    assert.equal(JSON.stringify(pooled.calls), JSON.stringify(fixed.calls), type);
    for (const key of ["instance", "frequency", "mode", "baud", "resolution", "din"]) {
      assert.equal(other[key], one[key], `${type} ${key}`);
    }
  }
});

Deno.test("the pinout keeps its RMT memory, its I2S's SPI block and its interrupt lines", async () => {
  const c3 = await opened("esp32c3", {
    peripherals: { ring: { type: "rmt", gpio: 4, blocks: 2 } },
  });
  assert.throws(() => c3.pool.rmt({ gpio: 5 }), refusal("unavailable", /"ring" has RMT channel 1/));
  c3.pool.rmt({ gpio: 5, direction: "rx" });

  const { pool } = await opened("stm32f411ce", {
    pins: { key: { gpio: "PA1", mode: "input", interrupt: "any" } },
    peripherals: { audio: { type: "i2s", bclk: "PB13", ws: "PB9" } },
  });
  assert.throws(() => pool.spi({ sck: "PB10" }), refusal("taken", /"audio" has SPI2/));
  const pin = pool.take("PB1");
  assert.throws(
    () => pin.asInput({ interrupt: "any" }),
    refusal("taken", /"key" has interrupt line 1/),
  );
  assert.equal(pin.asInput().isHigh(), false);
});

Deno.test("a refusal names the very timer or channel that was asked for, or the clock", async () => {
  const { pool } = await opened("esp32c3", {
    peripherals: { fast: { type: "pwm", gpio: 4, frequency: 1e6 } },
  });
  const refusals = [
    [{ channel: 0 }, /needs LEDC channel 0, but "fast" has LEDC channel 0$/],
    [{ timer: 0 }, /needs LEDC timer 0, but "fast" has LEDC timer 0$/],
    [{ timer: 4 }, /needs LEDC timer 4, but the chip has none that would do$/],
    [{ frequency: 2 }, /needs another LEDC clock for the frequency, but "fast" has LEDC clock$/],
  ];
  for (const [options, says] of refusals) {
    assert.throws(() => pool.pwm({ gpio: 6, ...options }), says);
  }
  assert.throws(
    () => pool.rmt({ gpio: 6, channel: 2 }),
    /no room .* its channels are tx, tx, rx, rx$/,
  );
});
