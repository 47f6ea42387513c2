import assert from "node:assert/strict";
import { surveyPins } from "../../src/survey/pins.ts";
import { boardOf, diagnosticsOf } from "../support/mod.ts";

const input = (settings) => (gpio) => ({ pins: { x: { gpio, mode: "input", ...settings } } });
const peripheral = (type, signal, more) => (gpio) => ({
  peripherals: { x: { type, [signal]: gpio, ...more } },
});

const ENTRIES = {
  output: input({ mode: "output" }),
  "pull-down": input({ pull: "down" }),
  wake: input({ wake: true }),
  analog: input({ mode: "analog" }),
  touch: input({ mode: "touch" }),
  pwm: peripheral("pwm", "gpio", { frequency: 1000 }),
  "uart.rx": peripheral("uart", "rx"),
  "spi.sck": peripheral("spi", "sck"),
  "i2s.mclk": peripheral("i2s", "mclk"),
};

for (const chip of ["esp32", "esp32c2", "rp2040", "stm32f411ce"]) {
  Deno.test(`a free pin of the ${chip} has a role just if check accepts it there`, async () => {
    const targets = { board: { chip, uses: chip.startsWith("esp") ? ["wifi"] : [] } };
    for (const pin of surveyPins(await boardOf({ targets })).filter((p) => p.state === "free")) {
      for (const [role, entry] of Object.entries(ENTRIES)) {
        const diagnostics = await diagnosticsOf({ targets, ...entry(pin.name) });
        const accepted = diagnostics.every(({ severity }) => severity !== "error");
        assert.equal(pin.can.includes(role), accepted, `${pin.name} ${role}`);
      }
    }
  });
}

Deno.test("a reserved timer gives a pin no PWM", async () => {
  const pins = surveyPins(
    await boardOf({ targets: { a: { chip: "stm32f401re", reserved: ["TIM2"] } } }),
  );
  const units = (name) => pins.find((pin) => pin.name === name).units.pwm;
  assert.deepEqual([units("PA0"), units("PA5")], [["TIM5"], undefined]);
});
