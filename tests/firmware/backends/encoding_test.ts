import assert from "node:assert/strict";
import { generate } from "../../support/mod.ts";
import { succeed } from "../../templates/backends/blinking.ts";
import { installed } from "./installed.ts";

const PROGRAM = String.raw`
  import { decode } from "./runtime/pool/config/decode.ts";
  for (const raw of ['/* \xb0 */ "t\xc3\xbcr"', '"t\xfcr\x80"', '"\xd7\xb4\xcc\xac" // \xb5\xe7']) {
    const { text, guessAt } = decode(Uint8Array.from(raw, (byte) => byte.charCodeAt(0)));
    print(text + " " + guessAt);
  }`;

Deno.test("the pool decodes a configuration on XS, a microcontroller's engine", async () => {
  const dir = await generate({ targets: ["rp2040"], pins: { led: 2 } });
  Deno.writeTextFileSync(`${dir}/entry.js`, PROGRAM);
  await succeed(dir, "deno", "bundle", "--format=iife", "-o", "bundle.js", "entry.js");
  const printed = await succeed(dir, installed("xsnap-0.15.0"), "-s", "bundle.js");
  assert.deepEqual(printed.trimEnd().split("\n"), [
    '/* ° */ "tür" undefined',
    '"tür€" undefined',
    '"×´Ì¬" // µç 1',
  ]);
});
