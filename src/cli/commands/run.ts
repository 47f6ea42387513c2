import process from "node:process";
import { setTimeout } from "node:timers/promises";
import { getHeapStatistics } from "node:v8";
import { printable } from "#kernel/phrases.ts";
import { LinkError } from "../../../templates/host/firmata/mod.ts";
import type { Backend } from "../../../templates/runtime/backend.ts";
import { fail } from "../../../templates/script/language/errors.ts";
import { ScriptFailure } from "../../../templates/script/mod.ts";
import { renderFailure } from "../../script/failure.ts";
import { instantiate } from "../../script/mod.ts";
import { Recording } from "../../script/recording.ts";
import type { Command } from "../command.ts";
import { connectBoard } from "../driving/connect.ts";
import { INTERRUPTED } from "../driving/interrupt.ts";
import { type LoadedScript, loadScript, PINOUT_FLAGS } from "../driving/load_script.ts";
import { startTrace } from "../driving/trace_file.ts";
import { paintFor } from "../show.ts";
import { ERRORS, OUTPUT, printError, write } from "../terminal.ts";

const MOST_MEMORY = 2 ** 30;

/** The reader of the script's output, such as `head`, has had enough. */
class OutputClosed extends Error {}

export const command: Command = {
  usage: "SCRIPT.star",
  maxPositionals: 1,
  flags: {
    ...PINOUT_FLAGS,
    board: { value: "BOARD", help: "sim (the default), a serial port, or tcp://HOST:PORT" },
    trace: { value: "FILE.vcd", help: "Write the simulator's waveforms here at the end" },
  },
  example: "run blink.star --trace blink.vcd",

  async run(args) {
    const loaded = await loadScript(args);
    if (!loaded) return 1;
    const { board = "sim", trace } = args.values;
    const { backend, simulator, close } = await connectBoard(board, { trace: trace !== undefined });
    // A repeated signal must not end the program sooner: task runners pass a Ctrl-C on again.
    const stopper = new AbortController();
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => stopper.abort());
    if (trace !== undefined && simulator) {
      const recording = new Recording(simulator);
      const writeTrace = startTrace(trace, recording);
      return runScript(loaded, recording, stopper.signal).finally(writeTrace);
    }
    const status = await runScript(loaded, backend, stopper.signal);
    // After a failure, the link's own trouble has been told already.
    await close().catch((error) => status === 0 && Promise.reject(error));
    return status;
  },
};

/** Returns the exit status. */
async function runScript(
  { file, source, script }: LoadedScript,
  backend: Backend,
  stop: AbortSignal,
): Promise<number> {
  try {
    await instantiate(file, script).run({
      backend,
      print(line) {
        if (!write(OUTPUT, `${line}\n`)) throw new OutputClosed();
      },
      async pause() {
        await setTimeout(0);
        stop.throwIfAborted();
        checkMemory();
      },
    });
    return 0;
  } catch (failure) {
    if (!(failure instanceof ScriptFailure)) throw failure;
    if (failure.reason instanceof OutputClosed) return 0;
    if (failure.reason === stop.reason) {
      printError(`Stopped at ${printable(file)}:${failure.line}.`);
      return INTERRUPTED;
    }
    printError(renderFailure(file, source, failure, paintFor(ERRORS)));
    return failure.reason instanceof LinkError ? 2 : 1;
  }
}

/** An engine that runs out of memory aborts, and would leave the pins as they are. */
function checkMemory(): void {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  const most = Math.min(MOST_MEMORY, limit / 2);
  if (used < most) return;
  fail(
    `the script holds more than ${Math.round(most / 2 ** 20)} MiB`,
    "look for a list or dict that only grows",
  );
}
