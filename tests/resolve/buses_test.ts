import { deepStrictEqual, strictEqual } from "node:assert";
import { expectDiagnostics, expectOne, on } from "../support/expect.ts";
import { boardOf, codesOf, diagnosticsOf } from "../support/mod.ts";

const buses = (target: string | object, peripherals: object) => on(target, { peripherals });
const i2c = (sda, scl, more = {}) => ({ type: "i2c", sda, scl, ...more });
const uart = (tx, rx, more = {}) => ({ type: "uart", tx, rx, ...more });
const instancesOf = async (pinout: object) =>
  (await boardOf(pinout)).entries.map(({ instance }) => instance);

Deno.test("a bus gets the controller that reaches its pins, with their function numbers", async () => {
  const [bus] = (await boardOf(buses("stm32f411ce", { a: i2c("PB3", "PB10") }))).entries;
  deepStrictEqual([bus.instance, bus.sda.alternate, bus.scl.alternate], ["I2C2", 9, 4]);
});

Deno.test("a bus that two controllers reach leaves the one that another bus needs", async () => {
  const peripherals = { a: { type: "spi", sck: "PB3" }, b: { type: "spi", sck: "PA5" } };
  deepStrictEqual(await instancesOf(buses("stm32f401re", peripherals)), ["SPI3", "SPI1"]);
});

Deno.test("pins of two controllers are one mistake, with the pins that would complete the bus", async () => {
  await expectOne(
    buses("rp2040", { a: i2c(4, 7) }),
    "wrong-function",
    /no one I2C controller/,
    /GPIO5, GPIO9, GPIO13/,
  );
});

Deno.test("swapped signals are told as such", async () => {
  const [{ help }] = await expectDiagnostics(
    buses("rp2040", { a: i2c(5, 4) }),
    "wrong-function /peripherals/a/sda",
    "wrong-function /peripherals/a/scl",
  );
  strictEqual(help.endsWith("swap the pins of sda and scl"), true);
});

Deno.test("software takes any pins and no controller, but its pins must still drive", async () => {
  const software = { instance: "Software" };
  deepStrictEqual(
    await instancesOf(
      buses("rp2040", { a: i2c(5, 4, software), b: { type: "i2s", ws: 6, ...software } }),
    ),
    ["software", "software"],
  );
  await expectOne(buses("esp32", { a: i2c(34, 4, software) }), "input-only");
  await expectOne(
    buses("rp2040", { a: { type: "i2s", ws: 6 } }),
    "no-such-peripheral",
    /"software"/,
  );
});

Deno.test("a low-power controller is used only by name, and only on its pins", async () => {
  await expectOne(
    buses("esp32c6", { a: i2c(18, 19), b: i2c(6, 7) }),
    "out-of-resources",
    /give "b" "instance": "LP_I2C0"/,
  );
  const named = { instance: "LP_I2C0" };
  deepStrictEqual(await instancesOf(buses("esp32c6", { a: i2c(18, 19), b: i2c(6, 7, named) })), [
    "I2C0",
    "LP_I2C0",
  ]);
  await expectOne(buses("esp32c6", { b: i2c(6, 20, named) }), "wrong-function");
});

Deno.test("instances: unknown, named twice, reserved, and shared between SPI and I2S", async () => {
  await expectOne(
    buses("esp32", { a: { type: "spi", sck: 18, instance: "SPI1" } }),
    "unknown-name",
    /"SPI2", "SPI3"/,
  );
  const named = { instance: "I2C0" };
  await expectOne(
    buses("esp32", { a: i2c(18, 19, named), b: i2c(21, 22, named) }),
    "resource-conflict",
    /remove "instance" from "b"/,
  );
  await expectOne(
    buses({ chip: "rp2040", reserved: ["I2C0"] }, { a: i2c(4, 5) }),
    "resource-conflict",
    /I2C0 is listed in "reserved"/,
  );
  await expectOne(
    buses("stm32f401re", { a: { type: "spi", sck: "PB10" }, b: { type: "i2s", bclk: "PB13" } }),
    "resource-conflict",
    /SPI2/,
  );
});

Deno.test("a bus with a wrong pin still counts against the controllers", async () => {
  deepStrictEqual(await codesOf(buses("esp32c3", { a: i2c(99, 1), b: i2c(3, 4) })), [
    "no-such-pin",
    "out-of-resources",
  ]);
});

Deno.test("a UART on the console's pins is the console; any other leaves its controller alone", async () => {
  const kept = { chip: "esp32p4", uses: ["console"] };
  for (const target of [kept, "esp32p4"]) {
    const pinout = buses(target, { a: uart(4, 5), b: uart(37, 38) });
    deepStrictEqual([await codesOf(pinout), await instancesOf(pinout)], [[], ["UART1", "UART0"]]);
  }
  deepStrictEqual(await codesOf(buses("esp32", { a: uart(3, 1) })), ["console-pin", "console-pin"]);
  await expectOne(
    buses({ chip: "esp32c3", uses: ["console"] }, { a: uart(0, 1), b: uart(3, 4) }),
    "out-of-resources",
    /boot console/,
  );
});

