/** Another input format, with no JSON in it: `chip NAME`, `include FILE` and `NAME = PIN` lines. */
import { deepStrictEqual, match, strictEqual } from "node:assert";
import { withPaths } from "../../src/cli/project.ts";
import { compileDesign } from "../../src/compile/mod.ts";
import { resolvedTargets } from "../../src/compile/result.ts";
import type { Place } from "../../src/diagnostics/diagnostic.ts";
import { githubFormat } from "../../src/diagnostics/render/github.ts";
import { jsonFormat } from "../../src/diagnostics/render/json.ts";
import { sarifFormat } from "../../src/diagnostics/render/sarif.ts";
import { painter, renderText } from "../../src/diagnostics/render/text.ts";
import { loadChip } from "../../src/hardware/load.ts";
import type { Design } from "../../src/model/design.ts";
import type { Target } from "../../src/model/request.ts";
import type { GpioRequest, GpioSettings } from "#kernel/requests.ts";
import { SourceText } from "../../src/source/source_text.ts";

const settings: GpioSettings = {
  mode: "flex",
  pull: "none",
  drive: "push-pull",
  initial: "low",
  activeLow: false,
  wake: false,
};

async function readWiring(files: Record<string, string>): Promise<Design> {
  const sources = [new SourceText(files[""])];
  const entries: GpioRequest[] = [];
  let target!: Target;
  for (const { file, text } of sources) {
    for (const { 0: line, 1: name, 2: value, index } of text.matchAll(/^(\w+)[ =]+(\S+)$/gm)) {
      const at: Place = { file, offset: index, length: line.length, pointer: "" };
      if (name === "include") sources.push(new SourceText(files[value], value));
      else if (name === "chip") {
        const chip = (await loadChip(value))!;
        target = { name: "board", at, chip, flashUnknown: false, uses: [], reserved: [] };
      } else {
        const written = value === "?" ? undefined : value;
        const pins = [{ ...settings, path: name, written, at, allow: new Set<string>() }];
        entries.push({ type: "gpio", name, at, settings, modeUnknown: false, list: false, pins });
      }
    }
  }
  const read = () => Promise.resolve({ request: { target, entries, bundles: [] }, findings: [] });
  return { sources, targets: [{ ...target, read }], findings: [], emit: {} };
}

const MAIN = "chip rp2040\ninclude fan.wiring\nled = GPIO4\n";
const conflict = await compileDesign(
  await readWiring({ "": MAIN, "fan.wiring": `${"\n".repeat(40)}fan = GPIO4\n` }),
);

Deno.test("another format gets a board and a lock, and keeps to the lock", async () => {
  const design = await readWiring({ "": MAIN, "fan.wiring": "fan = ?\n" });
  const first = await compileDesign(design);
  const lock = first.lock!.text.replace(/GPIO\d+/, "GPIO17");
  const { boards, diagnostics } = await compileDesign(design, { lock, locked: true });
  deepStrictEqual(diagnostics, []);
  deepStrictEqual(resolvedTargets(boards).board.pins, { led: "GPIO4", fan: "GPIO17" });
});

Deno.test("a conflict has its places in two files, and the included one is blamed wherever its line is", async () => {
  const onFirstLine = await compileDesign(
    await readWiring({ "": MAIN, "fan.wiring": "fan = 4\n" }),
  );
  deepStrictEqual(
    [...conflict.diagnostics, ...onFirstLine.diagnostics].map((
      { code, file, line, related: [other] },
    ) => [code, file, line, other.file, other.line]),
    [["pin-conflict", "fan.wiring", 41, "", 3], ["pin-conflict", "fan.wiring", 1, "", 3]],
  );
  deepStrictEqual([conflict.boards, conflict.lock], [[], undefined]);
});

Deno.test("the text shows each place under its own file", () => {
  const files = (name: string) => ({
    path: name || "main.wiring",
    source: conflict.log.sourceOf(name),
  });
  strictEqual(
    renderText(conflict.diagnostics[0], files, painter(false)).split("\n").slice(1, 9).join("\n"),
    `   --> fan.wiring:41:1 (target board, RP2040)
    |
 41 | fan = GPIO4
    | ^^^^^^^^^^^ a pin carries one signal at a time
   ::: main.wiring:3:1
    |
  3 | led = GPIO4
    | ----------- "led" has GPIO4 here`,
  );
});

Deno.test("JSON, SARIF and GitHub name the file of each place", () => {
  const file = "hw/main.wiring";
  const diagnostics = withPaths(file, conflict.diagnostics);
  const [json, sarif, github] = [jsonFormat(), sarifFormat(), githubFormat()].map((format) =>
    format.start + format.file({ file, diagnostics, truncated: false, targets: {} }) + format.end
  );
  const [diagnostic] = JSON.parse(json).files[0].diagnostics;
  deepStrictEqual([diagnostic.file, diagnostic.related[0].file], ["hw/fan.wiring", file]);
  const [{ locations, relatedLocations }] = JSON.parse(sarif).runs[0].results;
  deepStrictEqual(
    [...locations, ...relatedLocations].map((one) => one.physicalLocation.artifactLocation.uri),
    ["hw/fan.wiring", file],
  );
  match(github, /^::error file=hw\/fan.wiring,line=41,.*%0Ahw\/main.wiring, line 3: "led" has/);
});

Deno.test("targets are read one at a time, and no more once the list of errors is full", async () => {
  const design = await readWiring({ "": "chip rp2040\nled = GPIO99\n" });
  let reads = 0;
  const targets = Array.from({ length: 20_000 }, (_, n) => ({
    name: `t${n}`,
    read: () => (reads++, design.targets[0].read()),
  }));
  const { truncated } = await compileDesign({ ...design, targets });
  deepStrictEqual([truncated, reads], [true, 101]);
});
