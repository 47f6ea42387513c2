/**
 * The parts of ECMA-419 that the back end uses, as Moddable's source has them for the ESP32 and the
 * RP2040. Its published typings lack `writeRead`, `initialValue`, `rises` and `from`.
 */

import type { ChipInfo } from "../../backend.ts";

/** Nothing in `device.io` tells the ports apart, so any other chip is given the RP2040's care. */
export function isEsp32({ id }: ChipInfo): boolean {
  return id.startsWith("esp32");
}

export interface Closable {
  close(): void;
}

export interface DigitalBank extends Closable {
  /** Throws for an output. */
  read(): number;
  /** Sets every pin of the instance: there is no mask. */
  write(levels: number): void;
}

export interface Analog extends Closable {
  readonly resolution: number;
  read(): number | undefined;
}

export interface Pwm extends Closable {
  readonly resolution: number;
  write(value: number): void;
}

/** One device on a bus. Each method throws the same error whatever went wrong. */
export interface I2c extends Closable {
  read(into: Uint8Array): unknown;
  write(bytes: Uint8Array): unknown;
  writeRead(bytes: Uint8Array, into: Uint8Array, stop: boolean): unknown;
}

export interface Spi extends Closable {
  transfer(bytes: Uint8Array): unknown;
}

export interface Serial extends Closable {
  read(): number | undefined;
  write(byte: number): void;
}

/** Moddable tells an option that is absent from one that is undefined. */
export type IoClass<Instance> = new (options: Readonly<Record<string, unknown>>) => Instance;

/** What a program on the chip passes in: `{ io: device.io, Timer, Time }`. */
export interface Host {
  readonly io: {
    readonly DigitalBank: IoClass<DigitalBank> & {
      readonly Input: unknown;
      readonly InputPullUp: unknown;
      readonly InputPullDown: unknown;
      readonly Output: unknown;
    };
    readonly Analog?: IoClass<Analog>;
    readonly PWM?: IoClass<Pwm>;
    readonly I2C?: IoClass<I2c>;
    readonly SPI?: IoClass<Spi>;
    readonly Serial?: IoClass<Serial>;
  };
  /** The module `timer`. */
  readonly Timer: {
    set(callback: () => void, ms: number): unknown;
    clear(timer: unknown): void;
    delay(ms: number): void;
  };
  /** The module `time`. Its ticks are milliseconds, which wrap at 32 bits. */
  readonly Time: { readonly ticks: number };
}
