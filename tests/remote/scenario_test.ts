import assert from "node:assert/strict";
import * as fc from "fast-check";
import { BUILT_IN } from "../../src/remote/scenarios/built_in/mod.ts";
import { rehearse } from "../../src/remote/scenarios/rehearse.ts";
import { readScenario } from "../../src/remote/scenarios/scenario.ts";
import { diagnose } from "../../src/diagnostics/finding_log.ts";
import { SourceText } from "../../src/source/source_text.ts";
import { boardOf } from "../support/mod.ts";
import { PORCH } from "./porch.ts";

const EVENING = `# For winter.
name: evening
description: Dims the room
delay_between_commands: 200
commands:
  - &lit { room: 1, action: on }
  - room: backlight
    action: 40%
    delay_after: 1000
  - { room: bus, action: 0b1010, delay_after: 0 }
  - *lit
`;

const scenarioOf = (...commands: string[]) =>
  `name: x\ncommands:\n${commands.map((command) => `  - { ${command} }\n`).join("")}`;
const stepsOf = (text: string) =>
  readScenario(text).value?.steps.map(({ line, delay }) => [line, delay]);
const placed = (text: string, findings = readScenario(text).findings) =>
  diagnose(findings, [new SourceText(text)]).map((d) => `${d.line}:${d.column} ${d.message}`);

Deno.test("delay_after takes the place of the usual delay, which the last command lacks", () => {
  assert.deepEqual(stepsOf(EVENING), [
    ["11", 200],
    ["backlight 40%", 1000],
    ["bus 0b1010", 0],
    ["11", 0],
  ]);
});

Deno.test("a bare value means what its quoted form does", () => {
  const cases = [
    ["1", "on", "11"],
    ["3", "OFF", "30"],
    ["2", "1", "21"],
    ["2", "0", "20"],
    ["12", "true", "121"],
    ["1", "status", "1?"],
    ["no", "off", "no off"],
    ["null", "toggle", "null toggle"],
    ["bus", "0x0A", "bus 0x0A"],
    ["backlight", "0.50", "backlight 0.50"],
  ];
  for (const [room, action, line] of cases) {
    for (const head of ["", "%YAML 1.1\n---\n"]) {
      const text = scenarioOf(
        `room: ${room}, action: ${action}`,
        `room: "${room}", action: '${action}'`,
      );
      assert.deepEqual(stepsOf(head + text), [[line, 0], [line, 0]]);
    }
  }
});

Deno.test("every mistake is reported at its place", () => {
  const text = `name: bad
delay_between_commands: -5
commands:
  - room: 0
    action: on
  - room: 1
    action: 40%
  - room: strip
    action: #ff0000
  - room: led
    acton: on
  - room: "led on\\nrelay"
    action: on
    action: off
  - room: [1, 2]
    action: explode
    delay_after: 1e99
  - on
  - room: led
`;
  assert.deepEqual(placed(text), [
    '2:25 "delay_between_commands" can\'t be "-5"',
    '4:11 "room" can\'t be "0"',
    '7:13 output 1 can\'t be set to "40%"',
    '9:5 "action" is empty',
    '11:5 command 4 has an unknown key, "acton"',
    '12:11 "room" can\'t be "led on\\u000arelay"',
    '14:5 "action" is given twice',
    '15:11 "room" must be one value, not a list or a mapping',
    '16:13 "action" can\'t be "explode"',
    '17:18 "delay_after" can\'t be "1e99"',
    "18:5 command 7 must have keys and values",
    '19:5 command 8 has no "action"',
  ]);
  assert.equal(readScenario(text).value, undefined);
});

Deno.test("a file that can't be read at all gets one message", () => {
  const cases: [string, RegExp][] = [
    ["", /^1:1 the scenario must have keys and values/],
    ["name: x\ncommands: []\n", /^2:11 "commands" must list at least one command/],
    ["name: x\ncommands:\n\t- room: 1\n", /^3:1 this is not YAML/],
    [`${EVENING}---\n${EVENING}`, /^12:1 .*a second document/],
    [scenarioOf("room: *led, action: on"), /^3:13 "room" is an alias of no anchor/],
    ["version: 2\nsteps: []\n", /^1:10 "version" can't be "2"/],
    [scenarioOf(`room: ${"x".repeat(62)}, action: on`), /longer than 64 bytes/],
    ["[".repeat(20_000), /this is not YAML/],
    [`# ${"x".repeat(1 << 20)}`, /larger than 1 MiB/],
  ];
  for (const [text, message] of cases) {
    assert.equal(placed(text).length, 1, text.slice(0, 50));
    assert.match(placed(text)[0], message);
  }
});

Deno.test("other line endings and no-break spaces change nothing", () => {
  for (const [from, to] of [["\n", "\r\n"], ["\n", "\r"], [" ", "\u00a0"]]) {
    assert.deepEqual(stepsOf(EVENING.replaceAll(from, to)), stepsOf(EVENING));
  }
});

Deno.test("aliases that multiply a mistake give a bounded list", () => {
  const keys = Array.from({ length: 2000 }, (_, n) => `k${n}: 1`).join(", ");
  assert.equal(
    placed(`name: x\ncommands:\n- &a { ${keys} }\n${"- *a\n".repeat(5000)}`).length,
    100,
  );
});

Deno.test("the stored text has a version, its comments, and the same steps", () => {
  const stored = readScenario(EVENING).value!.storedText();
  assert.match(stored, /^version: 1$/m);
  assert.match(stored, /# For winter/);
  assert.deepEqual(stepsOf(stored), stepsOf(EVENING));
  assert.equal(readScenario(stored).value!.storedText(), stored);
});

Deno.test("a mutated file gives mistakes, or a scenario that survives being stored", () => {
  const piece = fc.constantFrom(
    ..."\n\t :-#&*!|>[]{}'\"?%,0\0",
    "  ",
    "*lit",
    "!!binary ",
    "<<: ",
    "",
  );
  const edit = fc.tuple(fc.nat(EVENING.length), fc.nat(6), piece);
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      const text = edits.reduce(
        (t, [at, cut, put]) => t.slice(0, at) + put + t.slice(at + cut),
        EVENING,
      );
      const { value, findings } = readScenario(text);
      assert.equal(value === undefined, findings.length > 0);
      if (value) assert.deepEqual(stepsOf(value.storedText()), stepsOf(text));
    }),
    { seed: 7, numRuns: 1500 },
  );
});

Deno.test("against a pinout, a wrong name or action is found before anything is sent", async () => {
  const board = await boardOf(PORCH);
  const text = scenarioOf("room: led, action: 40%", "room: 1, action: on", "room: 9, action: on");
  assert.deepEqual(placed(text, rehearse(readScenario(text).value!, board)), [
    '3:5 led takes on, off or toggle, not "40%"',
    "5:5 there is no output 9; they are 1 to 6",
  ]);
  for (const [name, builtIn] of BUILT_IN) {
    const scenario = readScenario(builtIn).value!;
    assert.deepEqual([scenario.name, rehearse(scenario, board)], [name, []]);
  }
});

Deno.test("a bare null is an optional key left out", () => {
  const textWith = (delay: string) =>
    "name: a\ndescription: ~\ndelay_between_commands: 5\ncommands:\n" +
    `- { room: 1, action: on, delay_after: ${delay} }\n- { room: 1, action: off }\n`;
  assert.deepEqual(stepsOf(textWith("null")), [["11", 5], ["10", 0]]);
  assert.equal(readScenario(textWith("null")).value.description, "");
  assert.equal(readScenario(textWith('"null"')).value, undefined);
});
