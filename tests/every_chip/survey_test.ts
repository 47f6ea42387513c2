import assert from "node:assert/strict";
import { surveyPins } from "../../src/survey/pins.ts";
import { boardOf, diagnosticsOf } from "../support/mod.ts";
import { CHECKED_CHIPS } from "./checked_chips.ts";

Deno.test("a pin's catches as an input are the warnings that check gives", async () => {
  for (const { id: chip } of CHECKED_CHIPS) {
    const pins = surveyPins(await boardOf({ targets: [chip] })).filter((p) => p.state === "free");
    const diagnostics = await diagnosticsOf({
      targets: [chip],
      pins: Object.fromEntries(pins.map(({ name }) => [name, { gpio: name, mode: "input" }])),
    });
    assert.deepEqual(
      pins.flatMap(({ name, catches }) =>
        catches.filter(({ role }) => !role).map(({ code }) => `/pins/${name}/gpio ${code}`)
      ).sort(),
      diagnostics.map(({ pointer, code }) => `${pointer} ${code}`).sort(),
    );
  }
});
