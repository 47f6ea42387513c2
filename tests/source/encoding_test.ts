/** Whatever the file and its encoding, a name is read right or draws `encoding`. */
import { deepStrictEqual, doesNotMatch, match, ok, strictEqual } from "node:assert";
import { Buffer } from "node:buffer";
import * as fc from "fast-check";
import { check } from "../../src/mod.ts";
import { openInput } from "../../src/source/input.ts";
import { decode } from "../../templates/runtime/pool/config/decode.ts";
import { parseJson } from "../../templates/runtime/pool/config/json.ts";
import { Folder } from "../support/folder.ts";
import { anypin, ROOT } from "../support/mod.ts";

/** Text with a character for each byte. */
const bytes = (raw: string) => Buffer.from(raw, "latin1");
const utf8 = (text: string) => Buffer.from(text).toString("latin1");
const pinout = (name: string, before = "") =>
  bytes(`${before}\n{ "targets": ["rp2040"], "pins": { "a": 3, "${name}": 2 } }`);

async function read(input: Uint8Array) {
  const { diagnostics, targets } = await check(input);
  const names = Object.keys(targets.rp2040?.pins ?? {}).filter((name) => name !== "a");
  return { names, codes: diagnostics.map(({ code }) => code), diagnostics };
}

const OTHER_CODE_PAGES = [
  ["gbk", "电机", "\xb5\xe7\xbb\xfa"],
  ["gbk", "led灯", "led\xb5\xc6"],
  // These two are valid UTF-8 by chance.
  ["gbk", "状态", "\xd7\xb4\xcc\xac"],
  ["gbk", "模式", "\xc4\xa3\xca\xbd"],
  ["euc-kr", "모터", "\xb8\xf0\xc5\xcd"],
  ["shift_jis", "電", "\x93\x64"],
  // This ends with a backslash.
  ["shift_jis", "機能", "\x8b\x40\x94\x5c"],
  ["windows-1251", "реле", "\xf0\xe5\xeb\xe5"],
  ["windows-1251", "д_1", "\xe4_1"],
  ["windows-1250", "čerpadlo", "\xe8erpadlo"],
  ["windows-1254", "ışık", "\xfd\xfe\xfdk"],
];

for (const [encoding, name, raw] of OTHER_CODE_PAGES) {
  Deno.test(`${name} in ${encoding} draws a warning at that name`, async () => {
    strictEqual(new TextDecoder(encoding).decode(bytes(raw)), name);
    const { diagnostics } = await read(pinout(raw));
    const [warning, ...more] = diagnostics.filter(({ code }) => code === "encoding");
    deepStrictEqual([warning.severity, warning.line, more], ["warning", 2, []]);
    ok([44, 45].includes(warning.column), `column ${warning.column}`);
    deepStrictEqual((await read(pinout(utf8(name)))).names, [name]);
  });
}

Deno.test("half a character that breaks a string is named as the cause", async () => {
  const { diagnostics } = await read(pinout("\x8b\x40\x94\x5c"));
  match(diagnostics.find(({ code }) => code === "syntax")!.message, /Shift-JIS/);
});

Deno.test("bytes in a comment change nothing and draw nothing", async () => {
  const comments = [
    "// 20 \xb0C",
    '/* " \xb5\xe7\xbb\xfa */',
    "// \x8b\x40\x94\x5c",
    "// \xe7\x94",
  ];
  for (const name of ["tür", "电机", "вода", "ΔT", "10kΩ", "ưu", "מנוע", "µs", "💡"]) {
    for (const comment of ["", ...comments]) {
      const { names, codes } = await read(pinout(utf8(name), comment));
      deepStrictEqual([names, codes], [[name], []]);
    }
  }
});

Deno.test("a short name that is UTF-8 by chance is a guess beside GBK", async () => {
  deepStrictEqual((await read(pinout("\xd2\xbb", "// \xb5\xe7\xbb\xfa"))).codes, ["encoding"]);
});

Deno.test("a stray byte in one name leaves the others, and is told at its own", async () => {
  const { names, diagnostics } = await read(pinout(utf8('tür": 4, "café') + "\xb0"));
  deepStrictEqual(names, ["tür", "café°"]);
  deepStrictEqual(diagnostics.map(({ pointer }) => pointer), ["/pins/café°"]);
  deepStrictEqual((await read(pinout("t\xfcr", "\xef\xbb\xbf"))).codes, ["encoding"]);
  deepStrictEqual((await read(pinout("a//\xe8"))).codes, ["encoding"]);
});

Deno.test("Windows-1252 gives its own names, with a warning where Latin code pages differ", async () => {
  for (const name of ["tür", "Größe", "Öl", "café", "20°C", "µs"]) {
    const { names, codes } = await read(pinout(name));
    deepStrictEqual([names, codes], [[name], []]);
    for (const page of ["windows-1250", "windows-1254", "windows-1257"]) {
      strictEqual(new TextDecoder(page).decode(bytes(name)), name);
    }
  }
  // The last two are UTF-8 by chance.
  for (const name of ["señal", "lumière", "Fuß°", "CAFÉ®"]) {
    const { names, codes } = await read(pinout(name, "// \xfc"));
    deepStrictEqual([names, codes], [[name], ["encoding"]]);
  }
});

