import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { check } from "../../src/mod.ts";
import { TEST_CHIP_IDS } from "../support/chips.ts";
import { ROOT } from "../support/mod.ts";
import { queueTypeCheck } from "../support/type_check.ts";
import { programIn, project } from "../templates/peripherals/program.ts";
import { linesOnTargets } from "./on_targets.ts";

const times = (...all) => all.map((ms, n) => `${ms} ms: ${n % 2 ? "off" : "on"}`);

/** Of a diagnostic, only its code is the same on every target. */
const OUTPUTS = {
  blink: [...times(0, 500, 1000, 1500), "the button is pressed", ...times(2000, 2100, 2200, 2300)],
  wheel: [1, 2, 3, 2].map((position) => `position ${position}`),
  keyboard: ["5", "#", "17", "none"].map((keys) => `down: ${keys}`),
  kit: [
    "schema",
    "wrong-function",
    "pin-conflict",
    "lamp is on",
    "light reads 40%",
    "arm pulses at 50 Hz",
  ],
};

const examples = await Promise.all(
  Object.entries(OUTPUTS).map(async ([name, output]) => {
    const folder = `${ROOT}examples/${name}`;
    const files = Object.fromEntries(
      readdirSync(folder).filter((file) => file.includes("."))
        .map((file) => [file, readFileSync(`${folder}/${file}`, "utf8")]),
    );
    return { name, output, files, dir: await project(files["pinout.json"], files) };
  }),
);

Deno.test(
  "the examples of pins type-check",
  queueTypeCheck(...examples.map(({ dir }) => programIn(dir, "main.ts"))),
);

for (const { name, output, files, dir } of examples) {
  Deno.test(`the ${name} example runs on each of its targets`, async () => {
    const lock = files["pinout.lock.json"];
    const { diagnostics, targets } = await check(files["pinout.json"], { lock, locked: true });
    assert.deepEqual(diagnostics, []);
    if (name !== "kit") assert.deepEqual(Object.keys(targets), TEST_CHIP_IDS);
    const printed = await linesOnTargets(dir, Object.keys(targets));
    for (const target of Object.keys(targets)) {
      const lines = printed[target];
      const shown = name === "kit" ? lines.map((line) => line.split(":")[0]) : lines;
      assert.deepEqual(shown, output, target);
    }
  });
}
