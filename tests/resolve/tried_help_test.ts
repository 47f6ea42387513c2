/** The help of a rule about one entry is tried beside the others too. */
import { deepStrictEqual, doesNotMatch, match } from "node:assert";
import { on } from "../support/expect.ts";
import { diagnosticsOf } from "../support/mod.ts";

async function helpOf(chip: string, peripherals: object, pins = {}) {
  return (await diagnosticsOf(on(chip, { pins, peripherals })))[0].help;
}

Deno.test("an instance is left out only if the bus then has a controller", async () => {
  const bus = (sda: string) => ({ a: { type: "i2c", instance: "I2C1", sda, scl: "PB10" } });
  doesNotMatch(await helpOf("stm32f401re", bus("PB7")), /leave "instance" out/);
  match(await helpOf("stm32f401re", bus("auto")), /leave "instance" out/);
});

Deno.test("a swap says when it is not enough", async () => {
  const a = { type: "uart", tx: "PA10", rx: "PA9" };
  match(await helpOf("stm32f401re", { a }), /swap the pins of tx and rx$/);
  const b = { type: "uart", tx: "PB6", rx: "PB7" };
  match(
    await helpOf("stm32f401re", { a, b }),
    /swap the pins of tx and rx, though that alone is not/,
  );
});

Deno.test("direct pins are offered only if they are free", async () => {
  const a = { type: "spi", sck: 25, mosi: 26, miso: 27, frequency: "40MHz" };
  match(await helpOf("esp32", { a }), /sck GPIO18/);
  doesNotMatch(await helpOf("esp32", { a }, { led: 18 }), /GPIO18/);
});

Deno.test("a resolution says when it is not enough", async () => {
  const a = { type: "pwm", gpio: 4, frequency: 2, resolution: 8 };
  match(
    await helpOf("esp32c3", { a }),
    /"resolution" of 14, or leave it out to get the most that fit$/,
  );
  const b = { type: "pwm", gpio: 5, frequency: "20MHz" };
  match(await helpOf("esp32c3", { a, b }), /that alone is not enough$/);
});

Deno.test("only the instances that are free are listed", async () => {
  const bus = (instance: string) => ({ type: "i2c", instance, sda: "auto", scl: "auto" });
  match(
    await helpOf("rp2040", { a: bus("I2C5"), b: bus("I2C0") }),
    /^write "I2C1" or "software"; or leave/,
  );
});

Deno.test("a 7-bit address that another device has is said to be taken", async () => {
  const a = { type: "i2c", sda: 4, scl: 5, devices: { imu: "0xd6", gyro: "0x6b" } };
  match(await helpOf("rp2040", { a }), /write "0x6b", and give "gyro" another$/);
});

Deno.test("giving up USB keeps the clock at which that was tried", async () => {
  const uart = { type: "uart", tx: "auto", rx: "auto" };
  const peripherals = { a: { type: "uart", tx: "PA2", rx: "PA3", baud: 4e6 }, b: uart, c: uart };
  const [{ help }] = await diagnosticsOf(
    on({ chip: "stm32f411ce", uses: ["usb"] }, { peripherals }),
  );
  match(help, /out of "uses" and write "clock": "96 MHz"/);
});

Deno.test("a PWM frequency that no period gets near draws a warning, and the offer doesn't", async () => {
  const xclk = (frequency: string) => ({ a: { type: "pwm", gpio: "auto", frequency } });
  match(await helpOf("stm32f401re", xclk("20MHz")), /^write "21 MHz"; "allow": \["pin-caveat"\]/);
  deepStrictEqual(await diagnosticsOf(on("stm32f401re", { peripherals: xclk("21 MHz") })), []);
});
