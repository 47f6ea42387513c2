/** Rates that a HAL would get wrong, or fail on, if it were given them as they are. */
import assert from "node:assert/strict";
import { emitRust } from "../../../src/emit/rust/mod.ts";
import { boardOn, emitted } from "./boards.ts";

async function rustFor(chip, out) {
  const text = emitted(emitRust, await boardOn(chip, { peripherals: { out } }));
  return text.replace(/\n *\/\/\/ /g, " ");
}

const spi = (frequency) => ({ type: "spi", sck: "auto", mosi: "auto", frequency });
const uart = (baud) => ({ type: "uart", tx: "auto", baud });
const pwm = (frequency, engine) => ({ type: "pwm", gpio: "auto", frequency, engine });

Deno.test("esp-hal's SPI goes on the crystal below 1/1024 of its usual clock", async () => {
  for (const [chip, least] of [["esp32s3", 78125], ["esp32p4", 156250], ["esp32h2", 46875]]) {
    assert.doesNotMatch(await rustFor(chip, spi(least)), /ClockSource/);
    assert.match(await rustFor(chip, spi(least - 1)), /ClockSource::Xtal/);
  }
});

// Each is a chip, a rate that its HAL makes, one that it doesn't, and the reason.
// deno-fmt-ignore
const LIMITS = [
  ["esp32", spi(78125), spi(78124), /SPI driver doesn't run below 78.125 kHz/],
  ["esp32c6", spi(39062), spi(39061), /SPI driver doesn't run below 39.062 kHz/],
  ["esp32", uart(77), uart(75), /UART driver doesn't run below 77 baud/],
  ["esp32c3", uart(39), uart(38), /UART driver doesn't run below 39 baud/],
  ["esp32c6", pwm(32e6, "mcpwm"), pwm(30e6, "mcpwm"), /nearest to 30 MHz gives 32 MHz/],
  ["rp2040", spi(1923), spi(1922), /panics below 1.923 kHz/],
  ["rp2040", uart(120), uart(110), /would run it at 120 baud/],
  ["rp2040", pwm(10e6), pwm(58e6), /nearest to 58 MHz gives 58.824 MHz/],
];

Deno.test("an entry whose rate the HAL can't make stays raw, with the reason", async () => {
  for (const [chip, made, missed, reason] of LIMITS) {
    assert.doesNotMatch(await rustFor(chip, made), /raw pins/, `${reason}`);
    assert.match(await rustFor(chip, missed), reason);
  }
});

Deno.test("esp-hal's MCPWM gets each setting of the prescaler that is chosen", async () => {
  for (const frequency of [0.04, 0.1, 0.3, 0.9, 1, 3, 7, 50, 1000, 33e3]) {
    const text = await rustFor("esp32s3", pwm(frequency, "mcpwm"));
    const [group, period, timer] =
      /Config::with_prescaler\((\d+)\).*with_prescaler\((\w+), mode, (\d+)\)/s.exec(text).slice(1)
        .map((number) => Number(number.replace("_", "")) + 1);
    assert.ok(group <= 256 && timer <= 256 && period < 65536);
    assert.ok(Math.abs(160e6 / group / timer / period / frequency - 1) < 0.001, `${frequency}`);
  }
});
