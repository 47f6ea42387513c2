import assert from "node:assert/strict";
import { anypin, ROOT } from "../support/mod.ts";
import { queueTypeCheck } from "../support/type_check.ts";
import { programIn, project, runProject } from "../templates/peripherals/program.ts";

const cwd = `${ROOT}examples/remote`;
const read = (file: string) => Deno.readTextFileSync(`${cwd}/${file}`);

const dir = await project(read("pinout.json"), { "main.ts": read("main.ts") });
const assertTypes = queueTypeCheck(programIn(dir, "main.ts"));

Deno.test("the remote example type-checks, and answers on its UART", async () => {
  await assertTypes();
  assert.deepEqual(await runProject(dir, "main.ts"), [
    "OK",
    "ON",
    "OK",
    'ERROR nothing here is named "relay"; send NAME VALUE or NAME? for led, button, backlight',
    "EVENT button ON count=1",
  ]);
});

Deno.test("the example's scenario suits its pinout", async () => {
  const args = ["scenario", "show", "evening.yaml", "--pinout", "pinout.json"];
  assert.deepEqual(await anypin(args, { cwd }), {
    code: 0,
    stdout: read("evening.yaml"),
    stderr: "",
  });
});
