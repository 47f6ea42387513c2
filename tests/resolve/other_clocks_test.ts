import { deepStrictEqual } from "node:assert";
import { generate } from "../../src/mod.ts";
import { on } from "../support/expect.ts";

const slow = { type: "uart", tx: "auto", rx: "auto", baud: 1200 };
const apb2 = ({ files }) => /PINOUT_APB2_HZ +(\d+)/.exec(files[0].text)[1];
const header = (pinout: object, options = {}) =>
  generate(JSON.stringify(pinout), { languages: ["c"], ...options });

Deno.test("a slow bus's domain is slowed rather than a locked pin moved", async () => {
  const pinout = on("stm32f401re", { peripherals: { gps: slow } });
  const free = await header(pinout);
  deepStrictEqual([free.targets.t.instances.gps, apb2(free)], ["USART2", "84000000"]);
  const pins = { "gps.tx": "PA9", "gps.rx": "PA10" };
  const lock = JSON.stringify({ version: 1, targets: { t: { chip: "stm32f401re", pins } } });
  for (const update of [undefined, []]) {
    const held = await header(pinout, { lock, update });
    deepStrictEqual([held.targets.t.pins, apb2(held)], [pins, "42000000"]);
  }
});

Deno.test("and where the controller that needs no slowing has no pins left", async () => {
  const result = await header(
    on({ chip: "stm32f401re", reserved: ["PA2-PA3"] }, { peripherals: { gps: slow } }),
  );
  deepStrictEqual([result.diagnostics, apb2(result)], [[], "42000000"]);
});

Deno.test("a slow bus is kept from the domain that a fast entry needs", async () => {
  const beside = async (fast: object) => {
    const result = await header(
      on("stm32f411ce", { peripherals: { fast, meter: { ...slow, baud: 300 } } }),
    );
    deepStrictEqual(result.diagnostics, []);
    return apb2(result);
  };
  const fast = [
    { ...slow, baud: 4e6 },
    { type: "spi", sck: "auto", mosi: "auto", frequency: "40MHz" },
    { type: "pwm", gpio: "auto", frequency: "2MHz" },
  ];
  for (const entry of fast) deepStrictEqual(await beside(entry), "100000000");
});

Deno.test("the slowest rate that a message offers counts the slowed domain", async () => {
  const at = (baud: number) => header(on("stm32f411ce", { peripherals: { a: { ...slow, baud } } }));
  deepStrictEqual((await at(95)).diagnostics[0].help, "use 96 baud to 12500000 baud");
  deepStrictEqual((await at(96)).diagnostics, []);
});
