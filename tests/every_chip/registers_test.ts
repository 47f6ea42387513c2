import assert from "node:assert/strict";
import { generate } from "../support/mod.ts";
import { CHECKED_CHIPS } from "./checked_chips.ts";

Deno.test("on every chip, each pin can be set up and has bits that no other pin has", async () => {
  const dir = await generate({ targets: CHECKED_CHIPS.map(({ id }) => id) });
  const { Registers } = await import(`${dir}/runtime/backends/registers.ts`);
  for (const chip of CHECKED_CHIPS) {
    const { id } = chip;
    const { registers } = await import(`${dir}/${id}.ts`);
    const seen = new Set();
    for (const pin of chip.pins.filter((pin) => !pin.analogOnly)) {
      const writes = [];
      const memory = { read32: () => 0xffffffff, write32: (...write) => writes.push(write) };
      const backend = new Registers(registers, memory);
      backend.attach({ id, bankSize: chip.bankSize });
      backend.read(Math.floor(pin.number / chip.bankSize));
      writes.length = 0;
      backend.configure(pin.number, {
        direction: "output",
        pull: "up",
        openDrain: false,
        level: 1,
      });
      assert.ok(writes.every(([address]) => address % 4 === 0), `${id} ${pin.name}`);
      // Only the switch of the USB pads serves two pins.
      const shared = writes.map(String).filter((write) => seen.has(write));
      assert.ok(shared.length <= Number(/USB/.test(fieldNamesOf(chip, pin))), `${id} ${pin.name}`);
      for (const write of writes) seen.add(String(write));
    }
  }
});

function fieldNamesOf(chip, pin) {
  return chip.registers.fields.filter((field) => field.addresses?.[pin.name]).map(({ name }) =>
    name
  );
}
