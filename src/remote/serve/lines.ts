/** The line protocol on a serial port, or any other channel. */
import { type Controls, LineHandler } from "../../../templates/runtime/remote/mod.ts";
import { encodeUtf8 } from "../../../templates/runtime/remote/utf8.ts";
import { asUsage, disconnected, openPort, type Show, showBytes } from "../serial.ts";
import { stopped } from "../waiting.ts";
import type { Simulation } from "./simulation.ts";

/** What a way of serving works with. */
export interface Service {
  controls: Controls;
  simulation?: Simulation;
  /** For news and warnings, which must not mix with the replies. */
  notify: Show;
  /** Given if the bytes are to be shown. */
  traffic?: Show;
}

export interface LineChannel {
  /** As messages name it. */
  name: string;
  input: AsyncIterable<Uint8Array>;
  write(line: string): Promise<void>;
  close(): Promise<void>;
  /** Whether its input ends because all was said. If not, a last half line is not a command. */
  endsByChoice: boolean;
}

export function serialChannel(path: string): LineChannel {
  const port = openPort(path);
  return {
    name: path,
    input: port,
    write: (line) => port.write(encodeUtf8(line)).catch(asUsage),
    close: () => port.close(),
    endsByChoice: false,
  };
}

export async function serveLines(
  { controls, simulation, traffic }: Service,
  channel: LineChannel,
  stop: AbortSignal,
): Promise<void> {
  let written = Promise.resolve();
  let writeFailed!: (error: unknown) => void;
  const failure = new Promise<never>((_, reject) => writeFailed = reject);
  const send = (line: string): void => {
    if (traffic) showBytes(traffic, "tx", encodeUtf8(line));
    written = channel.write(line).catch(writeFailed);
  };
  const handler = new LineHandler(controls, send, {
    extraCommand(line) {
      simulation?.catchUp();
      return controls.kindOf("simulate") ? undefined : simulation?.command(line);
    },
  });
  const read = async (): Promise<void> => {
    for await (const bytes of channel.input) {
      if (stop.aborted) return;
      if (traffic) showBytes(traffic, "rx", bytes);
      handler.receive(bytes);
      // Reading no faster than the replies leave keeps memory bounded.
      await written;
    }
    if (stop.aborted) return;
    if (!channel.endsByChoice) throw disconnected(channel.name);
    handler.receive(encodeUtf8("\n"));
    simulation?.settle();
    await written;
  };
  try {
    await Promise.race([read(), stopped(stop), failure]);
  } finally {
    handler.close();
  }
}
