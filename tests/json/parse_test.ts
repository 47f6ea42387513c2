import { deepStrictEqual, match, strictEqual } from "node:assert";
import * as fc from "fast-check";
import { parseJson, plainValue } from "../../src/json/parse.ts";
import { diagnose } from "../../src/diagnostics/finding_log.ts";
import { SourceText } from "../../src/source/source_text.ts";
import { check } from "../../src/mod.ts";

const parse = (text: string) => parseJson(new SourceText(text));
const diagnosticsOf = (text: string) => diagnose(parse(text).findings, [new SourceText(text)]);

Deno.test("a value is read as JSON.parse reads it", async () => {
  const key = fc.string().map((text) => text.trim());
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.jsonValue({ maxDepth: 0, stringUnit: "binary" }),
      fc.array(tie("value")),
      fc.dictionary(key, tie("value")),
    ),
  }));
  await fc.assert(
    fc.property(value, fc.nat(2), (value, indent) => {
      const text = JSON.stringify(value, null, indent);
      deepStrictEqual(plainValue(parse(text).root!), JSON.parse(text));
    }),
    { seed: 1, numRuns: 200 },
  );
});

Deno.test("comments, trailing commas and no-break spaces are passed over", () => {
  const { root, findings } = parse('// a\n{ /* b */ "x":\u00a0[1, 2,], " y ": null, }');
  deepStrictEqual([plainValue(root!), findings], [{ x: [1, 2], y: null }, []]);
});

const FAULTS: [text: string, cause: RegExp, line: number, column: number][] = [
  ["", /empty/, 1, 1],
  [" // nothing\n", /empty/, 1, 1],
  ['{ "a": [1,\n', /cut off/, 1, 11],
  ['{ "a": "b', /cut off/, 1, 8],
  ['{ "a": "b\n}', /no closing quote/, 1, 8],
  ["{ “a”: 1 }", /curly/, 1, 3],
  ['{ "a”: 1\n}', /curly/, 1, 3],
  ["{ 'a': 1 }", /single quotes/, 1, 3],
  ["```json\n{}\n```", /code fence/, 1, 1],
  ["{ a: 1 }", /double quotes: "a"/, 1, 3],
  ['{ "a": 1\r\n  "b": 2 }', /add a comma/, 2, 3],
  ['{ "a": 0x6b }', /"0x6b" is not a JSON number/, 1, 9],
  ['{ "a": 400kHz }', /put it in double quotes: "400kHz"/, 1, 11],
  ['{ "a": 1,000 }', /thousands or decimals/, 1, 10],
  ['{ "a": True }', /lower case/, 1, 8],
  ['{ "a": "C:\\chips" }', /backslash/, 1, 8],
  ['{\n<<<<<<< HEAD\n"a": 1 }', /merge conflict/, 2, 1],
  ["{} /* open", /never closed/, 1, 4],
  ["{} {}", /the end of the file/, 1, 4],
  ['{ "😀é": ? }', /expected a value/, 1, 9],
  ["[".repeat(65), /deeper than 64/, 1, 65],
];

for (const [text, cause, line, column] of FAULTS) {
  Deno.test(`a syntax error names its cause and place: ${JSON.stringify(text.slice(0, 24))}`, () => {
    const diagnostics = diagnosticsOf(text);
    deepStrictEqual(diagnostics.map((d) => [d.code, d.line, d.column]), [["syntax", line, column]]);
    match(`${diagnostics[0].message} ${diagnostics[0].help}`, cause);
  });
}

Deno.test("nesting of 64 is within the limit", () => {
  deepStrictEqual(parse("[".repeat(64) + "]".repeat(64)).findings, []);
});

Deno.test("a repeated key shows both places", () => {
  const text = '{ "a/b": 1,\n  "a/b": 2 }';
  const [{ code, line, pointer, related }] = diagnosticsOf(text);
  deepStrictEqual([code, line, pointer, related[0].line, related[0].column], [
    "schema",
    2,
    "/a~1b",
    1,
    3,
  ]);
});

Deno.test("8 MiB is the limit, in bytes", async () => {
  const pinout = '{ "targets": ["esp32"] }';
  const limit = 8 * 1024 * 1024;
  strictEqual((await check(pinout.padEnd(limit))).ok, true);
  for (const text of [pinout.padEnd(limit + 1), `${pinout} //`.padEnd(limit / 2 + 100, "é")]) {
    const [{ code, message }] = (await check(text)).diagnostics;
    deepStrictEqual([code, message], ["syntax", "the file is larger than 8 MiB"]);
  }
});
