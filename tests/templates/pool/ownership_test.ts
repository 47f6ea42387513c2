/** Ownership as the back end sees it, so that the pool's own books are not the only witness. */
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { TEST_CHIPS } from "../../support/chips.ts";
import { PinError } from "../../../templates/runtime/mod.ts";
import { boardOf } from "../../support/mod.ts";
import { reopened } from "../opened.ts";
import { configurationsFor, entriesFor } from "./configurations.ts";

const SIGNALS = "pin sda scl sck mosi miso tx rx rts cts".split(" ");

/** Notes a fault if a pin or a controller is set up while it is in use. It can refuse ports too. */
function watched(sim) {
  const witness = { inUse: new Set(), faults: [], refusing: false };
  const begin = (thing) => {
    if (witness.inUse.has(thing)) witness.faults.push(thing);
    witness.inUse.add(thing);
  };
  sim.configure = (pin, { direction }) =>
    direction === "off" ? witness.inUse.delete(pin) : begin(pin);
  for (const kind of ["analog", "dac", "touch", "pwm", "i2c", "spi", "uart", "rmt"]) {
    sim[kind] = (setup) => {
      if (witness.refusing) throw new PinError("unsupported", "not now");
      const things = [
        ...SIGNALS.map((signal) => setup[signal]),
        setup.instance === "software" ? undefined : setup.instance,
        kind === "rmt" && setup.channel !== undefined ? `RMT ${setup.channel}` : undefined,
      ].filter((thing) => thing !== undefined);
      things.forEach(begin);
      return {
        configure() {},
        close: () => things.forEach((thing) => witness.inUse.delete(thing)),
      };
    };
  }
  return witness;
}

function actionsFor(chip) {
  const pin = fc.constantFrom(...chip.pins.map(({ number }) => number));
  const use = fc.constantFrom("asOutput", "asInput", "asFlex", "asAnalog", "asDac", "asTouch");
  const peripheral = fc.oneof(...entriesFor(chip).peripherals.slice(0, -1));
  return fc.oneof(
    fc.tuple(fc.constant("named"), fc.constantFrom("led", "bus", "lamp", "bits")),
    fc.tuple(fc.constant("pin"), pin, use),
    fc.tuple(fc.constant("channel"), fc.nat(2), fc.nat()),
    { weight: 4, arbitrary: fc.tuple(fc.constant("peripheral"), peripheral) },
    fc.tuple(fc.constant("configure"), configurationsFor(chip)),
    fc.tuple(fc.constant("refuse"), fc.boolean()),
    { weight: 2, arbitrary: fc.tuple(fc.constant("release"), fc.nat()) },
  );
}

for (const chip of TEST_CHIPS) {
  Deno.test(`nothing has two owners and nothing is lost on the ${chip.name}`, async () => {
    const resolved = await boardOf({
      targets: [chip.id],
      pins: { led: { gpio: "auto", mode: "output" } },
      peripherals: {
        bus: { type: "i2c", sda: "auto", scl: "auto" },
        lamp: { type: "pwm", gpio: "auto" },
      },
      bundles: { bits: { pins: ["led"] } },
    });
    let successes = 0;
    const run = (actions) => {
      const { board, pool, sim } = reopened(resolved);
      const witness = watched(sim);
      const start = pool.owners();
      // Released handles stay here, so that some are released twice, and some are used when dead.
      const handles = [];
      const attempt = (take) => {
        const before = [pool.owners(), new Set(witness.inUse)];
        try {
          handles.push(take());
          successes++;
          return handles.at(-1);
        } catch (error) {
          if (!(error instanceof PinError)) throw error;
          assert.deepEqual([pool.owners(), witness.inUse], before);
        }
      };
      const perform = {
        named: (name) => attempt(() => board.take(name)),
        pin(gpio, use) {
          const pin = attempt(() => pool.take(gpio));
          if (pin) attempt(() => pin[use]());
        },
        channel(index, which) {
          const channel = attempt(() => pool.takeChannel(index));
          if (channel) attempt(() => channel.asOutput(handles[which % handles.length]));
        },
        peripheral: ({ type, ...options }) => attempt(() => pool[type](options)),
        configure: (config) =>
          attempt(() => {
            const result = pool.configure(JSON.stringify(config));
            if (!result.ok) throw new PinError("invalid", "refused");
            handles.push(...result.resources.values());
            return result;
          }),
        refuse: (refusing) => witness.refusing = refusing,
        release: (which) => handles[which % handles.length]?.release(),
      };
      for (const [action, ...details] of actions) {
        perform[action](...details);
        assert.deepEqual(witness.faults, []);
        assert.deepEqual(pool.free().filter((pin) => witness.inUse.has(pin)), []);
        for (const [unit, owners] of pool.owners()) {
          if (owners.length > 1) assert.match(unit, /timer|clock|channels|^(PWM|TIM)\d+$/);
        }
      }
      for (const handle of handles) handle.release();
      assert.deepEqual([pool.owners(), witness.inUse.size], [start, 0]);
      assert.equal(pool.free().length, resolved.freePins.length);
    };
    const sequences = fc.array(actionsFor(chip), { maxLength: 40, size: "max" });
    fc.assert(fc.property(sequences, run), { seed: 4, numRuns: 20 });
    assert.ok(successes > 50, `only ${successes} takes succeeded`);
  });
}
