import type { SpiPort, SpiSetup } from "../../backend.ts";
import { construct, controllerNumber, refusal } from "./construct.ts";
import type { Host, Spi } from "./host.ts";

/** The most that an ESP32 is allowed. A bus's frequency means "at most". */
const FASTEST_HZ = 40_000_000;
/** On an RP2040, a transfer of more than 255 bytes does nothing and says nothing. */
const CHUNK_BYTES = 252;

/** The SPI buses of one chip. Moddable sets up a controller and its pins only if none is open. */
export class SpiBuses {
  readonly #io: Host["io"];
  #inUse: string | undefined;

  constructor(io: Host["io"]) {
    this.#io = io;
  }

  open(setup: SpiSetup, what: string): SpiPort {
    if (this.#inUse) {
      throw refusal(what, `it has one SPI bus at a time, so release ${this.#inUse} first`);
    }
    const port = openSpi(this.#io, setup, what);
    this.#inUse = what;
    return {
      ...port,
      close: () => {
        this.#inUse = undefined;
        port.close();
      },
    };
  }
}

function openSpi(io: Host["io"], setup: SpiSetup, what: string): SpiPort {
  // ESP-IDF counts its hosts from SPI1. On an RP2040 the pins alone choose the controller.
  const port = Math.max(controllerNumber(setup.instance, what) - 1, 0);
  let hz = 1_000_000;
  let mode = 0;
  const open = (): Spi =>
    construct(io.SPI, what, { clock: setup.sck, out: setup.mosi, in: setup.miso, port, hz, mode });
  let spi = open();
  return {
    configure(frequency, nextMode) {
      const nextHz = Math.floor(Math.min(frequency, FASTEST_HZ));
      if (nextHz === hz && nextMode === mode) return;
      hz = nextHz;
      mode = nextMode;
      spi.close();
      spi = open();
    },
    transfer(bytes, done) {
      for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
        spi.transfer(bytes.length > CHUNK_BYTES ? bytes.subarray(at, at + CHUNK_BYTES) : bytes);
      }
      done?.();
    },
    close: () => spi.close(),
  };
}
