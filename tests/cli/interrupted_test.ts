/** `gen` when it is killed, runs out of room, or watches files that editors are saving. */
import { deepStrictEqual, match, ok, strictEqual } from "node:assert";
import { setTimeout as pause } from "node:timers/promises";
import { Folder } from "../support/folder.ts";
import { ROOT, spawnAnypin } from "../support/mod.ts";

const TARGETS = Object.fromEntries(
  Array.from({ length: 150 }, (_, n) => [`t${n}`, { chip: "rp2040" }]),
);
const board = (name: string) => ({
  targets: TARGETS,
  pins: { [name]: "auto" },
  emit: { languages: ["c"] },
});
const isTemporary = (path: string) => path.endsWith(".tmp");

async function generated(...names: string[]) {
  const folder = new Folder();
  for (const name of names) {
    folder.write("pinout.json", board(name));
    await folder.run("gen");
  }
  return folder;
}

Deno.test("a kill as gen writes leaves every file whole, and the next run tidies up", async () => {
  const [folder, wanted] = [
    await generated("before"),
    (await generated("before", "after")).snapshot(),
  ];
  const old = folder.snapshot();
  let killsWhileWriting = 0;
  for (let attempt = 0; attempt < 40 && killsWhileWriting < 3; attempt++) {
    for (const path of Object.keys(folder.snapshot()).filter(isTemporary)) {
      Deno.removeSync(`${folder.path}/${path}`);
    }
    for (const [path, text] of Object.entries(old)) folder.write(path, text);
    folder.write("pinout.json", board("after"));
    const child = spawnAnypin(["gen"], { cwd: folder.path });
    let isRunning = true;
    const ended = child.output().then(() => isRunning = false);
    const written = [1, 70, 140][killsWhileWriting];
    while (isRunning && folder.list("generated").filter(isTemporary).length < written) {
      await pause(0);
    }
    if (isRunning) child.kill("SIGKILL");
    await ended;
    const now = folder.snapshot();
    if (Object.keys(now).some(isTemporary)) killsWhileWriting++;
    for (const path of Object.keys(old)) {
      ok(now[path] === old[path] || now[path] === wanted[path], `${path} is damaged`);
    }
  }
  ok(killsWhileWriting > 0, "no kill came while gen was writing");
  await folder.run("gen");
  deepStrictEqual(folder.snapshot(), wanted);
});

Deno.test({
  name: "a write that fails partway changes no file",
  ignore: Deno.build.os === "windows",
}, async () => {
  const folder = new Folder({ "pinout.json": { targets: ["rp2040"], pins: { a: "auto" } } });
  await folder.run("gen");
  folder.write("pinout.json", {
    targets: ["rp2040"],
    pins: { b: { gpio: "auto", description: "long ".repeat(2e5) } },
  });
  const before = folder.snapshot();
  // A limit on the size of files stands in for a full disk: the lock fits, and the module doesn't.
  const script =
    `trap '' XFSZ; ulimit -f 512; exec "$0" run -A --no-code-cache --config "$1deno.json" "$1src/main.ts" gen`;
  const { code, stderr } = await new Deno.Command("sh", {
    args: ["-c", script, Deno.execPath(), ROOT],
    cwd: folder.path,
  }).output();
  match(new TextDecoder().decode(stderr), /^error: can't write generated\/rp2040.ts/);
  deepStrictEqual([code, folder.snapshot()], [2, before]);
});

Deno.test("the watcher survives a save by rename, a missing file and a broken one", async () => {
  const text = (pin: number) =>
    JSON.stringify({ targets: ["rp2040"], pins: { a: pin }, emit: { languages: ["c"] } });
  const folder = new Folder({ "pinout.json": text(11) });
  const child = spawnAnypin(["gen", "--watch"], { cwd: folder.path });
  const errors = new Response(child.stderr).text();
  const lines = child.stdout.pipeThrough(new TextDecoderStream()).getReader();
  const untilWatching = async () => {
    for (let seen = ""; !seen.includes("Watching");) {
      const { value, done } = await lines.read();
      strictEqual(done, false);
      seen += value;
    }
  };
  const saveByRename = (contents: string) => {
    folder.write("new", contents);
    Deno.renameSync(`${folder.path}/new`, `${folder.path}/pinout.json`);
  };
  try {
    await untilWatching();
    const steps = [
      [() => saveByRename(text(12)), 12],
      [() => saveByRename('{ "targets": ['), 12],
      [() => Deno.removeSync(`${folder.path}/pinout.json`), 12],
      [() => saveByRename(text(13)), 13],
    ] as const;
    for (const [change, pin] of steps) {
      change();
      await untilWatching();
      match(folder.read("generated/rp2040.h"), new RegExp(`\\b${pin}u?\\b`));
    }
  } finally {
    child.kill();
    await child.status;
    await lines.cancel();
  }
  match(await errors, /cut off.*can't read pinout.json/s);
});
