import assert from "node:assert/strict";
import { UsageError } from "../../src/diagnostics/usage_error.ts";
import { connectBoard } from "../../src/cli/driving/connect.ts";
import { tempDir } from "../support/mod.ts";

Deno.test("sim is a simulator, which traces on request", async () => {
  const { backend, simulator, close } = await connectBoard("sim", { trace: true });
  assert.equal(backend, simulator);
  assert.match(simulator.vcd(), /\$timescale/);
  await close();
});

Deno.test("a board that can't be reached is wrong usage, with a way out", async () => {
  const dir = tempDir();
  Deno.writeTextFileSync(`${dir}/notes`, "kept");
  const refusals = [
    [`${dir}/missing`, /doesn't exist/, /plug the board in/],
    [`${dir}/notes`, /not a terminal/, /plug the board in/],
    [dir, /is a folder/, /plug the board in/],
    [`${dir}/missing@0`, /0 is not a baud rate/, /57600/],
    ["simulater", /doesn't exist/, /--board takes sim/],
    ["tcp://", /not a board's address/, /tcp:\/\/HOST:PORT/],
    ["tcp://127.0.0.1:70000", /not a board's address/, /1 to 65535/],
    ["http://127.0.0.1:1", /not a board's address/, /tcp:\/\/HOST:PORT/],
  ];
  for (const [spec, message, help] of refusals) {
    await assert.rejects(connectBoard(spec), UsageError);
    await assert.rejects(connectBoard(spec), { message, help });
  }
  await assert.rejects(connectBoard(`${dir}/missing`, { trace: true }), /only the simulator/);
  assert.equal(Deno.readTextFileSync(`${dir}/notes`), "kept");
});
