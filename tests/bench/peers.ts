/**
 * `deno task bench:peers [1] [100]`: `check` beside `esphome config`, on so many copies of one board.
 * It needs Python 3.11 or later.
 */
import { existsSync } from "node:fs";
import { tempDir } from "../support/mod.ts";
import { succeed, TOOLS } from "../support/programs.ts";
import { checking, checkingOnNode, installedCommand, medians, report, running } from "./measure.ts";

const PARTS = [
  { count: 1, rounds: 11, warmUps: 2, floor: 10 },
  { count: 100, rounds: 3, warmUps: 0, floor: 200 },
].filter(({ count }) => Deno.args.length === 0 || Deno.args.includes(String(count)));
if (PARTS.length === 0) throw new Error("name 1 or 100 boards, or neither for both");

const ESPHOME_VERSION = "2026.6.5";
const environment = `${TOOLS}/esphome-${ESPHOME_VERSION}`;
const esphome = `${environment}/bin/esphome`;
if (!existsSync(esphome)) {
  await succeed("python3", ["-m", "venv", environment]);
  await succeed(`${environment}/bin/pip`, ["install", "--quiet", `esphome==${ESPHOME_VERSION}`]);
}

const dir = tempDir();
const copies = (sample: string, count: number) =>
  Array.from({ length: count }, (_, n) => {
    Deno.copyFileSync(new URL(sample, import.meta.url), `${dir}/${n}-${sample}`);
    return `${dir}/${n}-${sample}`;
  });

const anypin = installedCommand();
// Each tool gets all of its files in one command.
for (const { count, rounds, warmUps, floor } of PARTS) {
  const pinouts = copies("one_board.json", count);
  const ours = [running(anypin, ["check", ...pinouts]), checking(pinouts), checkingOnNode(pinouts)];
  // The first run fills Deno's caches.
  for (const job of ours) job();
  const [installed, inClone, onNode, theirs] = await medians(
    [...ours, running(esphome, ["config", ...copies("one_board.esphome.yaml", count)], 0, dir)],
    rounds,
    warmUps,
  );
  report(count === 1 ? "one board" : `${count} boards`, [
    { name: "anypin check, installed", value: installed, unit: "ms" },
    { name: `esphome config (${ESPHOME_VERSION})`, value: theirs, unit: "ms" },
    { name: "anypin is faster by", value: theirs / installed, unit: "times", floor },
    { name: "from a clone, by", value: theirs / inClone, unit: "times" },
    { name: "as the npm package, by", value: theirs / onNode, unit: "times" },
  ]);
}
