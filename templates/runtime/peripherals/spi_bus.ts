import type { Backend, Level, SpiPort } from "../backend.ts";
import type { Lease } from "../lease.ts";
import { type Bytes, copyOf, milliseconds, receiveBuffer } from "./arguments.ts";
import { Bus } from "./bus.ts";
import { invalid } from "./errors.ts";
import { owned } from "./port.ts";
import type { Steps, Style } from "./style.ts";

export type SpiMode = 0 | 1 | 2 | 3;

/** How one device is spoken to. */
export interface SpiTarget {
  readonly cs?: number | undefined;
  readonly frequency: number;
  readonly mode: SpiMode;
}

export interface SpiSettings<Name extends string = string> {
  readonly instance: string;
  readonly sck: number;
  readonly mosi?: number;
  readonly miso?: number;
  /** `null` where an item is not on this target. */
  readonly cs?: readonly (number | null)[];
  readonly csList?: boolean;
  readonly frequency: number;
  readonly mode: SpiMode;
  readonly devices?: readonly (SpiTarget & { readonly name: Name })[];
  /** The chip's, because chip selects are plain outputs. */
  readonly bankSize: number;
}

/** With both `write` and `read`, the two happen at once. `call` is for a display's D/C pin. */
export type SpiStep =
  | { readonly write: Bytes; readonly read?: Uint8Array }
  | { readonly read: Uint8Array }
  | { readonly delayMs: number }
  | { readonly call: () => void };

function wrongStep(step: SpiStep): Error {
  return invalid("each step", "a write, read, delayMs or call", `{ ${Object.keys(step)} }`);
}

/** SPI's work, written once for both styles. */
export class SpiBus extends Bus<SpiSettings> {
  readonly #backend: Backend;
  readonly #port: SpiPort;

  constructor(backend: Backend, settings: SpiSettings, lease: Lease) {
    super(backend, settings, lease);
    const { instance, sck, mosi, miso, cs = [], devices = [] } = settings;
    this.#backend = backend;
    // No device may be selected while the clock pin settles.
    for (const pin of new Set([...cs, ...devices.map((device) => device.cs)])) {
      if (typeof pin !== "number") continue;
      const setup = { pull: "none", openDrain: false, level: 1 } as const;
      lease.onRelease(() => backend.configure(pin, { ...setup, direction: "off" }));
      backend.configure(pin, { ...setup, direction: "output" });
    }
    this.#port = owned(backend.spi?.({ instance, sck, mosi, miso }), "SPI", lease);
    this.#port.configure(settings.frequency, settings.mode);
  }

  *transaction(style: Style, target: SpiTarget, steps: readonly SpiStep[]): Steps<void> {
    this.lease.check();
    const work = steps.map((step) => this.#prepare(style, step));
    yield* this.turns.take(style, this.#selected(target, work));
  }

  *transfer(style: Style, target: SpiTarget, bytes: Bytes, into?: Uint8Array): Steps<Uint8Array> {
    const write = copyOf(bytes);
    const read = into ?? write;
    yield* this.transaction(style, target, [{ write, read }]);
    return read;
  }

  /** Checks a step now, and gives its work for later. */
  #prepare(style: Style, step: SpiStep): Steps<void> {
    const kinds = ["delayMs" in step, "call" in step, "write" in step || "read" in step];
    if (kinds.filter(Boolean).length > 1) throw wrongStep(step);
    if ("delayMs" in step) return this.delay(style, milliseconds("delayMs", step.delayMs));
    if ("call" in step) return this.call<void>(style, (done) => (step.call(), done?.()));
    const write = "write" in step ? copyOf(step.write) : undefined;
    const read = step.read === undefined ? undefined : receiveBuffer(step.read);
    if (!write && !read) throw wrongStep(step);
    if (read) this.require("miso", "read");
    else this.require("mosi", "write");
    const bytes = new Uint8Array(Math.max(write?.length ?? 0, read?.length ?? 0));
    if (write) bytes.set(write);
    return this.#exchange(style, bytes, read);
  }

  *#exchange(style: Style, bytes: Uint8Array, read: Uint8Array | undefined): Steps<void> {
    if (bytes.length === 0) return;
    yield* this.call<void>(style, (done, failed) => this.#port.transfer(bytes, done, failed));
    read?.set(bytes.subarray(0, read.length));
  }

  *#selected({ cs, frequency, mode }: SpiTarget, work: Steps<void>[]): Steps<void> {
    this.lease.check();
    this.#port.configure(frequency, mode);
    try {
      this.#setSelect(cs, 0);
      for (const steps of work) yield* steps;
    } finally {
      // After a release the pin may have a new owner.
      if (this.lease.live) this.#setSelect(cs, 1);
    }
  }

  #setSelect(pin: number | undefined, level: Level): void {
    const size = this.settings.bankSize;
    if (pin !== undefined) {
      this.#backend.write(Math.floor(pin / size), 1 << pin % size, level ? -1 : 0);
    }
  }
}
