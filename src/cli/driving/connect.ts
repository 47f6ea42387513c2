/** Turns `--board` into a back end. */
import process from "node:process";
import { connectFirmata, LinkError } from "../../../templates/host/firmata/mod.ts";
import type { Backend } from "../../../templates/runtime/backend.ts";
import { Simulator } from "../../../templates/runtime/simulator.ts";
import { UsageError } from "../../diagnostics/usage_error.ts";
import { printUsageError } from "../terminal.ts";

export interface Connection {
  backend: Backend;
  /** The same object as `backend`, when that is the simulator. */
  simulator?: Simulator;
  /** Waits until the board has done what it was told, and frees the link. No pin changes. */
  close(): Promise<void>;
}

const CHOICES = "--board takes sim, a serial port such as /dev/ttyACM0, or tcp://HOST:PORT";

/** Rejects with a UsageError if the board can't be reached. */
// deno-lint-ignore require-await -- a failure must be a rejection
export async function connectBoard(
  spec: string,
  { trace = false, autoAdvance = true }: { trace?: boolean; autoAdvance?: boolean } = {},
): Promise<Connection> {
  if (spec.toLowerCase() === "sim") {
    const simulator = new Simulator({ trace, autoAdvance });
    return { backend: simulator, simulator, close: () => Promise.resolve() };
  }
  if (trace) {
    throw new UsageError("only the simulator can trace its pins", "leave out --trace or --board");
  }
  // A bare word or HOST:PORT is far more often a slip than a device in this folder.
  const isUnlikelyPath = !spec.includes("/");
  try {
    const backend = connectFirmata(spec, { onError: endProgram });
    return { backend, close: () => Promise.resolve().then(() => backend.close()).catch(asUsage) };
  } catch (error) {
    if (error instanceof LinkError && isUnlikelyPath) throw new UsageError(error.message, CHOICES);
    return asUsage(error);
  }
}

function asUsage(error: unknown): never {
  if (!(error instanceof LinkError)) throw error;
  const hint = error.help.includes("--allow-") ? "; in a checkout, use `deno task connect`" : "";
  throw new UsageError(error.message, error.help + hint);
}

/** The board went away while the command was waiting, so there is no caller to throw to. */
function endProgram(error: Error): void {
  printUsageError(error);
  process.exit(2);
}
