/** The commands as a user runs them, as far as that needs no other program. */
import assert from "node:assert/strict";
import { anypin, anypinAlone, anypinShared, ROOT, spawnAnypin } from "../support/mod.ts";
import { changesIn, PORCH, project } from "./porch.ts";

const NIGHT = "name: ../Nächte\ncommands:\n  - room: 1\n    action: off\n";

Deno.test("serve answers standard input, and only replies go to standard output", async () => {
  const place = project();
  const stdin = `1\r\n${"x".repeat(65)}\n21\nsimulate button on\n5`;
  const run = await anypin(["serve", "--verbose", "--trace", "t.vcd"], { ...place, stdin });
  assert.deepEqual([run.code, ...run.stdout.trimEnd().split("\n").sort()], [
    0,
    "ERROR the line is longer than 64 bytes",
    "EVENT button ON count=1",
    "OK",
    "OK",
    "OK",
    "ON",
  ]);
  assert.match(run.stderr, /led \(1\), relay \(2\).*\nrx 31 0d 0a 78 [^]*\ntx 4f 4b 0a\n/);
  const changes = changesIn(Deno.readTextFileSync(`${place.cwd}/t.vcd`));
  assert.deepEqual(changes.map(({ pin, level }) => `${pin}=${level}`), [
    "GPIO19=1",
    "GPIO20=0",
    "GPIO21=0",
  ]);
});

Deno.test("under serve, a debounce takes its time on the wall clock", async () => {
  const button = { ...PORCH.pins.button, debounceMs: 500 };
  const child = spawnAnypin(["serve"], {
    ...project({ targets: ["esp32c6"], pins: { button } }),
    stdin: "",
  });
  const input = child.stdin.getWriter();
  const output = child.stdout.pipeThrough(new TextDecoderStream()).getReader();
  const sentAt = performance.now();
  const bounces = ["on", "off", "on"].map((state) => `simulate button ${state}\n`).join("");
  await input.write(new TextEncoder().encode(`${bounces}button?\n`));
  let text = "";
  for (let piece; !text.includes("EVENT") && (piece = (await output.read()).value);) text += piece;
  assert.ok(performance.now() - sentAt >= 500);
  assert.equal(text, "OK\nOK\nOK\nOFF\nEVENT button ON count=1\n");
  child.kill("SIGINT");
  assert.equal((await child.status).code, 0);
  await Promise.all([input.close(), output.cancel(), child.stderr.cancel()]);
});

Deno.test("scenarios and schedules are stored, listed, removed and logged", async () => {
  const utf16 = new Uint8Array(Uint16Array.from(`\ufeff${NIGHT}`, (c) => c.charCodeAt(0)).buffer);
  const place = project(PORCH, { "night.yaml": utf16 });
  const run = async (code: number, ...args: string[]) => {
    const result = await anypin(args, place);
    assert.equal(result.code, code, result.stderr);
    return result.stdout + result.stderr;
  };
  const stored = (folder: string) => [...Deno.readDirSync(`${place.cwd}/anypin/${folder}`)];

  await run(0, "scenario", "add", "night.yaml");
  assert.deepEqual(stored("scenarios").map(({ name }) => name), ["%2e%2e%2fn%c3%a4chte.yaml"]);
  assert.match(await run(2, "scenario", "add", "night.yaml"), /--force/);
  assert.equal(await run(0, "scenario", "show", "../NÄCHTE"), `version: 1\n${NIGHT}`);
  assert.match(
    await run(0, "scenario", "list"),
    /^\.\.\/Nächte +stored +1 command\nblink +built in/,
  );

  const times = [["--at", "7:30"], ["--cron", "0 22 * * FRI"], ["--at", "07:30"]];
  const atOnce = times.map((time) => anypinAlone(["schedule", "add", "../nächte", ...time], place));
  for (const { code, stderr } of await Promise.all(atOnce)) assert.equal(code, 0, stderr);
  const rows = (await run(0, "schedule", "list")).trimEnd().split("\n");
  assert.deepEqual(rows.map((row) => row.split(/ {2,}/)[2]).sort(), [
    "cron 0 22 * * FRI",
    "daily at 07:30",
  ]);
  assert.match(await run(2, "scenario", "remove", "../nächte"), /schedule \w+ runs/);
  await run(0, "schedule", "remove", rows[0].split(" ")[0]);
  await run(0, "schedule", "remove", "../nächte");
  await run(0, "scenario", "remove", "../nächte");
  assert.deepEqual([stored("scenarios"), stored("schedules")], [[], []]);
  assert.match(
    Deno.readTextFileSync(`${place.cwd}/anypin/anypin.log`),
    /Stored [^]*Added [^]*Removed/,
  );
});

Deno.test("wrong usage is refused with its reason, and no password is repeated", async () => {
  const place = project(PORCH, { "bad.yaml": `${NIGHT}  - room: 2\n    action: of\n` });
  const cases: [string, number, RegExp][] = [
    ["scenario run bad.yaml --port ./none", 1, /can't be "of"\n +--> bad.yaml:6:13/],
    ["scenario run blnk --port ./none", 2, /did you mean "blink"/],
    ["scenario remove blink", 2, /is built in/],
    ["schedule add blink --at 25:00", 2, /--at can't be "25:00"/],
    ["send 1 on", 2, /--port is missing/],
    ["send 1 on --port ./none", 2, /doesn't exist/],
    ["serve --id porch", 2, /--id needs --mqtt/],
    ["serve --mqtt mqtt://me:hunter2@127.0.0.1 --id porch", 2, /ANYPIN_MQTT_PASSWORD/],
  ];
  for (const [line, status, message] of cases) {
    const { code, stdout, stderr } = await anypinShared(line.split(" "), place);
    assert.deepEqual([code, stdout], [status, ""], line);
    assert.match(stderr, message);
    assert.doesNotMatch(stderr, /hunter2/);
  }
});

Deno.test("the anypin task serves and lists without a prompt, and names what else is needed", async () => {
  const { cwd, env } = project();
  const task = async (...args: string[]) => {
    const options = { args: ["task", "--quiet", "anypin", ...args], cwd: ROOT, env };
    const { code, stderr } = await new Deno.Command(Deno.execPath(), options).output();
    return `${code} ${new TextDecoder().decode(stderr)}`;
  };
  assert.match(await task("serve", "--pinout", `${cwd}/pinout.json`), /^0 Serving/);
  assert.equal(await task("scenario", "list"), "0 ");
  assert.match(
    await task("send", "1", "--port", `${cwd}/none`),
    /^2 .*--allow-all\n.*deno task connect/,
  );
});

Deno.test("serve's trace ends when it is full, and replaces no other file", async () => {
  const clock = { type: "pwm", gpio: 22, frequency: "10MHz" };
  const button = { ...PORCH.pins.button, debounceMs: 1000 };
  const place = project({ targets: ["esp32c6"], pins: { button }, peripherals: { clock } });
  // At the end of its input, serve lets the debounce's second pass.
  const run = await anypin(["serve", "--trace", "t.vcd"], { ...place, stdin: "clock 50%\n" });
  assert.deepEqual([run.code, run.stdout], [0, "OK\n"]);
  assert.match(run.stderr, /note: t.vcd ends at [\d.]+ s, after its first 1000000 changes/);

  const slip = await anypin(["serve", "--trace", "pinout.json"], { ...place, stdin: "" });
  assert.equal(slip.code, 2);
  assert.match(Deno.readTextFileSync(`${place.cwd}/pinout.json`), /^\{"targets"/);
});
