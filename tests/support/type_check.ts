/** Deno's type checker takes seconds to start, so one run of it serves all the programs. */
import { tempDir } from "./mod.ts";
import { succeed } from "./programs.ts";
import { sharedRuntimeFlag } from "./shared_runtime.ts";

export interface Program {
  /** The folder that `gen` or `script` wrote. */
  generated: string;
  files: string[];
}

const queued: Program[] = [];
let allPass: Promise<boolean> | undefined;

function check(programs: Program[]) {
  const flag = sharedRuntimeFlag(programs.map(({ generated }) => generated));
  const files = programs.flatMap(({ files }) => files);
  // V8's optimiser would spend longer on the checker than the checker spends on the programs.
  const env = { NO_COLOR: "1", DENO_V8_FLAGS: "--no-turbofan" };
  return succeed(Deno.execPath(), ["check", flag, ...files], tempDir(), env);
}

/** Call it as the test file loads. It gives the assertion, for a test to await. */
export function queueTypeCheck(...programs: Program[]): () => Promise<void> {
  if (allPass) throw new Error("a type check must be queued before the tests start");
  queued.push(...programs);
  return async () => {
    allPass ??= check(queued).then(() => true, () => false);
    // Only a run of its own tells whether the mistake is this test's.
    if (!await allPass) await check(programs);
  };
}
