import type { Backend, UartPort, UartSetup } from "../backend.ts";
import type { Lease } from "../lease.ts";
import { encodeUtf8 } from "../remote/utf8.ts";
import { type Bytes, copyOf, milliseconds, receiveBuffer } from "./arguments.ts";
import { Bus } from "./bus.ts";
import { BusError } from "./errors.ts";
import { owned } from "./port.ts";
import type { Steps, Style } from "./style.ts";
import { Turns } from "./turns.ts";

export type UartSettings = Omit<UartSetup, "received">;

const DEFAULT_CAPACITY = 256;
/** Near enough to a frame's length to set how often a blocking read looks. */
const BITS_A_FRAME = 10;

/** A UART's work, written once for both styles. Reads and writes take turns apart. */
export class UartBus extends Bus<UartSettings> {
  /** Bytes that have arrived, oldest first from `#head`, and wrapping round. */
  #ring = new Uint8Array(DEFAULT_CAPACITY);
  count = 0;
  #head = 0;
  #lost = 0;
  /** The read under way, which takes bytes before the ring does. */
  #reading: { readonly buffer: Uint8Array; filled: number; full?: () => void } | undefined;
  readonly #readTurns: Turns;
  readonly #port: UartPort;

  constructor(backend: Backend, settings: UartSettings, lease: Lease) {
    super(backend, settings, lease);
    this.#readTurns = new Turns(lease.owner);
    const received = (byte: number) => this.#receive(byte);
    this.#port = owned(backend.uart?.({ ...settings, received }), "a UART", lease);
  }

  *write(style: Style, data: Bytes | string): Steps<void> {
    this.require("tx", "write");
    const bytes = typeof data === "string" ? encodeUtf8(data) : copyOf(data);
    yield* this.callInTurn<void>(style, (done, failed) => this.#port.write(bytes, done, failed));
  }

  *read(style: Style, buffer: Uint8Array, timeoutMs: number): Steps<number> {
    this.require("rx", "read");
    if (timeoutMs !== Infinity) milliseconds("timeoutMs", timeoutMs);
    return yield* this.#readTurns.take(style, this.#fill(style, receiveBuffer(buffer), timeoutMs));
  }

  /** Keeps the oldest bytes that fit; any others count as an overrun. */
  resize(capacity: number): void {
    const ring = new Uint8Array(capacity);
    const kept = this.#drain(ring);
    this.#lost += this.count;
    this.#ring = ring;
    this.count = kept;
    this.#head = 0;
  }

  clear(): void {
    this.count = this.#lost = 0;
  }

  #receive(byte: number): void {
    const reading = this.#reading;
    if (reading && reading.filled < reading.buffer.length) {
      reading.buffer[reading.filled++] = byte;
      if (reading.filled === reading.buffer.length) reading.full?.();
    } else if (this.count === this.#ring.length) this.#lost++;
    else this.#ring[(this.#head + this.count++) % this.#ring.length] = byte;
  }

  #drain(buffer: Uint8Array): number {
    let filled = 0;
    for (; filled < buffer.length && this.count > 0; this.count--) {
      buffer[filled++] = this.#ring[this.#head]!;
      this.#head = (this.#head + 1) % this.#ring.length;
    }
    return filled;
  }

  *#fill(style: Style, buffer: Uint8Array, timeoutMs: number): Steps<number> {
    this.lease.check();
    this.#reportOverrun();
    const reading = { buffer, filled: this.#drain(buffer), full: () => {} };
    if (reading.filled === buffer.length) return reading.filled;
    const { clock } = this;
    let cancel = () => {};
    this.#reading = reading;
    try {
      yield* this.call<void>(style, (done) => {
        if (done) {
          reading.full = done;
          if (timeoutMs < Infinity) cancel = clock.after(timeoutMs, done);
          return;
        }
        const end = clock.now() + timeoutMs;
        const frameMs = BITS_A_FRAME * 1000 / this.settings.baud;
        for (let left = timeoutMs; reading.filled < buffer.length; left = end - clock.now()) {
          clock.delay(Math.max(0, Math.min(left, frameMs)));
          if (left <= frameMs || !this.lease.live) return;
        }
      });
    } finally {
      cancel();
      this.#reading = undefined;
    }
    return reading.filled;
  }

  #reportOverrun(): void {
    const lost = this.#lost;
    if (lost === 0) return;
    this.#lost = 0;
    throw new BusError(
      "overrun",
      `overrun on ${this.lease.owner}: ${lost} lost after the ${this.count} bytes that wait to ` +
        "be read; read more often, or call setBufferSize",
    );
  }
}
