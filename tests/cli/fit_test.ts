import { deepStrictEqual, match, strictEqual } from "node:assert";
import { Folder } from "../support/folder.ts";
import { anypinAlone } from "../support/mod.ts";

const PINOUT = {
  // The pin is wrong for this chip, which has no bearing on what the board needs.
  targets: { board: { chip: "esp32s3", reserved: [1, 2] } },
  pins: { level: { gpio: 18, mode: "dac" }, leds: { gpio: [4, 5], mode: "output" } },
  peripherals: { bus: { type: "spi", sck: 6, instance: "SPI3" } },
};

Deno.test("fit tries the needs on every chip, with every pin open", async () => {
  const folder = new Folder({ "pinout.json": PINOUT });
  const json = await folder.run("fit", "--format", "json");
  const text = await anypinAlone(["fit"], { cwd: folder.path });
  const { chips } = JSON.parse(json.stdout);
  strictEqual(chips.length, 13);
  // The ESP32 has 35 pins, of which the flash takes 6; the S2 has 43.
  deepStrictEqual(chips.filter(({ fits }) => fits).map(({ chip, spare }) => [chip, spare]), [[
    "esp32",
    25,
  ], ["esp32s2", 33]]);
  match(text.stdout, /^esp32 +yes +25 pins to spare/m);
  match(text.stdout, /^rp2040 +no +"level" .* has no DAC$/m);
});

Deno.test("what is in uses is a need too", async () => {
  const folder = new Folder({
    "pinout.json": { targets: { t: { chip: "esp32", uses: ["wifi", "usb"] } } },
  });
  const { chips } = JSON.parse((await folder.run("fit", "--format", "json")).stdout);
  deepStrictEqual(chips.filter(({ fits }) => fits).map(({ chip }) => chip), [
    "esp32s2",
    "esp32s3",
    "esp32c3",
    "esp32c5",
    "esp32c6",
    "esp32c61",
  ]);
});

Deno.test("a file that can't be understood gets its diagnostics and no table", async () => {
  const { code, stdout, stderr } = await new Folder({ "pinout.json": { ...PINOUT, pnis: {} } }).run(
    "fit",
  );
  deepStrictEqual([code, stdout, stderr.startsWith("error[schema]")], [1, "", true]);
});

Deno.test("a UART that is the console needs no second controller on any chip", async () => {
  const folder = new Folder({
    "pinout.json": {
      targets: { t: { chip: "esp32c3", uses: ["console"] } },
      peripherals: { log: { type: "uart", tx: 21, rx: 20 }, gps: { type: "uart", tx: 4, rx: 5 } },
    },
  });
  const { chips } = JSON.parse((await folder.run("fit", "--format", "json")).stdout);
  deepStrictEqual(chips.filter(({ fits }) => !fits), []);
});

Deno.test("each chip is tried at the clock that the needs leave it", async () => {
  const fan = { type: "pwm", gpio: "auto", frequency: "97.5kHz", resolution: 10 };
  for (const [uses, expected] of [[[], true], [["usb"], false]]) {
    const pinout = { targets: { t: { chip: "rp2040", uses } }, peripherals: { fan } };
    const { stdout } = await new Folder({ "pinout.json": pinout }).run("fit", "--format", "json");
    strictEqual(JSON.parse(stdout).chips.find(({ chip }) => chip === "stm32f411ce").fits, expected);
  }
});
