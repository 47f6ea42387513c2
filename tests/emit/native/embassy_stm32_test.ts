/** The generated values, put through a model of the HAL at the clocks that the module states. */
import assert from "node:assert/strict";
import { upTo } from "#kernel/collections.ts";
import { compile } from "../../../src/compile/mod.ts";
import { emitRust } from "../../../src/emit/rust/mod.ts";
import { boardOn, emitted, pinoutsFor } from "./boards.ts";
import { embassy } from "./stm32_models.ts";

const CLOCKS = ["100MHz", "96MHz", "16MHz"];

/** Whole numbers from `least` to `most`, each a like factor above the last. */
const spread = (least, most, count) =>
  upTo(count).map((n) => Math.round(least * (most / least) ** (n / (count - 1))));

/** Undefined if the pinout is refused. */
async function moduleOf(clock, out) {
  const targets = { t: { chip: "stm32f411ce", clock } };
  const { boards: [board] } = await compile(JSON.stringify({ targets, peripherals: { out } }));
  if (!board) return undefined;
  const text = emitted(emitRust, board);
  const numbers = (pattern) =>
    pattern.exec(text)?.slice(1).map((n) => +n.replaceAll("_", "")) ?? [];
  const stated = (name) => numbers(new RegExp(`const ${name}_HZ: u32 = ([\\d_]+)`))[0];
  return { entry: board.entries[0], text, numbers, stated };
}

async function assertPwm(clock, [gpio, counterBits], frequency, resolution) {
  const module = await moduleOf(clock, { type: "pwm", gpio, frequency, resolution });
  if (!module) return false;
  const { entry: { hardware }, numbers, stated, text } = module;
  const hz = stated("SYSCLK");
  const errorOf = (clocks) => Math.abs(hz / clocks / frequency - 1);
  const best = errorOf(hardware.divider * hardware.period);
  assert.equal(text.includes("It comes as raw pins"), best > 0.01);
  if (best > 0.01) return false;
  const [microseconds] = numbers(/set_period_us\(([\d_]+)\)/);
  const { prescaler, ticks } = microseconds
    ? embassy.pwmAtMicroseconds(hz, microseconds, counterBits)
    : embassy.pwmAtHertz(hz, numbers(/time::Hertz\(([\d_]+)\)/)[0]);
  const what = `${frequency} Hz, ${resolution} bits, ${gpio}, ${clock}`;
  assert.ok(errorOf(prescaler * ticks) <= Math.max(best, 0.005), what);
  if (resolution < counterBits) assert.ok(ticks >= 2 ** resolution, what);
  assert.ok(ticks < 2 ** counterBits, `a duty of 100% panics: ${what}`);
  assert.ok(text.includes(`A period has ${ticks} ticks`), what);
  return true;
}

const [TIM1, TIM2] = [["PA8", 16], ["PA15", 32]];

Deno.test("embassy-stm32: PWM has its frequency and its resolution", async () => {
  let checked = 0;
  for (const clock of CLOCKS) {
    for (const frequency of spread(1, 45e6, 27)) {
      for (const [timer, bits] of [[TIM1], [TIM1, 10], [TIM1, 16], [TIM2, 16], [TIM2, 20]]) {
        if (await assertPwm(clock, timer, frequency, bits)) checked++;
      }
    }
  }
  assert.ok(checked > 170, `only ${checked} were accepted`);
});

Deno.test("embassy-stm32: PWM where the driver's own rounding would go wrong", async () => {
  const cases = [
    // 2.99 ticks would be 2.
    ["84MHz", TIM1, 28.1e6],
    // 6104 Hz would have 16,382 ticks.
    ["100MHz", TIM1, 6103.51, 14],
    // These would have 65,536 ticks.
    ["65.536MHz", TIM1, 1000],
    ["65.536MHz", TIM1, 50],
    ["65.536MHz", TIM1, 1],
  ];
  for (const one of cases) assert.ok(await assertPwm(...one), String(one));
});

Deno.test("embassy-stm32: channel 4 beside a complementary output is enabled apart", async () => {
  const text = emitted(emitRust, await boardOn("stm32f411ce", pinoutsFor("stm32f411ce").timers));
  const calls = /Timer::new|ComplementaryPwm::new|\w+\.enable\w*\(timer::Channel::Ch\d/g;
  assert.deepEqual(text.match(calls), [
    "Timer::new",
    "ComplementaryPwm::new",
    "tim1.enable(timer::Channel::Ch3",
    "second.enable_channel(timer::Channel::Ch4",
  ]);
});

Deno.test("embassy-stm32: SPI is the fastest that is no faster than asked", async () => {
  for (const clock of CLOCKS) {
    for (const frequency of spread(25e3, 80e6, 25)) {
      const spi = { type: "spi", sck: "PA5", mosi: "PA7", frequency };
      const { numbers, stated, text } = await moduleOf(clock, spi);
      assert.match(text, /Hertz\(clock \/ divider\.max\(2\)\)/);
      const hz = stated("APB2");
      const [most] = numbers(/div_ceil\(([\d_]+)\)\.next_power_of_two/);
      const divider = Math.max(2, 2 ** Math.ceil(Math.log2(Math.ceil(hz / most))));
      const rate = embassy.spi(hz, Math.floor(hz / divider));
      assert.ok(rate <= frequency && (rate * 2 > frequency || rate === hz / 2), `${frequency}`);
    }
  }
});

Deno.test("embassy-stm32: I2C is near what is asked, and never above it", async () => {
  for (const clock of CLOCKS) {
    for (const frequency of [...spread(1000, 400e3, 25), 100e3, 100_100, 1e6]) {
      const i2c = { type: "i2c", sda: "PB7", scl: "PB6", frequency };
      const { numbers, stated } = await moduleOf(clock, i2c);
      const hz = stated("APB1");
      const [steps, most, by] = numbers(/div_ceil\((\d) \* ([\d_]+)\)[^]*clock \/ divider \/ (\d)/);
      const rate = embassy.i2c(hz, Math.floor(hz / Math.ceil(hz / (steps * most)) / by));
      const share = rate / Math.min(frequency, 400e3);
      assert.ok(share <= 1 && share > 0.92, `${rate} for ${frequency} at ${clock}`);
    }
  }
});

Deno.test("embassy-stm32: the driver takes each baud rate that check does", async () => {
  for (const clock of CLOCKS) {
    for (const baud of spread(100, 2e6, 25)) {
      const { numbers, stated } = await moduleOf(clock, { type: "uart", tx: "PA9", baud });
      const rate = embassy.uart(stated("APB2"), numbers(/BAUD: u32 = ([\d_]+)/)[0]);
      assert.ok(Math.abs(rate / baud - 1) <= 0.0375, `${rate} for ${baud} at ${clock}`);
    }
  }
});
