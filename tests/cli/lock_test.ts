import { deepStrictEqual, match, strictEqual } from "node:assert";
import { Folder } from "../support/folder.ts";

const pinout = (...names: string[]) => ({
  targets: ["rp2040"],
  pins: Object.fromEntries(names.map((name) => [name, "auto"])),
  emit: { languages: ["c"] },
});
const lock = (pins: object, chip = "rp2040") => ({
  version: 1,
  targets: { [chip]: { chip, pins } },
});
const lockedPins = (folder: Folder, name = "pinout.lock.json") =>
  JSON.parse(folder.read(name)).targets.rp2040.pins;

Deno.test("a pinout that was renamed without its lock stops, and says what to run", async () => {
  const folder = new Folder({
    "board.json": pinout("a"),
    "pinout.lock.json": lock({ a: "GPIO9" }),
  });
  const before = folder.snapshot();
  for (const command of ["gen", "check"]) {
    const { code, stdout, stderr } = await folder.run(command, "board.json");
    strictEqual(code, 1);
    match(stdout + stderr, /lock-conflict[^]*mv pinout\.lock\.json board\.lock\.json/);
  }
  deepStrictEqual(folder.snapshot(), before);
  strictEqual((await folder.run("gen", "board.json", "--update")).code, 0);
  deepStrictEqual(lockedPins(folder, "board.lock.json"), { a: "GPIO2" });
});

Deno.test("another pinout's lock, another chip's and another tool's are no cause to stop", async () => {
  const folder = new Folder({
    "board.json": pinout("a"),
    "other.JSONC": pinout("a"),
    "other.lock.json": lock({ a: "GPIO9" }),
    "old.lock.json": lock({ a: "GPIO4" }, "esp32"),
    "packages.lock.json": { version: 1, dependencies: {} },
  });
  strictEqual((await folder.run("gen", "board.json")).code, 0);
});

Deno.test("gen tells of a rename, and --update can name an entry that has gone", async () => {
  const folder = new Folder({
    "pinout.json": pinout("b"),
    "pinout.lock.json": lock({ a: "GPIO9" }),
  });
  match((await folder.run("gen")).stdout, /"b" on rp2040 keeps GPIO9, which it had as "a"/);
  strictEqual((await folder.run("gen", "--update", "a")).code, 0);
  deepStrictEqual(JSON.parse(folder.read("pinout.lock.json")), lock({ b: "GPIO9" }));
});

Deno.test("the command that an unclear rename offers keeps every pin", async () => {
  const folder = new Folder({
    "pinout.json": pinout("fan_out", "pump_out"),
    "pinout.lock.json": lock({ fan: "GPIO9", pump: "GPIO8" }),
  });
  const [, offered] = /run anypin (gen [^,]+),/.exec((await folder.run("gen")).stderr);
  strictEqual((await folder.run(...offered.split(" "))).code, 0);
  deepStrictEqual(lockedPins(folder), { fan_out: "GPIO9", pump_out: "GPIO8" });
});

Deno.test("--rename takes only names that are there, each once", async () => {
  const folder = new Folder({
    "pinout.json": pinout("x,y", "z"),
    "pinout.lock.json": lock({ a: "GPIO9", b: "GPIO8" }),
  });
  const before = folder.snapshot();
  const wrong = {
    "a": /OLD=NEW/,
    "c=z": /"c", which is not in the lock/,
    "a=q": /"q", which is not in the pinout/,
    "a=z,b=z": /"z" twice/,
  };
  for (const [value, says] of Object.entries(wrong)) {
    const { code, stderr } = await folder.run("gen", "--rename", value);
    strictEqual(code, 2);
    match(stderr, says);
  }
  deepStrictEqual(folder.snapshot(), before);
  await folder.run("gen", "--rename", "a=x,y", "--rename", "b=z");
  deepStrictEqual(lockedPins(folder), { "x,y": "GPIO9", z: "GPIO8" });
});

Deno.test("a pinout that was moved out of the current folder without its lock stops too", async () => {
  const folder = new Folder({
    "hw/pinout.json": pinout("a"),
    "pinout.lock.json": lock({ a: "GPIO9" }),
  });
  match(
    (await folder.run("gen", "hw/pinout.json")).stderr,
    /mv pinout\.lock\.json hw\/pinout\.lock\.json/,
  );
});
