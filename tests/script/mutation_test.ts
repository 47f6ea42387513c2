import assert from "node:assert/strict";
import { instantiate } from "../../src/script/mod.ts";
import { PinError } from "../../templates/runtime/lease.ts";
import { ScriptError } from "../../templates/script/language/errors.ts";
import { ROOT } from "../support/mod.ts";
import { generatedProgram } from "./generated_program.ts";
import { Random } from "./random.ts";
import { compile, PROGRAMS } from "./support.ts";

const COUNT = Number(Deno.env.get("MUTATIONS") ?? 2000);

const PIECES = [
  ..."()[]{},:;.=*-+%\\\"'#\n\r\t \0\u2028\ud800é😀$",
  ...`def if else elif for in while not and or lambda return break load ** // """ r" b" 0x 1e 0 -1
    1.5 None [] {} () gpio this await new x,y *a **k len 99999999999999999999`.split(/\s+/),
];

const PINS = Deno.readTextFileSync(`${ROOT}examples/script/self_test.star`).replace(
  '"gauge"',
  '"bus"',
);

function mutated(random: Random) {
  const seed = random.below(1000);
  const source = random.pick([
    () => PINS,
    () => generatedProgram(seed),
    ...PROGRAMS.map(({ source }) => () => source),
  ])();
  const tokens = source.match(/\w+|"[^"\n]*"|\s+|./gs);
  for (let edits = 1 + random.below(2); edits > 0; edits--) {
    const at = random.below(tokens.length);
    // A word or a string in the place of another usually still parses, and so reaches further.
    const isWord = /^[\w"]/.test(tokens[at]);
    const alike = tokens.filter((token) => /^[\w"]/.test(token) === isWord);
    const piece = random.pick([random.pick(PIECES), random.pick(alike), random.pick(alike), ""]);
    tokens.splice(at, random.pick([0, 1, 1, 1, 1, 1, 3, tokens.length]), piece);
  }
  return tokens.join("");
}

Deno.test("a mutated script compiles or is refused at a place, and fails only in its own way", async () => {
  const outcomes = { refused: 0, failed: 0, ended: 0 };
  for (let seed = 0; seed < COUNT; seed++) {
    const source = mutated(new Random(seed));
    const context = `seed ${seed}:\n${source}`;
    const { script, findings } = await compile(source).catch((error) =>
      assert.fail(`${error.stack}\n${context}`)
    );
    for (const { at, message, help } of findings) {
      assert.ok(
        at.offset >= 0 && at.length >= 0 && at.offset + at.length <= source.length,
        context,
      );
      assert.ok(message && help, context);
    }
    if (!script) {
      assert.ok(findings.some(({ severity }) => severity === "error"), context);
      outcomes.refused++;
      continue;
    }
    const pause = () => Promise.reject(new ScriptError("it may be endless"));
    await instantiate("mutant.star", script).run({ print() {}, pause }).then(
      () => outcomes.ended++,
      ({ reason }) => {
        assert.ok(
          reason instanceof ScriptError || reason instanceof PinError,
          `${reason.stack}\n${context}`,
        );
        outcomes.failed++;
      },
    );
  }
  for (const count of Object.values(outcomes)) {
    assert.ok(count > COUNT / 50, JSON.stringify(outcomes));
  }
});
