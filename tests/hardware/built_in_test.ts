import assert from "node:assert/strict";
import { builtInChip, CHIP_IDS, findModule } from "../../src/hardware/mod.ts";
import { chipSchema } from "../../src/hardware/schema.ts";
import { readUserChip } from "../../src/hardware/user_chip.ts";
import { openInput } from "../../src/source/input.ts";

const DATA = new URL("../../data/chips/", import.meta.url);

Deno.test("every data file is a built-in chip", () => {
  const files = [...Deno.readDirSync(DATA)].map((file) => file.name);
  assert.deepEqual(files.sort(), CHIP_IDS.map((id) => `${id}.json`).sort());
  assert.equal(CHIP_IDS.length, 13);
});

for (const id of CHIP_IDS) {
  Deno.test(`${id} passes every check of a user's chip file, and names its sources`, () => {
    const { chip, findings } = readUserChip(
      openInput(Deno.readFileSync(new URL(`${id}.json`, DATA))),
    );
    assert.deepEqual(findings.map((finding) => finding.message), []);
    assert.deepEqual(chipSchema.parse(chip), builtInChip(id));
    assert.equal(chip.id, id);
    assert.ok(chip.sources.length > 0);
    for (const { commit } of chip.sources) assert.match(commit, /^[0-9a-f]{40}$/);
  });
}

Deno.test("letter case, dashes, underscores and spaces don't matter in a chip's name", () => {
  for (const spelling of ["ESP32-C6", "esp32_c6", " Esp32 C6 "]) {
    assert.equal(builtInChip(spelling), builtInChip("esp32c6"));
  }
  assert.equal(builtInChip("ESP32-C6").name, "ESP32-C6");
  for (const spelling of ["esp32c", "", "constructor", "__proto__"]) {
    assert.equal(builtInChip(spelling), undefined);
  }
});

Deno.test("a module is found however it is spelt, and named as its vendor spells it", () => {
  const module = findModule(builtInChip("esp32s3"), "esp32s3 wroom_1u n16r8");
  assert.equal(module.name, "ESP32-S3-WROOM-1U-N16R8");
  assert.equal(module.psram, "octal");
  assert.equal(findModule(builtInChip("esp32"), "ESP32-S3-WROOM-1"), undefined);
});

Deno.test("a module has the memory that its order code says", () => {
  let checked = 0;
  for (const id of CHIP_IDS) {
    for (const { names, psram, caveats } of builtInChip(id).modules) {
      for (const name of names.filter((name) => /-[NH]\d+(R\d+V?)?$/.test(name))) {
        assert.equal(psram !== undefined, /R\d+V?$/.test(name), name);
        if (id === "esp32s3") assert.equal(psram === "octal", /R(8|16)V?$/.test(name), name);
        assert.equal(caveats !== undefined, name.endsWith("V"), name);
        checked++;
      }
    }
  }
  assert.ok(checked > 200);
});

Deno.test("dual flash takes four of quad flash's six pins", () => {
  for (const id of CHIP_IDS) {
    const { dual = [], quad = [] } = builtInChip(id).memory?.flash ?? {};
    assert.deepEqual([dual.length, quad.length], quad.length > 0 ? [4, 6] : [0, 0], id);
    assert.ok(dual.every((pin) => quad.includes(pin)), id);
  }
});

Deno.test("an STM32 pin's name gives its bank, its bit and its interrupt line", () => {
  for (const id of ["stm32f401re", "stm32f411ce"]) {
    for (const { name, number, interruptLine } of builtInChip(id).pins) {
      assert.equal(name, `P${"ABCDEFGH"[number >> 4]}${number & 15}`);
      assert.equal(interruptLine, number & 15);
    }
  }
});

Deno.test("the RP2040's PWM outputs are where the SDK's formula puts them", () => {
  const outputs = builtInChip("rp2040").pwm.flatMap((unit, slice) =>
    unit.outputs.map(({ pin, channel }) => [Number(pin.slice(4)), slice, channel])
  );
  assert.deepEqual(
    outputs.sort(([a], [b]) => a - b),
    Array.from({ length: 30 }, (_, gpio) => [gpio, (gpio >> 1) & 7, gpio & 1]),
  );
});
