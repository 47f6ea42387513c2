import assert from "node:assert/strict";
import { emitRust } from "../../../src/emit/rust/mod.ts";
import { testChip } from "../../support/chips.ts";
import { boardOn, boardsFor, emitted, pinoutsFor } from "../../emit/native/boards.ts";
import { boardOf } from "../../support/mod.ts";
import { cargo } from "./cargo.ts";
import { examplesIn } from "./tools.ts";

const RISC_V = ["esp32c2", "esp32c3", "esp32c5", "esp32c6", "esp32c61", "esp32h2", "esp32p4"];

const HALS = {
  esp32: {
    peripherals: "esp_hal::peripherals::Peripherals",
    field: (pin) => pin.name,
    rest: "TIMG0",
  },
  rp2040: {
    peripherals: "embassy_rp::Peripherals",
    field: (pin) => `PIN_${pin.number}`,
    rest: "USB",
  },
  stm32: { peripherals: "embassy_stm32::Peripherals", field: (pin) => pin.name, rest: "RTC" },
};

/** A crate with a module for each board, and these lines after them. */
function crateOf(boards, lines) {
  const modules = boards.map((
    board,
  ) => [`src/generated/${board.target}.rs`, emitted(emitRust, board)]);
  const declarations = boards.map(({ target }) =>
    `#[path = "generated/${target}.rs"] mod ${target};`
  );
  return {
    ...Object.fromEntries(modules),
    "src/lib.rs": ["#![no_std]", ...declarations, ...lines].join("\n"),
  };
}

const rendered = (messages) => messages.map(({ rendered }) => rendered).join("\n");

for (const id of [...RISC_V, "rp2040", "stm32f401re", "stm32f411ce"]) {
  const { peripherals, field, rest } = HALS[testChip(id).family];

  Deno.test(`${id}: every kind of entry compiles, with no warning from rustc or clippy`, async () => {
    const boards = await boardsFor(id);
    const uses = boards.map(({ target }) =>
      `pub fn use_${target}(p: ${peripherals}) { let _kept = (${target}::split!(p), p.${rest}); }`
    );
    assert.equal(rendered(cargo("clippy", id, crateOf(boards, uses))), "");
  });

  Deno.test(`${id}: a second use of a pin doesn't compile`, async () => {
    const board = await boardOn(id, pinoutsFor(id).pins);
    const led = field(board.entries[0].pins[0]);
    const cases = [
      ["let _a = b.led.init(); let _b = b.led.init();", "E0382"],
      [`let _a = b.led; let _b = p.${led};`, "E0382"],
      [`let _a = b.pool; let _b = p.${field(board.freePins[0])};`, "E0382"],
      ["let _a = b.wheel.init(); let _b = b.wheel.a;", "E0382"],
      ["let _a = b; let _b = board::split!(p);", "E0382"],
      ["b.button.init().set_high();", "E0599"],
    ];
    for (const [code, error] of cases) {
      const use = `pub fn run(p: ${peripherals}) { let b = board::split!(p); ${code} }`;
      const messages = cargo("clippy", id, crateOf([board], [use]));
      assert.deepEqual([...new Set(messages.map(({ code }) => code?.code))], [error], code);
    }
  });
}

Deno.test("the example in the docs compiles", async () => {
  const board = await boardOf(JSON.parse(examplesIn("rust.md", "json")[0]));
  const [program] = examplesIn("rust.md", "rust");
  const messages = cargo("clippy", board.chip.id, {
    "src/lib.rs": `#![no_std]\n${program}`,
    [`generated/${board.target}.rs`]: emitted(emitRust, board),
  });
  assert.equal(rendered(messages), "");
});