Deno.test("the ESP32's master clock is bound to a few pins", async () => {
  await expectOne(
    buses("esp32", { a: { type: "i2s", mclk: 4 } }),
    "wrong-function",
    /GPIO0, GPIO1 and GPIO3/,
  );
});

Deno.test("a bus's clock is at most its frequency, but a baud rate must be met", async () => {
  strictEqual(
    (await boardOf(buses("rp2040", { a: { type: "spi", sck: 2, frequency: "80MHz" } }))).entries[0]
      .frequency,
    62.5e6,
  );
  await expectOne(
    buses("rp2040", { a: i2c(4, 5, { frequency: 400 }) }),
    "bad-frequency",
    /too slow/,
    /"400kHz"/,
  );
  await expectOne(buses("rp2040", { a: uart(4, 5, { baud: 20e6 }) }), "bad-frequency", /too fast/);
  await expectOne(
    buses("rp2040", { a: uart(4, 5, { dataBits: 9 }) }),
    "wrong-function",
    /5, 6, 7 or 8/,
  );
});

Deno.test("fast SPI that reads through the ESP32's matrix has a catch", async () => {
  const spi = (more: object) =>
    buses("esp32", { a: { type: "spi", sck: 18, mosi: 23, frequency: "40MHz", ...more } });
  await expectOne(
    spi({ miso: 4 }),
    "pin-caveat",
    /SPI3's \(sck GPIO18, mosi GPIO23, miso GPIO19\)/,
  );
  for (
    const fine of [{ miso: 19 }, { sck: 4 }, { miso: 4, frequency: "26MHz" }, {
      miso: 4,
      allow: ["pin-caveat"],
    }]
  ) {
    await expectDiagnostics(spi(fine));
  }
});

Deno.test("addresses: the range's ends, the 8-bit form, and two spellings of one", async () => {
  const devices = (devices: object) => buses("rp2040", { a: i2c(4, 5, { devices }) });
  await expectDiagnostics(devices({ low: 8, high: "0x77" }));
  await expectOne(devices({ x: 7 }), "bad-address", /datasheet/);
  await expectOne(devices({ x: "0xD7" }), "bad-address", /write "0x6b"/);
  await expectOne(devices({ x: 107, y: "0x6B" }), "address-conflict");
});

Deno.test("pins that are offered fit the routes, though another signal is wrong too", async () => {
  const [mosi] = await diagnosticsOf(
    buses("rp2040", { a: { type: "spi", sck: 18, mosi: 16, miso: 19 } }),
  );
  strictEqual(
    mosi.help,
    'free pins that can carry MOSI: GPIO3, GPIO7, GPIO23; or write "auto"; or swap the pins of mosi and miso',
  );
});

Deno.test("two-way I2S on an STM32 needs one SD pin and one ext_SD pin", async () => {
  const i2s = (chip: string, dout: string, din: string) =>
    buses(chip, { a: { type: "i2s", dout, din } });
  await expectOne(i2s("stm32f401re", "PB15", "PC3"), "wrong-function", /a data line each/);
  await expectOne(i2s("stm32f411ce", "PA7", "PA1"), "wrong-function");
  await expectDiagnostics(i2s("stm32f401re", "PC2", "PB15"));
  const [{ dout, din }] = (await boardOf(i2s("stm32f411ce", "auto", "PB15"))).entries;
  deepStrictEqual([dout.name, dout.alternate, din.alternate], ["PB14", 6, 5]);
});

Deno.test("an STM32's word of 8 or 9 bits includes its parity bit", async () => {
  const framed = (dataBits: number, parity: string) =>
    codesOf(buses("stm32f401re", { a: uart("PA2", "PA3", { dataBits, parity }) }));
  deepStrictEqual(
    await Promise.all([
      framed(7, "none"),
      framed(7, "even"),
      framed(9, "none"),
      framed(9, "odd"),
      framed(5, "none"),
    ]),
    [
      ["wrong-function"],
      [],
      [],
      ["wrong-function"],
      ["wrong-function"],
    ],
  );
});

Deno.test("a UART on the console's pins leaves the console's controller if that is reserved", async () => {
  const peripherals = { u: { type: "uart", tx: 16, rx: 17 } };
  const board = await boardOf(on({ chip: "esp32c6", reserved: ["UART0"] }, { peripherals }));
  strictEqual(board.entries[0].instance, "UART1");
});
