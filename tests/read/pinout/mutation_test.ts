import { ok, strictEqual } from "node:assert";
import * as fc from "fast-check";
import { compile } from "../../../src/compile/mod.ts";
import { painter, renderText } from "../../../src/diagnostics/render/text.ts";
import { emit } from "../../../src/compile/emit.ts";
import { mutatedBytes, mutatedValues } from "./mutants.ts";

const RUNS = {
  seed: Number(Deno.env.get("SEED") ?? 5),
  numRuns: Number(Deno.env.get("RUNS") ?? 400),
};

for (const [name, mutants] of Object.entries({ values: mutatedValues, bytes: mutatedBytes })) {
  Deno.test(`a pinout with damaged ${name} gives diagnostics or boards, never an exception`, async () => {
    const verdicts = new Set<boolean>();
    await fc.assert(
      fc.asyncProperty(mutants, async (input) => {
        const compilation = await compile(input);
        const { boards, log, targetCount } = compilation;
        verdicts.add(log.hasErrors);
        strictEqual(boards.length > 0 && boards.length === targetCount, !log.hasErrors);
        for (const diagnostic of (await emit(compilation, ["ts", "rust", "c"])).diagnostics) {
          const file = { path: "x.json", source: log.sourceOf("") };
          const text = renderText(diagnostic, () => file, painter(false));
          ok(diagnostic.line > 0 && diagnostic.column > 0 && diagnostic.help.length > 0, text);
          ok(!/undefined|NaN|\[object /.test(text) && !text.includes("\x1b"), text);
        }
      }),
      RUNS,
    );
    strictEqual(verdicts.size, 2);
  });
}
