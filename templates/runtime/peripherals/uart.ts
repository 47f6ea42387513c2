import type { Backend } from "../backend.ts";
import type { Lease } from "../lease.ts";
import { type Bytes, wholeNumber } from "./arguments.ts";
import { BusOwner } from "./bus.ts";
import { type Outcome, run, type Style } from "./style.ts";
import { UartBus, type UartSettings } from "./uart_bus.ts";

export type { UartSettings };

/** A serial port at logic level. Bytes that arrive wait in a buffer until they are read. */
export class Uart<S extends Style = "blocking"> extends BusOwner<UartBus, S> {
  get baud(): number {
    return this.bus.settings.baud;
  }

  /** Text is sent as UTF-8. */
  write(data: Bytes | string): Outcome<S, void> {
    return run(this.style, this.bus.write(this.style, data));
  }

  /**
   * Waits until the buffer is full or the time is up, and gives the number of bytes read. If bytes
   * were lost since the last read it fails once with `overrun`, and keeps the ones before them.
   */
  read(buffer: Uint8Array, timeoutMs = 1000): Outcome<S, number> {
    return run(this.style, this.bus.read(this.style, buffer, timeoutMs));
  }

  /** How many bytes wait to be read. */
  available(): number {
    this.bus.lease.check();
    return this.bus.count;
  }

  /** Forgets the bytes that wait, and any overrun. */
  clear(): void {
    this.bus.lease.check();
    this.bus.clear();
  }

  /** How many bytes may wait: 256 at first. */
  setBufferSize(bytes: number): void {
    this.bus.lease.check();
    this.bus.resize(wholeNumber("a buffer's size", bytes, 1, 1 << 24));
  }

  /** The same port, with calls that return promises. This handle stays usable. */
  declare intoAsync: () => Uart<"async">;
  declare intoBlocking: () => Uart<"blocking">;
}

export function openUart(backend: Backend, settings: UartSettings, lease: Lease): Uart {
  return new Uart(new UartBus(backend, settings, lease), "blocking");
}
