import { deepStrictEqual, ok } from "node:assert";
import * as fc from "fast-check";
import { builtInChip, CHIP_IDS } from "../../../src/hardware/mod.ts";
import { codesOf } from "../../support/mod.ts";
import { opened } from "../opened.ts";
import { configurationsFor, withSlip } from "./configurations.ts";

const RUNS = Number(Deno.env.get("ANYPIN_RUNS") ?? 120);
const distinct = (codes) => [...new Set(codes)].sort();
const seen = new Set();

/** The bare chip, and a board that has given much of it away. */
function targetsOf(chip) {
  const uses = [...["wifi", "usb", "jtag", "console"].filter((use) => chip[use])];
  const reserved = [chip.pins[3].name, chip.pwm[0].timers[0], chip.controllers.spi[0].name];
  return [{ chip: chip.id }, {
    chip: chip.id,
    module: chip.modules?.at(-1).names[0],
    uses,
    reserved,
  }];
}

for (const chip of CHIP_IDS.map(builtInChip)) {
  Deno.test(`configure and check give the same codes on the ${chip.name}`, async () => {
    const sound = configurationsFor(chip);
    for (const target of targetsOf(chip)) {
      const { pool, calls } = await opened(target);
      const owners = pool.owners();
      const agree = async (config) => {
        calls.length = 0;
        const result = pool.configure(JSON.stringify(config));
        if (result.ok) result.release();
        else deepStrictEqual(calls, []);
        const codes = distinct(result.diagnostics.map(({ code }) => code));
        deepStrictEqual(codes, distinct(await codesOf({ targets: { board: target }, ...config })));
        deepStrictEqual(pool.owners(), owners);
        for (const code of result.ok ? ["ok", ...codes] : codes) seen.add(code);
      };
      const configurations = fc.oneof({ arbitrary: sound, weight: 3 }, withSlip(sound))
        .map((config) => JSON.parse(JSON.stringify(config)));
      await fc.assert(fc.asyncProperty(configurations, agree), { seed: 2026, numRuns: RUNS });
    }
  });
}

Deno.test("the random configurations drew every code that a written pin can", () => {
  const expected = `ok schema unknown-name no-such-pin pin-conflict reserved-pin input-only no-pull
    wrong-function adc-wifi no-such-peripheral resource-conflict out-of-resources address-conflict
    bad-address bad-frequency strapping-pin usb-pin console-pin debug-pin pin-caveat`.split(/\s+/);
  for (const code of expected) ok(seen.has(code), code);
});
