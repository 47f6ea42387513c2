import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:net";
import { LOAD, PINOUT } from "../script/support.ts";
import { anypin, anypinShared, spawnAnypin, tempDir } from "../support/mod.ts";
import { FirmataModel } from "../templates/host/firmata_model.ts";

function project(script: string | Uint8Array, pinout: object | null = PINOUT) {
  const cwd = tempDir();
  Deno.writeFileSync(
    `${cwd}/a.star`,
    typeof script === "string" ? new TextEncoder().encode(script) : script,
  );
  if (pinout) Deno.writeTextFileSync(`${cwd}/pinout.json`, JSON.stringify(pinout));
  return cwd;
}

/** The changes in a trace of one pin, as `level@milliseconds`. */
function changesIn(path: string) {
  return [...Deno.readTextFileSync(path).matchAll(/^#(\d+)\n([01])A$/gm)]
    .map(([, ns, level]) => `${level}@${Math.round(Number(ns) / 1e6)}`);
}

/** Starts a script, and waits until it has printed. */
async function started(cwd: string, ...flags: string[]) {
  const child = spawnAnypin(["run", "a.star", ...flags], { cwd });
  const output = child.stdout.getReader();
  await output.read();
  const ended = Promise.all([child.status, new Response(child.stderr).text()]);
  return { child, output, ended: ended.then(([{ code }, stderr]) => ({ code, stderr })) };
}

const LED = `${LOAD}led = gpio.Pin("led", gpio.OUT)\nsleep_ms(10)\nled.high()\nsleep_ms(500)\n`;

Deno.test("a failure shows its line and its calls, and the trace ends with the pin released", async () => {
  const cwd = project(`${LED}def share(n):\n  return 1 // n\nprint("on")\nshare(0)\n`);
  assert.deepEqual(await anypin(["run", "a.star", "--trace", "a.vcd"], { cwd }), {
    code: 1,
    stdout: "on\n",
    stderr: `error: division by zero
  --> a.star:7
   |
 7 |   return 1 // n
   = in share(), called from a.star:9
`,
  });
  assert.deepEqual(changesIn(`${cwd}/a.vcd`), ["1@10", "0@510"]);
});

Deno.test("Ctrl-C, even twice, stops an endless loop, releases the pin and writes the trace", async () => {
  const cwd = project(`${LED}print("on")\nwhile True: pass\n`);
  const { child, output, ended } = await started(cwd, "--trace", "a.vcd");
  child.kill("SIGINT");
  child.kill("SIGINT");
  const { code, stderr } = await ended;
  await output.cancel();
  assert.equal(code, 130);
  assert.match(stderr, /^Stopped at a.star:7.\n$/);
  assert.deepEqual(changesIn(`${cwd}/a.vcd`), ["1@10", "0@510"]);
});

Deno.test("an endless script ends when nothing reads its output", async () => {
  const { output, ended } = await started(project("while True: print(1)", null));
  await output.cancel();
  assert.deepEqual(await ended, { code: 0, stderr: "" });
});

Deno.test("a script that only grows is stopped before the engine gives up", async () => {
  const cwd = project("kept = []\nwhile True: kept.append([0] * 10000)", null);
  const env = { DENO_V8_FLAGS: "--max-old-space-size=200" };
  const { code, stderr } = await anypin(["run", "a.star"], { cwd, env });
  assert.equal(code, 1);
  assert.match(stderr, /^error: the script holds more than \d+ MiB\n +--> a.star:2\n/);
});

Deno.test("--pinout and --target choose the board, and a script may be in UTF-16", async () => {
  const text = `\ufeff${LED}print("é")`.replaceAll("\n", "\r\n");
  const cwd = project(
    new Uint8Array(Uint16Array.from(text, (unit) => unit.charCodeAt(0)).buffer),
    null,
  );
  Deno.writeTextFileSync(`${cwd}/two.json`, '{ "led": { "esp32c3": 7, "rp2040": 25 } }');
  const flags = ["--pinout", "two.json", "--target", "rp2040", "--trace", "a.vcd"];
  assert.deepEqual(await anypin(["run", "a.star", ...flags], { cwd }), {
    code: 0,
    stdout: "é\n",
    stderr: "",
  });
  assert.match(Deno.readTextFileSync(`${cwd}/a.vcd`), /wire 1 A GPIO25 /);

  const refusals = [
    [["a.star"], /can't read pinout.json/],
    [["a.star", "--pinout", "two.json"], /add --target/],
    [["b.star"], /can't read b.star/],
    [[], /no script is named/],
    [["a.star", ...flags.slice(0, 5), "a.star"], /would replace a.star/],
    [["a.star", ...flags.slice(0, 5), "a.star/a.vcd"], /can't write/],
  ];
  for (const [args, message] of refusals) {
    const { code, stdout, stderr } = await anypinShared(["run", ...args], { cwd });
    assert.deepEqual([code, stdout], [2, ""]);
    assert.match(stderr, message);
  }
});

Deno.test("on a board, sleep takes real time, and Ctrl-C in it releases the pin", async () => {
  const board = new FirmataModel();
  const levels = [];
  board.world.watch(4, (level) => levels.push([level, performance.now()]));
  const server = createServer((socket) => {
    socket.on("error", () => {}).on("data", (bytes) => {
      board.write(bytes);
      socket.write(board.read(0));
    });
  }).listen(0, "127.0.0.1");
  await once(server, "listening");

  const cwd = project(`${LOAD}led = gpio.Pin("led", gpio.OUT)
led.high(); sleep_ms(100); led.low(); led.high()
print(gpio.Pin("button", gpio.IN).value()); sleep_ms(1000000)`);
  const { child, output, ended } = await started(
    cwd,
    "--board",
    `tcp://127.0.0.1:${server.address().port}`,
  );
  child.kill("SIGTERM");
  assert.deepEqual(await ended, { code: 130, stderr: "Stopped at a.star:4.\n" });
  await output.cancel();
  await new Promise((resolve) => server.close(resolve));
  assert.deepEqual(levels.map(([level]) => level), [1, 0, 1, 0]);
  assert.ok(levels[1][1] - levels[0][1] >= 99);
});

Deno.test("a script with no pin runs beside any pinout that it wasn't given", async () => {
  for (const pinout of [{ targets: ["esp32c3", "rp2040"] }, { targets: ["nothing"] }]) {
    const cwd = project("print(7 // -2)", pinout);
    const unasked = await anypinShared(["run", "a.star"], { cwd });
    const asked = await anypinShared(["run", "a.star", "--target", "other"], { cwd });
    assert.deepEqual(unasked, { code: 0, stdout: "-4\n", stderr: "" });
    assert.deepEqual([asked.code > 0, asked.stdout], [true, ""]);
  }
});
