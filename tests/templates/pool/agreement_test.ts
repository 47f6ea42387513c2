import { deepStrictEqual, ok } from "node:assert";
import { isDeepStrictEqual } from "node:util";
import * as fc from "fast-check";
import { consolePins } from "#kernel/rules/routes.ts";
import { compile } from "../../../src/compile/mod.ts";
import { checkRequest } from "../../../src/resolve/target_facts.ts";
import { named, pathsOf, pinoutOf, puzzles, resolveOn } from "../../resolve/made_up.ts";
import { TEST_CHIPS } from "../../support/chips.ts";
import { opened, reopened } from "../opened.ts";
import { configurationsFor, withSlip } from "./configurations.ts";

const RUNS = Number(Deno.env.get("ANYPIN_RUNS") ?? 120);
const distinct = (codes) => [...new Set(codes)].sort();
const seen = new Set();

/** Who has each pin, controller, timer, channel, clock and line. */
const holdings = (pool) => new Map([...pool.owners()].map(([what, who]) => [what, distinct(who)]));
const timing = ({ instance, frequency, resolution }) => [instance, frequency, resolution];

/** A pinout may open the console that it keeps, and a configuration may not. */
const opensKeptConsole = (request) =>
  request?.target.uses.some(({ value }) => value === "console") &&
  request.entries.some((entry) => consolePins(checkRequest(request), entry).length > 0);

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

for (const chip of TEST_CHIPS) {
  Deno.test(`configure and check give the same codes and choices on the ${chip.name}`, async () => {
    const sound = configurationsFor(chip);
    for (const target of targetsOf(chip)) {
      const usual = await opened(target);
      const agree = async (config) => {
        const { diagnostics, boards, requests } = await compile(
          JSON.stringify({ targets: { board: target }, ...config }),
        );
        // A slow bus may have slowed a clock. A pool can't do that, so it is opened at those clocks.
        const clocked = requests.get("board")?.target.chip ?? usual.resolved.chip;
        const { pool, calls } =
          isDeepStrictEqual(clocked.systemClock, usual.resolved.chip.systemClock)
            ? usual
            : reopened({ ...usual.resolved, chip: clocked });
        const owners = pool.owners();
        calls.length = 0;
        const result = pool.configure(JSON.stringify(config));
        const codes = distinct(result.diagnostics.map(({ code }) => code));
        if (opensKeptConsole(requests.get("board"))) return ok(codes.includes("reserved-pin"));
        deepStrictEqual(codes, distinct(diagnostics.map(({ code }) => code)));
        if (result.ok) {
          const fixed = reopened(boards[0]);
          deepStrictEqual(holdings(pool), holdings(fixed.pool));
          for (const [name, handle] of result.resources) {
            deepStrictEqual(timing(handle), timing(fixed.board.take(name)), name);
          }
          result.release();
        } else deepStrictEqual(calls, []);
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

Deno.test("on an F411, PA7 takes TIM3 and leaves TIM1's channel for PA8", async () => {
  const { pool } = await opened("stm32f411ce");
  pool.pwm({ gpio: "PA9" });
  pool.pwm({ gpio: "PA7" });
  pool.pwm({ gpio: "PA8" });
  deepStrictEqual(["TIM3 channel 1", "TIM1 channel 0"].map((one) => pool.owners().get(one)), [[
    "pool.pwm on PA7",
  ], ["pool.pwm on PA8"]]);
});

Deno.test("on made-up chips with route sets, pads and takes, the two take the same entries", async () => {
  let accepted = 0;
  const agree = async ([chip, wishes]) => {
    const chosen = (await resolveOn(chip, pinoutOf(named(wishes)))).board;
    const pins = new Map(chosen?.assignments);
    // Where the compiler found no way, any pins must fail in the pool too.
    const written = named(wishes).map((entry, n) => [entry[0], {
      ...entry[1],
      pins: pathsOf(entry).map((path, k) =>
        pins.get(path) ?? (entry[1].pins[k] === "auto" ? (2 * n + k) % 6 : entry[1].pins[k])
      ),
    }]);
    const { targets: _, ...config } = pinoutOf(written);
    const { pool } = reopened((await resolveOn(chip, pinoutOf([]))).board);
    const result = pool.configure(JSON.stringify(config));
    deepStrictEqual(result.ok, chosen !== undefined);
    if (result.ok) accepted++;
  };
  await fc.assert(fc.asyncProperty(puzzles(true), agree), { seed: 7, numRuns: RUNS });
  ok(accepted > RUNS / 5, `only ${accepted} were taken`);
});
