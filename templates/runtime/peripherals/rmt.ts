import type { Backend, RmtPort } from "../backend.ts";
import type { Lease } from "../lease.ts";
import { milliseconds, wholeNumber } from "./arguments.ts";
import { Bus, BusOwner } from "./bus.ts";
import { BusError, invalid } from "./errors.ts";
import { owned } from "./port.ts";
import { LONGEST_PULSE, PulseCode } from "./pulse_code.ts";
import { type Outcome, run, type Steps, type Style } from "./style.ts";

export interface RmtSettings<Direction extends "tx" | "rx" = "tx" | "rx"> {
  readonly gpio: number;
  readonly direction: Direction;
  /** Ticks a second. */
  readonly frequency: number;
  /** Absent for `"instance": "software"`. */
  readonly channel?: number;
}

export interface ReceiveOptions {
  /** A level that lasts longer than this many ticks ends the train. The default is 0x7FFF. */
  readonly idleTicks?: number;
  /** How long to wait for the first edge. The default is 1000. */
  readonly timeoutMs?: number;
  /** A longer train is an overrun. The default is 256. */
  readonly maxCodes?: number;
}

/** The words up to the first zero length, which is added if there is none. */
function wordsOf(codes: readonly PulseCode[]): Uint32Array {
  const words = new Uint32Array(codes.length + 1);
  let count = 0;
  for (const code of codes) {
    if (!(code instanceof PulseCode)) throw invalid("each item", "a PulseCode", code);
    words[count++] = code.value;
    if (code.isEndMarker()) return words.slice(0, count);
  }
  return words;
}

/** RMT's work, written once for both styles. */
class RmtBus extends Bus<RmtSettings> {
  readonly #port: RmtPort;

  constructor(backend: Backend, settings: RmtSettings, lease: Lease) {
    super(backend, settings, lease);
    const { gpio: pin, direction, frequency, channel } = settings;
    this.#port = owned(backend.rmt?.({ pin, direction, frequency, channel }), "RMT", lease);
  }

  *send(style: Style, codes: readonly PulseCode[]): Steps<void> {
    const words = wordsOf(codes);
    yield* this.callInTurn<void>(style, (done, failed) => this.#port.send(words, done, failed));
  }

  *receive(style: Style, options: ReceiveOptions): Steps<PulseCode[]> {
    const { idleTicks = LONGEST_PULSE, timeoutMs = 1000, maxCodes = 256 } = options;
    const reception = {
      words: new Uint32Array(wholeNumber("maxCodes", maxCodes, 1, 1 << 20)),
      idleTicks: wholeNumber("idleTicks", idleTicks, 1, LONGEST_PULSE),
      timeoutMs: milliseconds("timeoutMs", timeoutMs),
    };
    const count = yield* this.callInTurn<number>(
      style,
      (done, failed) => this.#port.receive(reception, done, failed),
    );
    if (count > maxCodes) {
      const problem = `a train had ${count} codes, and maxCodes is ${maxCodes}`;
      throw new BusError("overrun", `overrun on ${this.lease.owner}: ${problem}`);
    }
    return Array.from(reception.words.subarray(0, count), PulseCode.fromValue);
  }
}

class RmtChannel<S extends Style> extends BusOwner<RmtBus, S> {
  /** Ticks a second. */
  get frequency(): number {
    return this.bus.settings.frequency;
  }
}

/** Sends pulse trains. The pin is low between them. */
export class RmtTransmitter<S extends Style = "blocking"> extends RmtChannel<S> {
  /** Sends the codes up to the first zero length, or all of them. */
  send(codes: readonly PulseCode[]): Outcome<S, void> {
    return run(this.style, this.bus.send(this.style, codes));
  }

  declare intoAsync: () => RmtTransmitter<"async">;
  declare intoBlocking: () => RmtTransmitter<"blocking">;
}

/** Measures pulse trains. It hears nothing between calls. */
export class RmtReceiver<S extends Style = "blocking"> extends RmtChannel<S> {
  /** The next train, whose last code has a zero length. It is empty if none began in time. */
  receive(options: ReceiveOptions = {}): Outcome<S, PulseCode[]> {
    return run(this.style, this.bus.receive(this.style, options));
  }

  declare intoAsync: () => RmtReceiver<"async">;
  declare intoBlocking: () => RmtReceiver<"blocking">;
}

export type Rmt<Direction extends "tx" | "rx"> = Direction extends "rx" ? RmtReceiver
  : RmtTransmitter;

export function openRmt<Direction extends "tx" | "rx">(
  backend: Backend,
  settings: RmtSettings<Direction>,
  lease: Lease,
): Rmt<Direction> {
  const Channel = settings.direction === "rx" ? RmtReceiver : RmtTransmitter;
  return new Channel(new RmtBus(backend, settings, lease), "blocking") as Rmt<Direction>;
}
