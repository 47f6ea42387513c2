import type { ChipInfo, UartPort, UartSetup } from "../../backend.ts";
import type { HostClock } from "./clock.ts";
import { construct, controllerNumber, refusal } from "./construct.ts";
import { type Host, isEsp32 } from "./host.ts";

/** Both chips queue 128 bytes. Past the time that twice as many take, the queue is stuck. */
const STUCK_AFTER_BYTES = 256;

/** The UARTs of one chip. An RP2040 frees a closed one's memory, but goes on using it. */
export class Uarts {
  readonly #host: Host;
  readonly #clock: HostClock;
  readonly #canReopen: boolean;
  #hasClosed = false;

  constructor(host: Host, chip: ChipInfo, clock: HostClock) {
    this.#host = host;
    this.#clock = clock;
    this.#canReopen = isEsp32(chip);
  }

  open(setup: UartSetup, what: string): UartPort {
    if (this.#hasClosed && !this.#canReopen) {
      throw refusal(what, "no UART can be opened once one has been released, so keep it taken");
    }
    const port = openUart(this.#host, this.#clock, setup, what);
    return {
      ...port,
      close: () => {
        this.#hasClosed = true;
        port.close();
      },
    };
  }
}

function openUart(host: Host, clock: HostClock, setup: UartSetup, what: string): UartPort {
  const { tx, rx, baud, dataBits, parity, stopBits } = setup;
  if (dataBits !== 8 || parity !== "none" || stopBits !== 1) {
    throw refusal(what, "Serial has only 8 data bits, no parity and 1 stop bit");
  }
  if (setup.rts !== undefined || setup.cts !== undefined) {
    throw refusal(what, "Serial has no RTS or CTS");
  }
  const port = controllerNumber(setup.instance, what);
  if (port > 1) {
    const reason = `Serial gives ${setup.instance} the registers of UART1`;
    throw refusal(what, `${reason}, so write "instance": "UART0" or "UART1"`);
  }
  const serial = construct(host.io.Serial, what, {
    port,
    transmit: tx,
    receive: rx,
    baud,
    format: "number",
    onReadable: drain,
  });
  const byteMs = 10_000 / baud;
  let sentAt = 0;
  if (rx !== undefined) clock.polls.add(drain);

  function drain(): void {
    for (let byte = nextByte(); byte !== undefined; byte = nextByte()) setup.received(byte);
  }

  function nextByte(): number | undefined {
    try {
      return serial.read();
    } catch {
      // With nothing to read, an ESP32 gives undefined and an RP2040 throws.
      return undefined;
    }
  }

  function send(byte: number): void {
    for (let waitedMs = 0;; waitedMs++) {
      try {
        serial.write(byte);
        sentAt = Math.max(sentAt, clock.now()) + byteMs;
        return;
      } catch (full) {
        if (waitedMs > STUCK_AFTER_BYTES * byteMs) throw full;
      }
      host.Timer.delay(1);
      if (rx !== undefined) drain();
    }
  }

  return {
    write(bytes, done) {
      for (let at = 0; at < bytes.length; at++) send(bytes[at]!);
      done?.();
    },
    close() {
      clock.polls.delete(drain);
      // Closing would drop the bytes that are still queued.
      if (sentAt > clock.now()) host.Timer.delay(Math.ceil(sentAt - clock.now()));
      serial.close();
    },
  };
}
