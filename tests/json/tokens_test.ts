import { deepStrictEqual } from "node:assert";
import * as fc from "fast-check";
import { createScanner } from "jsonc-parser";
import { Tokens } from "../../src/json/tokens.ts";

/** By jsonc-parser's `SyntaxKind` and `ScanError`. */
const KINDS = "- { } [ ] , : null true false string number - unknown - - unknown end".split(" ");
const FAULTS = [undefined, "comment", "string", "number", "escape", "escape", "control"];

function theirs(text: string) {
  const scanner = createScanner(text, false);
  const found = [];
  for (let kind; (kind = scanner.scan()) !== 17;) {
    const fault = FAULTS[scanner.getTokenError()];
    if (kind >= 12 && kind <= 15 && !fault) continue;
    const hasValue = !fault && (kind === 10 || kind === 11);
    const end = Math.min(scanner.getPosition(), text.length);
    found.push([
      KINDS[kind],
      fault,
      scanner.getTokenOffset(),
      end,
      hasValue && scanner.getTokenValue(),
    ]);
  }
  return found;
}

function ours(text: string) {
  const tokens = new Tokens(text);
  const found = [];
  for (tokens.next(); tokens.token !== "end"; tokens.next()) {
    const { token, fault, offset, length } = tokens;
    const hasValue = !fault && (token === "string" || token === "number");
    found.push([token, fault, offset, offset + length, hasValue && tokens.value]);
  }
  return found;
}

Deno.test("tokens, their faults and their values are those of jsonc-parser", () => {
  const pieces = [
    ...'{}[],:"""\\\\/*-+.eE0019 \t\n\ranué\x01',
    "true",
    "null",
    "\\u00e9",
    "//",
    "/*",
    "*/",
  ];
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 14, size: "max" }).map((all) =>
    all.join("")
  );
  fc.assert(fc.property(texts, (text) => deepStrictEqual(ours(text), theirs(text))), {
    seed: 3,
    numRuns: Number(Deno.env.get("RUNS") ?? 3000),
  });
});
