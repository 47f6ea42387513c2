/** Connects a board to the ways of serving it, and takes it all down again. */
import process from "node:process";
import { PassThrough } from "node:stream";
import { listed, printable, quoted } from "#kernel/phrases.ts";
import type { Controls } from "../../../templates/runtime/remote/mod.ts";
import type { Board } from "../../model/board.ts";
import { serveMqtt } from "../../remote/mqtt/bridge.ts";
import type { Broker } from "../../remote/mqtt/connection.ts";
import { asUsage } from "../../remote/serial.ts";
import { openControls } from "../../remote/serve/board_controls.ts";
import { type LineChannel, serialChannel, serveLines } from "../../remote/serve/lines.ts";
import { Simulation } from "../../remote/serve/simulation.ts";
import { Recording } from "../../script/recording.ts";
import { FileError } from "../files.ts";
import { OUTPUT, print, printError, write } from "../terminal.ts";
import { connectBoard } from "./connect.ts";
import { startTrace } from "./trace_file.ts";

export interface ServeOptions {
  /** `sim`, a serial port or a TCP address. */
  board: string;
  listen?: string;
  broker?: Broker;
  trace?: string;
  pixels?: number;
  verbose: boolean;
}

/** Serves until the input ends or `stop`, and then releases every pin. */
export async function serve(board: Board, options: ServeOptions, stop: AbortSignal): Promise<void> {
  const { listen, broker, trace, pixels, verbose } = options;
  const traffic = verbose ? printError : undefined;
  const cleanUps: (() => unknown)[] = [];
  try {
    // The port comes first, so that a slip in its name touches no pin.
    const channel = listen !== undefined
      ? serialChannel(listen)
      : broker
      ? undefined
      : standardChannel();
    cleanUps.push(() => channel?.close());
    const connection = await connectBoard(options.board, {
      trace: trace !== undefined,
      autoAdvance: false,
    });
    cleanUps.push(connection.close);
    const recording = trace !== undefined && new Recording(connection.simulator!);
    const { backend, simulator } = recording
      ? { backend: recording, simulator: recording }
      : connection;
    const { controls, leftOut, release } = openControls(board, backend, { pixels });
    cleanUps.push(release);
    if (recording) cleanUps.push(startTrace(trace, recording));
    const simulation = simulator && new Simulation(simulator, board);
    cleanUps.push(() => simulation?.stop());

    for (const { name, reason } of leftOut) {
      printError(`warning: ${quoted(name)} is left out: ${printable(reason)}`);
    }
    greet(controls, `${board.target} on ${simulator ? "the simulator" : options.board}`, channel);
    if (listen !== undefined) {
      controls.onChange(({ name, state }) => print(printable(`${name} ${state}`)));
    }
    const service = { controls, simulation, notify: printError, traffic };
    await together(stop, [
      channel && ((stop) => serveLines(service, channel, stop)),
      broker && ((stop) => serveMqtt(service, broker, stop)),
    ]);
  } catch (error) {
    asUsage(error);
  } finally {
    await undo(cleanUps).catch(asUsage);
  }
}

function standardChannel(): LineChannel {
  const { stdin } = process;
  // Deno gives up a waiting read only when a flowing stream is paused, so it is not iterated itself.
  const input = stdin.pipe(new PassThrough());
  stdin.on("error", (error) => input.destroy(new FileError("read", "standard input", error)));
  return {
    name: "standard input",
    input,
    // A command is obeyed whether or not anything still reads its reply.
    write: (line) => Promise.resolve(void write(OUTPUT, line)),
    close: () => Promise.resolve(void stdin.pause().destroy()),
    endsByChoice: true,
  };
}

/** On standard error, which leaves standard output to the replies. */
function greet(controls: Controls, what: string, channel: LineChannel | undefined): void {
  const numbered = controls.numbered();
  const names = controls.names().map((name) =>
    numbered.includes(name) ? `${name} (${numbered.indexOf(name) + 1})` : name
  );
  const by = channel ? `, by lines on ${channel.name}` : "";
  printError(printable(`Serving ${what}${by}: ${listed(names) || "nothing can be controlled"}`));
}

/** When one of the tasks ends, the others are stopped and waited for. */
async function together(
  stop: AbortSignal,
  tasks: (((stop: AbortSignal) => Promise<void>) | undefined)[],
): Promise<void> {
  const oneEnded = new AbortController();
  const either = AbortSignal.any([stop, oneEnded.signal]);
  const results = await Promise.allSettled(
    tasks.map((task) => task?.(either).finally(() => oneEnded.abort())),
  );
  for (const result of results) if (result.status === "rejected") throw result.reason;
}

/** Runs every clean-up, last first, even if one throws. */
async function undo(cleanUps: (() => unknown)[]): Promise<void> {
  try {
    await cleanUps.pop()?.();
  } finally {
    if (cleanUps.length > 0) await undo(cleanUps);
  }
}
