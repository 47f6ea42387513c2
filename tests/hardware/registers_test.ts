import assert from "node:assert/strict";
import { readUserChip } from "../../src/hardware/user_chip.ts";
import { openInput } from "../../src/source/input.ts";
import { testChip } from "../support/chips.ts";

// deno-fmt-ignore
const MISTAKES = [
  ["rp2040", (r) => r.banks[0].set = "D0000014", "/banks/0/set", /such as "0x1F"/],
  ["rp2040", (r) => r.banks[0].input = "0x1D0000004", "/banks/0/input", /up to 32 bits/],
  ["rp2040", (r) => delete r.banks[0].disable, "/banks/0", /only one of/],
  ["rp2040", (r) => delete r.fields[0].pinBits, "/fields/0", /isn't clear where/],
  ["esp32", (r) => r.banks[1].bank = 0, "/banks/1/bank", /repeated/],
  ["esp32", (r) => r.fields[2].address = "0x0", "/fields/2", /isn't clear where/],
  ["esp32", (r) => r.fields[2].addresses.GPIO24 = "0x0", "/fields/2/addresses/GPIO24", /no pin/],
  ["esp32", (r) => r.fields[1].openDrain = "0x8", "/fields/1/openDrain", /outside the mask/],
  ["stm32f401re", (r) => delete r.banks[0].clearShift, "/banks/0", /overlap/],
  ["stm32f401re", (r) => delete r.fields[2].mask, "/fields/2", /would change other pins/],
];

Deno.test("each mistake in a chip file's registers is reported once, at its place", () => {
  for (const [id, change, pointer, message] of MISTAKES) {
    const chip = structuredClone(testChip(id));
    change(chip.registers);
    const { findings } = readUserChip(openInput(JSON.stringify(chip)));
    assert.deepEqual(findings.map(({ at }) => at.pointer), [`/registers${pointer}`]);
    assert.match(findings[0].message, message);
  }
});
