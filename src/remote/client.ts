import { quoted } from "#kernel/phrases.ts";
import type { SerialPort } from "../../templates/host/serial_port.ts";
import { LineReader } from "../../templates/runtime/remote/line_reader.ts";
import { UsageError } from "../diagnostics/usage_error.ts";
import { asUsage, disconnected, openPort, type Show, showBytes } from "./serial.ts";
import { pause } from "./waiting.ts";

const LONGEST_REPLY_BYTES = 4096;
/** Half a line that has been left for this long will not be finished. */
const ABANDONED_MS = 30;

export interface ClientOptions {
  timeoutMs: number;
  settleMs: number;
  /** Given if the bytes are to be shown. */
  traffic?: Show;
  /** Hears the lines that answer no command, such as an input's reports. */
  unasked?(line: string): void;
}

export function isRefusal(reply: string): boolean {
  return /^err/i.test(reply);
}

/** The other end of a board's line: one command at a time, and its reply. */
export class Client {
  readonly #path: string;
  readonly #port: SerialPort;
  readonly #options: ClientOptions;
  readonly #reading: Promise<void>;
  readonly #reader = new LineReader({
    line: (text) => this.#heard(text),
    unreadable: (reason) => this.#heard(`ERROR the board's reply can't be read: ${reason}`),
  }, LONGEST_REPLY_BYTES);
  #heardAt = 0;
  #asked = "";
  #settled = false;
  #ended = false;
  #answer: ((reply: string | undefined) => void) | undefined;

  private constructor(path: string, options: ClientOptions) {
    this.#path = path;
    this.#port = openPort(path);
    this.#options = options;
    this.#reading = this.#read();
  }

  /** Opens the port for as long as `work` takes. */
  static async use<Result>(
    path: string,
    options: ClientOptions,
    stop: AbortSignal | undefined,
    work: (client: Client) => Promise<Result>,
  ): Promise<Result> {
    const client = new Client(path, options);
    try {
      // What arrives meanwhile is a banner, noise from a restart, or a reply to somebody's earlier command.
      await pause(options.settleMs, stop);
      if (Date.now() - client.#heardAt > ABANDONED_MS) client.#reader.endLine();
      client.#settled = true;
      return await work(client);
    } finally {
      await client.#port.close();
      await client.#reading;
    }
  }

  /** A command that has gone out is never abandoned, or its reply would pass for the next one's. */
  async ask(line: string): Promise<string> {
    if (this.#ended) throw disconnected(this.#path);
    const { timeoutMs, traffic } = this.#options;
    const answer = new Promise<string | undefined>((resolve) => this.#answer = resolve);
    this.#asked = line;
    const bytes = new TextEncoder().encode(`${line}\n`);
    if (traffic) showBytes(traffic, "tx", bytes);
    await this.#port.write(bytes).catch(asUsage);
    const timer = setTimeout(() => this.#answer?.(undefined), timeoutMs);
    const reply = await answer;
    clearTimeout(timer);
    this.#answer = undefined;
    if (reply !== undefined) return reply;
    throw this.#ended ? disconnected(this.#path) : new UsageError(
      `no reply to ${quoted(line)} came from ${this.#path} in ${timeoutMs} ms`,
      "check that the board listens there at 115200 baud; if opening the port restarts it, " +
        "add --settle 2000",
    );
  }

  async #read(): Promise<void> {
    for await (const bytes of this.#port) {
      if (this.#options.traffic) showBytes(this.#options.traffic, "rx", bytes);
      this.#heardAt = Date.now();
      this.#reader.push(bytes);
    }
    this.#ended = true;
    this.#answer?.(undefined);
  }

  #heard(line: string): void {
    // A terminal that nobody serves echoes, and that must not pass for a reply.
    if (line === this.#asked) return;
    const answer = line.startsWith("EVENT ") ? undefined : this.#answer;
    if (answer) {
      this.#answer = undefined;
      answer(line);
    } else if (this.#settled) this.#options.unasked?.(line);
  }
}
