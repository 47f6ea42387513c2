/** A board is edited at random. Each wire has an identity that no edit changes, and so one pin. */
import { deepStrictEqual, ok, strictEqual } from "node:assert";
import * as fc from "fast-check";
import { compile } from "../../src/compile/mod.ts";

/** A thing on the bench. What is not `present` is commented out. */
type Thing = { id: number; name: string; present: boolean };
type Part = Thing & { kind: string; length: number; group?: string };
type Bench = { parts: Part[]; targets: Thing[]; chipId: string; count: number };

const KINDS = ["output", "input", "analog", "i2c"];

const newName = (bench: Bench) => `${"qdmzbt"[++bench.count % 6]}${bench.count}`;
const pick = (things, n: number) => things[n % Math.max(things.length, 1)] ?? {};
const present = (things) => things.filter(({ present }) => present);

const EDITS = {
  add(bench, n) {
    const name = newName(bench);
    bench.parts.push({ id: bench.count, name, present: true, kind: pick(KINDS, n), length: 0 });
  },
  rename: (bench, n) => pick(present(bench.parts), n).name = newName(bench),
  typoOrCorrection(bench, n) {
    const part = pick(present(bench.parts), n);
    part.name = part.name?.endsWith("_") ? part.name.slice(0, -1) : `${part.name}_`;
  },
  commentOut: (bench, n) => pick(present(bench.parts), n).present = false,
  commentIn: (bench, n) => pick(bench.parts, n).present = true,
  resize: (bench, n) => pick(present(bench.parts), n).length = (n >> 3) % 3,
  regroup(bench, n) {
    const part = pick(present(bench.parts).filter(({ kind }) => kind !== "i2c"), n);
    part.group = part.group ? undefined : newName(bench);
  },
  reorder: (bench) => bench.parts.reverse(),
  renameTarget: (bench, n) => pick(present(bench.targets), n).name = newName(bench),
  toggleTarget: (bench) => bench.targets[1].present = !bench.targets[1].present,
  changeChipId: (bench) => bench.chipId = newName(bench),
};

const pathOf = ({ group, name }: Part) => group ? `${group}.${name}` : name;

function wiresOf(part: Part): [wire: string, path: string][] {
  const suffixes = part.kind === "i2c"
    ? [".sda", ".scl"]
    : [[""], ["[0]"], ["[0]", "[1]"]][part.length];
  return suffixes.map((suffix, n) => [`${part.id}/${n}`, pathOf(part) + suffix]);
}

function compileBench({ parts, targets, chipId }: Bench, options) {
  const [pins, peripherals] = [{}, {}];
  for (const { name, kind, length, group } of present(parts)) {
    const entry = { gpio: "auto", mode: kind, ...(length && { gpio: Array(length).fill("auto") }) };
    if (kind === "i2c") {
      peripherals[name] = { type: kind, instance: "software", sda: "auto", scl: "auto" };
    } else if (group) peripherals[group] = { type: "group", pins: { [name]: entry } };
    else pins[name] = entry;
  }
  const chip = {
    version: 1,
    id: chipId,
    name: "Roomy",
    sources: [],
    bankSize: 32,
    pins: Array.from({ length: 64 }, (_, number) => ({
      name: `P${number}`,
      number,
      ...(number % 2 && { adc: { unit: 1, channel: number } }),
    })),
  };
  const named = present(targets).map(({ name }) => [name, { chip: "./chip.json" }]);
  return compile(JSON.stringify({ targets: Object.fromEntries(named), pins, peripherals }), {
    readChipFile: () => JSON.stringify(chip),
    ...options,
  });
}

const edit = fc.tuple(fc.constantFrom(...Object.keys(EDITS)), fc.nat(1000));

async function run(steps: [string, number][][], seen: Record<string, number>) {
  const targets = ["a", "b"].map((name, id) => ({ id, name, present: true }));
  const bench: Bench = { parts: [], targets, chipId: "roomy", count: 0 };
  const soldered = new Map<string, { name: string; pin: string; isOut?: boolean }>();
  let wasAway = false;
  let lock: string | undefined;
  for (const edits of [[["add", 0]], [["add", 1]], [["add", 0]], ...steps]) {
    for (const [name, n] of edits) EDITS[name](bench, n);
    const result = await compileBench(bench, { lock });
    if (result.log.hasErrors) {
      deepStrictEqual([...new Set(result.diagnostics.map(({ code }) => code))], ["lock-conflict"]);
      // A target that was away meets all the edits since then at once.
      ok(edits.length > 1 || wasAway, "one edit can always be followed");
      seen.stopped++;
      return;
    }
    lock = result.lock.text;
    wasAway ||= !targets[1].present;
    for (const target of targets) {
      const pins = new Map(
        result.boards.find((board) => board.target === target.name)?.assignments,
      );
      for (const [wire, path] of bench.parts.flatMap(wiresOf)) {
        const [key, name, pin] = [
          `${target.id}/${wire}`,
          `${path} on ${target.name}`,
          pins.get(path),
        ];
        const before = soldered.get(key);
        // What comes back under a name that no run has seen is simply new.
        if (pin && before && (!before.isOut || before.name === name)) {
          strictEqual(pin, before.pin, name);
          seen.kept++;
        }
        if (pin) soldered.set(key, { name, pin });
        else if (before) before.isOut = true;
      }
    }
    const again = await compileBench(bench, { lock, locked: true });
    deepStrictEqual(again.diagnostics, [], "a second run changes nothing");
  }
}

for (const [maxLength, what] of [[1, "one edit a run"], [2, "two edits a run"]] as const) {
  Deno.test(`no wire moves with ${what}`, async () => {
    const seen = { kept: 0, stopped: 0 };
    const steps = fc.array(fc.array(edit, { minLength: 1, maxLength }), {
      minLength: 4,
      maxLength: 10,
    });
    await fc.assert(fc.asyncProperty(steps, (steps) => run(steps, seen)), {
      seed: Number(Deno.env.get("SEED") ?? 11),
      numRuns: Number(Deno.env.get("RUNS") ?? 25),
    });
    ok(seen.kept > 0 && (maxLength === 1 || seen.stopped > 0), JSON.stringify(seen));
  });
}
