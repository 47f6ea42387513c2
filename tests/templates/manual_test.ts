/** The programs in the manual run as they say, and misuse after them fails to type-check. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { ROOT } from "../support/mod.ts";
import { queueTypeCheck } from "../support/type_check.ts";
import { programIn, project, runProject } from "./peripherals/program.ts";

const PAGES = {
  runtime: {
    uses: `
      import type { Flex, Input, OpenBoard, Output } from "./generated/runtime/mod.ts";
      export const gpio: 19 = pins.led.gpio;
      export const name: "GPIO3" = pins.data[2].name;
      export const both: [Input, Output] = [probe, probe];
      export const part: OpenBoard<{ led: Output }> = board;`,
    misuses: [
      "led.isHigh()",
      'led.listen("any", () => {})',
      "button.setHigh()",
      "button.toggle()",
      "led.setAsInput()",
      'button.listen("up", () => {})',
      'board.take("lde")',
      'rest.take("wheel")',
      'rest.split("led")[1].take("led")',
      "wheel.c",
      "wheel.a.setLow()",
      "wheel.a = wheel.b",
      "data.length satisfies 3",
      "data.push(led)",
      "data[4].setHigh()",
      "bus.levels()",
      "bus.mask = 1",
      "bus.enable",
      "phases.writeBits(1)",
      "pins.led.gpio = 19",
      "pins.led.gpio satisfies 18",
      "led satisfies Input",
      "button satisfies Output",
      "led satisfies Flex",
      "board satisfies OpenBoard<{ led: Input }>",
      "board satisfies OpenBoard<{ lamp: Output }>",
      "open({})",
    ],
  },
  pool: {
    uses: `
      import { FlexBundle, InputBundle } from "./generated/runtime/mod.ts";
      pool.pwm({ gpio: 3, exclusive: true }).setFrequency(60);
      pool.rmt({ gpio: 2, direction: "rx" }).receive;
      const sensors = pool.i2c({ sda: 0, scl: 1, devices: { imu: 0x6b } });
      sensors.devices.imu.address;
      const input = pool.take(6).asInput();`,
    misuses: [
      "pin.setHigh()",
      'pin.can("fly")',
      'pin.asInput({ initial: "high" })',
      "out.isHigh()",
      "pool.takeChannel(1).asOutput(input)",
      "pool.takeChannel(1).asOutput()",
      "pool.takeChannel(1).asInput(out)",
      "pool.takeChannel(1).asFlex(out)",
      "some.enable(pool.takeChannel(1))",
      "new InputBundle().enable(c0)",
      "new FlexBundle().enable(c0)",
      "new InputBundle().writeBits(1)",
      "servo.setFrequency(60)",
      "pool.pwm({ frequency: 50 })",
      "pool.i2c({ sda: 1 })",
      "pool.rmt({ gpio: 2 }).receive()",
      "sensors.devices.gyro",
      'pool.configure("{}").release()',
    ],
  },
};

for (const [page, { uses, misuses }] of Object.entries(PAGES)) {
  const text = readFileSync(`${ROOT}docs/${page}.md`, "utf8");
  const blocks = (language) =>
    Array.from(text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms")), (m) => m[1]);
  const program = blocks("ts").join("\n");
  const wrong = misuses.map((line) => `// @ts-expect-error\n${line};`).join("\n");
  const dir = await project(blocks("json")[0], {
    "main.ts": program,
    "misuse.ts": `${program}\n${uses}\n${wrong}`,
  });
  const assertTypes = queueTypeCheck(programIn(dir, "main.ts", "misuse.ts"));

  Deno.test(`docs/${page}.md prints what it says, and its types refuse misuse`, async () => {
    const said = Array.from(program.matchAll(/^console\.log.*; \/\/ (.*)$/gm), (m) => m[1]);
    assert.ok(said.length > 3);
    assert.deepEqual(await runProject(dir, "main.ts"), said);
    await assertTypes();
  });
}
