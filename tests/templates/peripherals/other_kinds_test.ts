import assert from "node:assert/strict";
import { Lease } from "../../../templates/runtime/lease.ts";
import { openAnalog } from "../../../templates/runtime/peripherals/analog.ts";
import { openUndriven } from "../../../templates/runtime/peripherals/undriven.ts";
import { openDac } from "../../../templates/runtime/peripherals/dac.ts";
import { openTouch } from "../../../templates/runtime/peripherals/touch.ts";
import { i2cOn, pwmOn, rmtOn, simulator, spiOn, uartOn } from "../sim/rig.ts";

const on = (open) => (sim) => open(sim, { gpio: 4, unit: 1, channel: 0 }, new Lease('"pad"'));

Deno.test("ADC and touch pins read what the simulator is given", () => {
  for (const open of [openAnalog, openTouch]) {
    const sim = simulator();
    const pad = on(open)(sim);
    sim.setAnalog("GPIO4", 0.4);
    assert.equal(pad.read(), 0.4);
    pad.release();
    assert.throws(() => pad.read(), { kind: "released" });
  }
});

Deno.test("a DAC drives its pin until it is released", () => {
  const sim = simulator();
  const dac = on(openDac)(sim);
  dac.write(0.75);
  assert.throws(() => dac.write(255), /from 0 to 1/);
  assert.equal(sim.analogLevel("GPIO4"), 0.75);
  dac.release();
  assert.equal(sim.analogLevel("GPIO4"), 0);
});

Deno.test("i2s and twai give their pins and settings while they are owned", () => {
  const sim = simulator();
  const i2s = openUndriven(sim, { instance: "I2S0", bclk: 1, dout: 2 }, new Lease('"audio"'));
  const twai = openUndriven(
    sim,
    { instance: "TWAI0", tx: 3, rx: 4, baud: 5e5 },
    new Lease('"can"'),
  );
  assert.deepEqual([i2s.instance, i2s.bclk, i2s.din, twai.baud], ["I2S0", 1, undefined, 5e5]);
  twai.release();
  assert.throws(() => twai.tx, { kind: "released" });
});

Deno.test("a back end that lacks a kind says so when it is opened", () => {
  const bare = { clock: simulator().clock, configure() {} };
  const kinds = [i2cOn, spiOn, uartOn, pwmOn, rmtOn, on(openAnalog), on(openDac), on(openTouch)];
  for (const open of kinds) {
    assert.throws(() => open(bare), { kind: "unsupported", message: /^"\w+" needs .* back end/ });
  }
});
