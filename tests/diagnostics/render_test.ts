import { match, ok, strictEqual } from "node:assert";
import { compile } from "../../src/compile/mod.ts";
import { githubFormat } from "../../src/diagnostics/render/github.ts";
import { painter, renderText } from "../../src/diagnostics/render/text.ts";

async function rendered(text: string, colour = false) {
  const { diagnostics, log } = await compile(text);
  return diagnostics.map((diagnostic) =>
    renderText(
      diagnostic,
      () => ({ path: "pinout.json", source: log.sourceOf("") }),
      painter(colour),
    )
  ).join("\n");
}

Deno.test("a message says what is wrong, why, and what to do", async () => {
  const text = `{
  "targets": { "devkit": { "chip": "esp32", "module": "ESP32-WROOM-32E" } },
  "pins": {
    "relay": { "gpio": 35, "mode": "output" }
  }
}`;
  strictEqual(
    await rendered(text),
    `error[input-only]: "relay" is an output, but GPIO35 can only be an input
  --> pinout.json:4:24 (target devkit, ESP32-WROOM-32E)
   |
 4 |     "relay": { "gpio": 35, "mode": "output" }
   |                        ^^ GPIO34 to GPIO39 have no output driver
   = help: free pins that can drive: GPIO16, GPIO17, GPIO18; or write "auto"
`,
  );
  ok((await rendered(text, true)).startsWith("\x1b[1;31merror[input-only]\x1b[0m"));
});

Deno.test("a conflict marks both places, under tabs and wide characters too", async () => {
  const lines = (await rendered('{ "targets": ["rp2040"], "pins": {\n\t"灯": 4,\n\t"b": 4 } }'))
    .split("\n");
  strictEqual(
    lines.slice(3, 7).join("\n"),
    ` 2 |   "灯": 4,
   |         - "灯" has GPIO4 here
 3 |   "b": 4 } }
   |        ^ a pin carries one signal at a time`,
  );
});

Deno.test("a long line is cut around the mistake", async () => {
  const text = await rendered(
    `{ "$schema": "${"😀".repeat(1e5)}", "targets": ["esp33"]${" ".repeat(1e5)}}`,
  );
  match(text, /:1:100030 .*\n.*\n 1 \| \.\.\.(😀)+", "targets": \["esp33"\] +\.\.\.\n/);
  ok(text.length < 1000);
});

Deno.test("a user's text can't move the cursor or turn the line around", async () => {
  const text = await rendered('{ "targets": ["a\\u001b[2J\u202e"] } // \x1b]0;x\x07');
  // deno-lint-ignore no-control-regex
  ok(!/[\x00-\x09\x0b-\x1f\u202e]/.test(text) && text.includes("\\u001b[2J"), text);
});

Deno.test("a workflow command is one line, whatever the names hold", async () => {
  const { diagnostics } = await compile(
    '{ "targets": ["esp32"],\n"pins": { "a": { "gpio": 4, "5%\\n::stop-commands::x": 1 } } }',
  );
  const [line, end] = githubFormat().file({
    file: "./a,b:c.json",
    diagnostics,
    truncated: false,
    targets: {},
  }).split("\n");
  match(
    line,
    /^::error file=a%2Cb%3Ac.json,line=2,endLine=2,col=29,endColumn=52,title=anypin schema::unknown key "5%25\\u000a::stop.*%0Ahelp: /,
  );
  strictEqual(end, "");
});
