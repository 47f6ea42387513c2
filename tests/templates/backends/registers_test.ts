import assert from "node:assert/strict";
import { assertBlinks, blinkBoard, succeed } from "./blinking.ts";
import { generateBoard, testConformance } from "./conformance/register.ts";
import { esp32Registers, stm32Registers } from "./register_models.ts";

const MODELS = { esp32: esp32Registers, stm32f401re: stm32Registers };
const boards = {};

function rig(target, generated = boards[target]) {
  const { Registers, Simulator, module } = generated;
  const model = MODELS[target]();
  return {
    ...model,
    backend: new Registers(module.registers, model.memory, new Simulator().clock),
  };
}

for (const target of Object.keys(MODELS)) {
  boards[target] = await generateBoard(target);
  testConformance(`registers, ${target}`, boards[target], {
    lacks: ["knob", "dimmer", "sensors", "flash", "gps", "strip"],
    makeRig: () => rig(target),
  });

  Deno.test(`the blinking example runs on the registers of the ${target}`, async () => {
    const generated = await blinkBoard(target);
    const { backend, world } = rig(target, generated);
    assertBlinks(generated, backend, world);
  });
}

/** The accesses that some work makes on a board's entry. */
function accessesOf(target, name, work) {
  const { backend, accesses } = rig(target);
  const handle = boards[target].module.open(backend).take(name);
  const setUp = accesses.splice(0);
  work(handle);
  return { setUp, accesses };
}

Deno.test("an ESP32's output is routed, then enabled, then set and cleared", () => {
  const { setUp, accesses } = accessesOf("esp32", "led", (led) => (led.toggle(), led.toggle()));
  assert.deepEqual(setUp.slice(0, 2), [["write", 0x3ff4400c, 16], ["write", 0x3ff44540, 0x100]]);
  assert.deepEqual(setUp.at(-1), ["write", 0x3ff44024, 16]);
  assert.deepEqual(accesses, [["write", 0x3ff44008, 16], ["write", 0x3ff4400c, 16]]);
});

Deno.test("a bundle's write reads nothing, and takes one write for each register", () => {
  const write = (bus) => bus.writeBits(0b101);
  assert.deepEqual(accessesOf("esp32", "bus", write).accesses, [
    ["write", 0x3ff44008, 1 << 16],
    ["write", 0x3ff4400c, 1 << 17],
    ["write", 0x3ff44014, 1 << 1],
  ]);
  assert.deepEqual(accessesOf("stm32f401re", "bus", write).accesses.sort(), [
    ["write", 0x40020018, 1 << 8],
    ["write", 0x40020418, 1 << 15],
    ["write", 0x40020818, 1 << 25],
  ]);
});

Deno.test("an STM32 keeps its other clocks and its debug pins", () => {
  const { backend, cells } = rig("stm32f401re");
  boards.stm32f401re.module.open(backend).take("led");
  assert.deepEqual([cells.get(0x40023830), cells.get(0x40020000)], [0x00200001, 0xa8000400]);
});

Deno.test("another chip's registers, a dead bank and a missing clock are clear errors", async () => {
  const { Registers, module } = boards.stm32f401re;
  const dead = { read32: () => 0, write32() {} };
  const wrong = new Registers(boards.esp32.module.registers, dead);
  assert.throws(() => module.open(wrong), /are the esp32's, not stm32f401re's/);
  const board = module.open(new Registers(module.registers, dead));
  assert.throws(() => board.take("led"), /bank 0 never got ready; is 0x40023830 its register/);
  await assert.rejects(board.sleep(1), /timers need a clock/);
  const start = Date.now();
  board.clock.delay(3);
  assert.ok(Date.now() - start >= 3);
});

Deno.test("a program that doesn't use the registers doesn't carry them", async () => {
  const { dir } = boards.esp32;
  const carries = async (name) => {
    Deno.writeTextFileSync(`${dir}/entry.ts`, `export { ${name} } from "./esp32.ts";`);
    return (await succeed(dir, "deno", "bundle", "--minify", "entry.ts")).includes("pullDown:");
  };
  assert.deepEqual([await carries("registers"), await carries("open")], [true, false]);
});
