import type { Level, UartPort, UartSetup } from "../backend.ts";
import { Attached, type Bench, switchOff } from "./bench.ts";
import { NS_PER_SECOND } from "./timeline.ts";
import { OFF } from "./wires.ts";
import { changeOf, type Job, Worker } from "./worker.ts";

/** A model of what is at the other end of a UART. */
export interface SimUartDevice {
  /** The bytes of one write, once they have all been sent. */
  receive(bytes: Uint8Array): void;
}

/** One open UART, and the far end's transmitter. */
export class UartLine implements UartPort {
  readonly write: UartPort["write"];
  readonly #bench: Bench;
  readonly #setup: UartSetup;
  readonly #bit: number;
  /** A receiver needs to see the line idle before the first start bit. */
  readonly #readyAt: number;
  readonly #sender: Worker;
  readonly #farSender: Worker;
  readonly #incoming: Uint8Array[] = [];
  readonly #closed: () => void;

  constructor(
    bench: Bench,
    setup: UartSetup,
    devices: Attached<SimUartDevice>,
    closed: () => void,
  ) {
    const { timeline, wires } = this.#bench = bench;
    this.#setup = setup;
    this.#closed = closed;
    this.#bit = NS_PER_SECOND / setup.baud;
    this.#readyAt = timeline.now + Math.round(this.#bit);
    this.#sender = new Worker(timeline);
    this.#farSender = new Worker(timeline);
    this.write = this.#sender.operation((bytes: Uint8Array) => this.#write(bytes, devices));
    const { tx, rx, rts, cts } = setup;
    if (tx !== undefined) wires.output(tx, 1);
    if (rts !== undefined) wires.output(rts, 0);
    if (rx !== undefined) wires.configure(rx, { ...OFF, direction: "input", pull: "up" });
    if (cts !== undefined) wires.configure(cts, { ...OFF, direction: "input" });
  }

  sendToChip(rx: number, bytes: Uint8Array): void {
    if (this.#incoming.push(bytes) === 1) this.#farSender.start(this.#deliver(rx));
  }

  close(): void {
    const { tx, rx, rts, cts } = this.#setup;
    this.#sender.stop();
    this.#farSender.stop();
    this.#closed();
    switchOff(this.#bench, [tx, rx, rts, cts]);
  }

  *#write(bytes: Uint8Array, devices: Attached<SimUartDevice>): Job<void> {
    const { tx, cts } = this.#setup;
    if (tx === undefined) return;
    const arrived: number[] = [];
    for (const byte of bytes) {
      while (cts !== undefined && this.#bench.wires.level(cts)) yield changeOf(this.#bench, [cts]);
      const word = yield* this.#frame(tx, byte);
      if (word !== undefined) arrived.push(word);
    }
    if (arrived.length === 0) return;
    for (const device of devices.on(tx)) device.receive(Uint8Array.from(arrived));
  }

  *#deliver(rx: number): Job<void> {
    for (; this.#incoming[0]; this.#incoming.shift()) {
      for (const byte of this.#incoming[0]) {
        const word = yield* this.#frame(rx, byte);
        if (word === undefined) continue;
        this.#bench.timeline.wake();
        this.#setup.received(word);
      }
    }
  }

  /** Sends one frame, and gives what arrives: nothing, on a stuck line. */
  *#frame(pin: number, byte: number): Job<number | undefined> {
    const { timeline, trace, wires } = this.#bench;
    const { dataBits, parity, stopBits } = this.#setup;
    if (timeline.now < this.#readyAt) yield this.#readyAt - timeline.now;
    const word = byte & (1 << dataBits) - 1;
    const bitsBeforeStop = 1 + dataBits + (parity === "none" ? 0 : 1);
    if (trace) {
      const data = Array.from({ length: dataBits }, (_, index) => word >> index & 1);
      const check = data.reduce((sum, bit) => sum ^ bit, parity === "odd" ? 1 : 0);
      [...[0, ...data, check].slice(0, bitsBeforeStop), 1].forEach((level, index) =>
        trace.draw(timeline.now + index * this.#bit, pin, level as Level)
      );
    }
    yield Math.round((bitsBeforeStop + stopBits) * this.#bit);
    return wires.heldAt(pin) === undefined ? word : undefined;
  }
}
