import { deepStrictEqual, ok, strictEqual } from "node:assert";
import { compile } from "../../src/compile/mod.ts";
import { testChip } from "../support/chips.ts";
import { expectDiagnostics, expectOne, on } from "../support/expect.ts";
import { boardOf } from "../support/mod.ts";

const board = (target: string | object, ...entries: object[]) =>
  on(target, { peripherals: Object.fromEntries(entries.map((entry, n) => [`p${n}`, entry])) });
const pwm = (frequency: number, more = {}) => ({ type: "pwm", gpio: "auto", frequency, ...more });
const rmt = (more = {}) => ({ type: "rmt", gpio: "auto", ...more });
const hardwareOf = async (pinout: object) =>
  (await boardOf(pinout)).entries.map(({ hardware }) => hardware);

Deno.test("outputs of one frequency share a timer at the finer resolution, unless exclusive", async () => {
  const pinout = board(
    "esp32c3",
    pwm(1000, { resolution: 8 }),
    pwm(1000, { resolution: 10 }),
    pwm(1000, { exclusive: true }),
  );
  deepStrictEqual(
    (await hardwareOf(pinout)).map((
      { timerIndex, channel, period },
    ) => [timerIndex, channel, period]),
    [
      [0, 0, 1024],
      [0, 1, 1024],
      [1, 2, 16384],
    ],
  );
});

Deno.test("an output that overflows to another unit keeps its frequency's resolution", async () => {
  const full = Array.from({ length: 8 }, () => pwm(50));
  const [first, ...rest] = await hardwareOf(board("esp32", ...full, pwm(50, { resolution: 8 })));
  ok(rest.at(-1).unit !== first.unit);
  strictEqual(rest.at(-1).period, first.period);
});

Deno.test("the clock, divider and period make the frequency", async () => {
  for (const chip of ["esp32", "esp32h2", "rp2040", "stm32f401re"]) {
    for (const frequency of [50, 262, 20e3]) {
      const [{ clockHz, divider, period }] = await hardwareOf(board(chip, pwm(frequency)));
      ok(
        Math.abs(clockHz / divider / period / frequency - 1) < 0.002,
        `${frequency} Hz on ${chip}`,
      );
    }
  }
});

Deno.test("a frequency out of reach says which resolutions would do", async () => {
  // 80 MHz over 5 kHz is 16,000 ticks, which is short of 14 bits.
  await expectOne(
    board("esp32s3", pwm(5000, { resolution: 14 })),
    "bad-frequency",
    /too fast/,
    /to 13,/,
  );
  await expectOne(
    board("esp32c3", pwm(50, { resolution: 8 })),
    "bad-frequency",
    /too slow/,
    /of 9 to 14/,
  );
  await expectOne(
    board("esp32c3", pwm(50, { resolution: 16 })),
    "bad-frequency",
    /at most 14 bits/,
  );
  await expectOne(board("rp2040", pwm(7)), "bad-frequency", /from 7\.46 Hz/);
  await expectDiagnostics(board("rp2040", pwm(7.46), pwm(50, { resolution: 8 })));
});

Deno.test("only the STM32's 32-bit timers are chosen for 20 bits", async () => {
  const wide = pwm(50, { resolution: 20 });
  deepStrictEqual(
    (await hardwareOf(board("stm32f411ce", wide, { ...wide, frequency: 60 }))).map(({ unit }) =>
      unit
    ).sort(),
    ["TIM2", "TIM5"],
  );
  await expectOne(board("stm32f411ce", { ...wide, gpio: "PB6" }), "bad-frequency");
});

Deno.test("LEDC timers that need different shared clocks conflict", async () => {
  const pinout = board("esp32c3", pwm(300e3, { resolution: 8 }), pwm(2, { resolution: 14 }));
  await expectOne(pinout, "resource-conflict", /one clock source/);
});

Deno.test("a frequency's outputs may span the classic ESP32's two groups", async () => {
  const entries = [
    ...Array(10).fill(pwm(1000)),
    ...[2, 3, 4].map((n) => pwm(n * 1000)),
    pwm(1000, { instance: "LEDC_HS" }),
  ];
  const hardware = await hardwareOf(board("esp32", ...entries));
  strictEqual(new Set(hardware.map(({ unit, channel }) => `${unit} ${channel}`)).size, 14);
  strictEqual(hardware[13].unit, "LEDC_HS");
});

