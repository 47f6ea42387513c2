import assert from "node:assert/strict";
import { compileScript, instantiate } from "../../src/script/mod.ts";
import { diagnose } from "../../src/diagnostics/finding_log.ts";
import { SourceText } from "../../src/source/source_text.ts";
import { Simulator } from "../../templates/runtime/simulator.ts";
import { ScriptFailure } from "../../templates/script/mod.ts";
import { boardOf } from "../support/mod.ts";

export const LOAD = 'load("gpio.star", "gpio")\n';

export const PINOUT = {
  targets: { devkit: { chip: "esp32", module: "ESP32-WROOM-32E" } },
  pins: {
    led: { gpio: 4, mode: "output" },
    relay: { gpio: 32, mode: "output", activeLow: true },
    button: { gpio: 13, mode: "input", pull: "up" },
    door: { gpio: 34, mode: "input" },
    spare: 14,
    data: { gpio: [18, 33, 19], mode: "output" },
  },
  peripherals: {
    sensors: { type: "i2c", sda: 21, scl: 22 },
    backlight: { type: "pwm", gpio: 23, frequency: "1kHz", resolution: 8 },
    wheel: { type: "group", pins: { a: { gpio: 36, mode: "input" } } },
  },
  bundles: { bus: { pins: ["data"] }, sensed: { pins: ["button", "door"] } },
};

const board = await boardOf(PINOUT);

/** The written programs. Each `.out` is what starlark-go prints, as tests/peers checks. */
export const PROGRAMS = ["collections", "functions", "numbers", "strings", "truth"].map((name) => {
  const read = (ending: string) =>
    Deno.readTextFileSync(new URL(`programs/${name}.${ending}`, import.meta.url));
  return { name, source: read("star"), expected: read("out") };
});

export function compile(source: string, on = board) {
  return compileScript(source, () => on);
}

export async function diagnosticsOf(source: string, on = board) {
  return diagnose((await compile(source, on)).findings, [new SourceText(source)]);
}

/** Each diagnostic as `code line:column`. */
export async function mistakesIn(source: string, on = board) {
  return (await diagnosticsOf(source, on)).map(({ code, line, column }) =>
    `${code} ${line}:${column}`
  );
}

/** `look` is called at each `print`, while the script still has its pins. */
export async function run(
  source: string,
  { sim = new Simulator(), on = board, look = () => {}, pause = undefined } = {},
) {
  const { script, findings } = await compile(source, on);
  assert.ok(script, findings[0]?.message);
  let printed = "";
  const seen = [];
  function print(line: string) {
    printed += `${line}\n`;
    seen.push(look(sim));
  }
  const failure = await instantiate("test.star", script).run({ backend: sim, print, pause })
    .catch((error) => error instanceof ScriptFailure ? error : Promise.reject(error));
  return { printed, seen, failure, sim };
}

export async function assertFails(source: string, line: number, message: RegExp) {
  const { failure } = await run(source);
  assert.ok(failure, `no failure in ${source}`);
  assert.match(failure.reason.message, message);
  assert.equal(failure.line, line, source);
}
