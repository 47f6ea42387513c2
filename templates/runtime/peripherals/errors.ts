import { PinError } from "../lease.ts";

/**
 * - `address-nack`, `data-nack`: an I2C device didn't acknowledge its address, or a byte.
 * - `timeout`: an I2C line stayed stuck.
 * - `overrun`: more arrived than there was room for.
 * - `busy`: a blocking call found other work under way.
 */
export type BusErrorKind = "address-nack" | "data-nack" | "timeout" | "overrun" | "busy";

/** A call was right, but the bus could not carry it out. */
export class BusError extends Error {
  readonly kind: BusErrorKind;

  constructor(kind: BusErrorKind, message: string) {
    super(message);
    this.name = "BusError";
    this.kind = kind;
  }
}

export type I2cErrorKind = "address-nack" | "data-nack" | "timeout";

export class I2cError extends BusError {
  declare readonly kind: I2cErrorKind;
  readonly address: number;

  constructor(kind: I2cErrorKind, address: number, message: string) {
    super(kind, message);
    this.name = "I2cError";
    this.address = address;
  }
}

export function invalid(what: string, rule: string, value: unknown): PinError {
  const shown = typeof value === "string" ? JSON.stringify(value) : String(value);
  return new PinError("invalid", `${what} must be ${rule}, not ${shown}`);
}