Deno.test("the text is the platform decoder's, for UTF-8 and for Windows-1252", () => {
  const options = { seed: 1, numRuns: 500 };
  fc.assert(
    fc.property(fc.string({ unit: "binary" }), (text) => {
      strictEqual(decode(Buffer.from(`{ ${text}`)).text, `{ ${text}`);
    }),
    options,
  );
  fc.assert(
    fc.property(fc.uint8Array({ min: 0x80, maxLength: 6 }), (run) => {
      const input = Buffer.concat([bytes('{ "'), run]);
      const { text, guess } = openInput(input);
      const inPool = decode(input);
      deepStrictEqual([inPool.text, inPool.guessAt === undefined], [text, !guess]);
      const known = ["utf-8", "windows-1252"].map((name) => new TextDecoder(name).decode(input));
      ok(guess || (known.includes(text) && !text.includes("\ufffd")));
    }),
    options,
  );
});

Deno.test("allow doesn't take encoding", async () => {
  const text = '{ "targets": ["rp2040"], "pins": { "a": { "gpio": 2, "allow": ["encoding"] } } }';
  strictEqual((await check(text)).ok, false);
});

Deno.test("the pool warns at the first such name or text", () => {
  const reported = (raw: string) => {
    const found: string[] = [];
    parseJson(decode(bytes(raw)), (code, { pointer }) => found.push(`${code} ${pointer}`));
    return found;
  };
  deepStrictEqual(reported(`// \xb0\n{ "${utf8("tür")}": 1 }`), []);
  deepStrictEqual(reported('{ "pins": { "a": 1, "\xe8": 2, "\xe8b": 3 } }'), ["encoding /pins/è"]);
  deepStrictEqual(reported('{ "a": ["", "\xe8"] }'), ["encoding /a/1"]);
  deepStrictEqual(reported('{ "\x94\x5c": 1 }'), ["syntax ", "encoding "]);
});

function folderOf(files: Record<string, string>) {
  const folder = new Folder({ "anypin/schedules/.keep": "" });
  for (const [name, raw] of Object.entries(files)) {
    Deno.writeFileSync(`${folder.path}/${name}`, bytes(raw));
  }
  return (...args: string[]) =>
    anypin(args, { cwd: folder.path, env: { XDG_CONFIG_HOME: folder.path } });
}

Deno.test("a lock and a chip file draw the warning, and are used all the same", async () => {
  const chip = utf8(Deno.readTextFileSync(`${ROOT}data/chips/rp2040.json`));
  const run = folderOf({
    "pinout.json": utf8('{ "targets": { "x": { "chip": "c.json" } }, "pins": { "è": "auto" } }'),
    "c.json": chip.replace(/"name": "/, "$&\xe8"),
    "pinout.lock.json":
      '{ "version": 1, "targets": { "x": { "chip": "rp2040", "pins": { "\xe8": "GPIO9" } } } }',
  });
  const { code, stdout } = await run("check", "--format", "json");
  const [{ diagnostics, targets }] = JSON.parse(stdout).files;
  deepStrictEqual(
    [code, targets.x.pins, diagnostics.map(({ code, file }) => `${code} ${file}`)],
    [0, { è: "GPIO9" }, ["encoding c.json", "encoding pinout.lock.json"]],
  );
});

Deno.test("a scenario, a schedule and a script draw it too, but not for a comment", async () => {
  const commands = "commands: [{ room: 1, action: on }]\n";
  const run = folderOf({
    "quiet.yaml": `# \xe8\nname: ${utf8("tür")} it's # \xe8\n${commands}`,
    "block.yaml": `name: a\ndescription: |\n  # \xe8\n${commands}`,
    "anypin/schedules/a.yaml": "version: 1 # \xe8\nscenario: \xe8\nat: 07:30\n",
    "quiet.star": `print("""'""", "${utf8("tür")}") # "\xe8"\n`,
    "text.star": "# it's\nprint('''\n# \xe8''')\n",
  });
  const quiet = await run("scenario", "show", "quiet.yaml");
  match(quiet.stdout, /name: tür/);
  strictEqual(quiet.stderr, "");
  doesNotMatch((await run("script", "quiet.star")).stderr, /./);
  const cases: [string[], string][] = [
    [["scenario", "show", "block.yaml"], "block.yaml:3:5"],
    [["schedule", "list"], "a.yaml:2:11"],
    [["script", "text.star"], "text.star:3:3"],
  ];
  for (const [args, place] of cases) {
    const { code, stderr } = await run(...args);
    strictEqual(code, 0, stderr);
    match(stderr, new RegExp(`^warning\\[encoding\\].*\n.*${place}\n`));
  }
});

Deno.test("units and mixed alphabets in valid UTF-8 draw no warning", async () => {
  for (const description of ["подтяжка 4.7 кΩ", "10 μФ", "ư", "шаг Δф"]) {
    const pinout = { targets: ["rp2040"], pins: { a: { gpio: 4, description } } };
    deepStrictEqual(
      (await check(new TextEncoder().encode(JSON.stringify(pinout)))).diagnostics,
      [],
    );
  }
});

Deno.test("GBK and EUC-KR words that are valid UTF-8 by chance draw the warning", async () => {
  // 目录 and 学校 in GBK, and 체크 in EUC-KR.
  for (const hex of ["c4bfc2bc", "d1a7d0a3", "c3bcc5a9"]) {
    const parts = ['{ "targets": ["rp2040"], "pins": { "', Buffer.from(hex, "hex"), '": 2 } }'];
    const { diagnostics } = await check(Buffer.concat(parts.map((part) => Buffer.from(part))));
    deepStrictEqual(diagnostics.map(({ code }) => code), ["encoding"]);
  }
});