Deno.test("reserved timers are left alone, and too few are explained", async () => {
  const target = { chip: "esp32s3", reserved: ["LEDC_TIMER0", "LEDC_TIMER1", "LEDC_TIMER2"] };
  strictEqual((await hardwareOf(board(target, pwm(1000))))[0].timer, "LEDC_TIMER3");
  await expectOne(
    board(target, pwm(1000), pwm(2000)),
    "out-of-resources",
    /"reserved" has LEDC_TIMER0/,
    /frequency of "p0"/,
  );
});

Deno.test("MCPWM gives channels to a timer in pairs, and is absent from some chips", async () => {
  const motor = (frequency: number) => pwm(frequency, { engine: "mcpwm" });
  await expectDiagnostics(board("esp32c6", ...[1e3, 1e3, 1e3, 1e3, 2e3, 2e3].map(motor)));
  await expectOne(
    board("esp32c6", ...[1e3, 1e3, 1e3, 2e3, 2e3, 2e3].map(motor)),
    "out-of-resources",
  );
  await expectOne(board("esp32c3", motor(1e3)), "no-such-peripheral");
  await expectDiagnostics(board("rp2040", motor(1e3)));
});

Deno.test("RP2040 pins 16 apart have one channel", async () => {
  await expectOne(
    board("rp2040", pwm(1000, { gpio: 2 }), pwm(1000, { gpio: 18 })),
    "resource-conflict",
    /same channel of PWM1/,
  );
});

Deno.test("an RMT channel takes the memory of those after it", async () => {
  const channels = async (...entries: object[]) =>
    (await hardwareOf(board("esp32c3", ...entries))).map(({ channel }) => channel);
  deepStrictEqual(await channels(rmt({ blocks: 2 }), rmt(), rmt({ direction: "rx" })), [1, 0, 3]);
  await expectOne(
    board("esp32c3", rmt({ blocks: 3 }), rmt({ direction: "rx", blocks: 2 })),
    "out-of-resources",
    /with 1 each/,
  );
  await expectOne(
    board("esp32s2", rmt(), rmt(), rmt(), rmt({ direction: "rx" }), rmt({ direction: "rx" })),
    "out-of-resources",
  );
  await expectOne(board("esp32c3", rmt({ frequency: "100MHz" })), "bad-frequency");
});

Deno.test("dedicated bundles share a channel that has the same pins, and no other", async () => {
  const pinout = (chip: string, first: unknown[], second: unknown[]) =>
    on(chip, {
      pins: {
        d: { gpio: Array(8).fill("auto"), mode: "output" },
        e: { gpio: "auto", mode: "output" },
      },
      bundles: { a: { pins: first, dedicated: true }, b: { pins: second, dedicated: true } },
    });
  deepStrictEqual(
    (await boardOf(pinout("esp32s3", ["d"], ["d[7]", "d[2]"]))).bundles[1].dedicated,
    { outputs: [7, 2] },
  );
  await expectOne(pinout("esp32s3", ["d"], ["e"]), "out-of-resources", /9 dedicated outputs/);
  await expectOne(pinout("esp32s3", ["d[0]"], [["d[0]", "e"]]), "resource-conflict");
  await expectDiagnostics(
    pinout("rp2040", ["d"], ["e"]),
    "no-such-peripheral /bundles/a/dedicated",
    "no-such-peripheral /bundles/b/dedicated",
  );
});

Deno.test("too many outputs for many alike units are counted, and not tried in every order", async () => {
  const chip = structuredClone(testChip("esp32p4"));
  chip.pwm = Array.from(
    { length: 8 },
    (_, n) => ({
      ...chip.pwm[0],
      name: `L${n}`,
      timers: [0, 1, 2, 3].map((timer) => `L${n}T${timer}`),
    }),
  );
  const pinout = board("./many.json", ...Array.from({ length: 33 }, (_, n) => pwm(1000 + n)));
  const { diagnostics } = await compile(JSON.stringify(pinout), {
    readChipFile: () => JSON.stringify(chip),
    maxSteps: 20,
  });
  deepStrictEqual(diagnostics.map(({ code }) => code), ["out-of-resources"]);
});
