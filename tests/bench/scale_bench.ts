import { ROOT, tempDir } from "../support/mod.ts";
import { checking, type Figure, medians, running } from "./measure.ts";

function folderOf(count: number): string {
  const dir = tempDir();
  const text = Deno.readTextFileSync(`${ROOT}pinout.json`);
  for (let n = 0; n < count; n++) Deno.writeTextFileSync(`${dir}/${n}.pinout.json`, text);
  return dir;
}

/** The smallest limit on the heap, in steps of 4 MiB, under which `check` gets through a folder. */
function heapNeeded(folder: string): number {
  for (let limit = 8; limit < 256; limit += 4) {
    const flags = [`--v8-flags=--max-old-space-size=${limit}`, "--allow-read"];
    try {
      running(Deno.execPath(), [
        "run",
        ...flags,
        "src/main.ts",
        "check",
        "--format",
        "json",
        folder,
      ])();
      return limit;
    } catch {
      // It ran out of memory: try the next limit.
    }
  }
  return Infinity;
}

/** One file with this many targets, each with its own value for the one pin. */
function fileOf(targets: number): string {
  const each = (value: unknown) =>
    Object.fromEntries(Array.from({ length: targets }, (_, n) => [`t${n}`, value]));
  const path = `${tempDir()}/pinout.json`;
  Deno.writeTextFileSync(
    path,
    JSON.stringify({ targets: each({ chip: "rp2040" }), pins: { led: { gpio: each(4) } } }),
  );
  return path;
}

export async function measure(): Promise<Figure[]> {
  const [few, many] = [folderOf(100), folderOf(1000)];
  const jobs = [few, many, fileOf(256)].map((path) => checking([path]));
  jobs.push(checking([fileOf(2560)], 1));
  const [fewTime, manyTime, mostTime, refusalTime] = await medians(jobs, 3, 0);
  return [
    { name: "time of 1,000 files", value: manyTime / fewTime, unit: "x 100 files", goal: 12 },
    {
      name: "heap needed for 1,000 files",
      value: heapNeeded(many) / heapNeeded(few),
      unit: "x 100 files",
      goal: 1.5,
    },
    {
      name: "time to refuse a file with 2,560 targets",
      value: refusalTime / mostTime,
      unit: "x a check of 256, the most",
      goal: 1.5,
    },
  ];
}
