import { invalid } from "./errors.ts";

/** Bytes to send. */
export type Bytes = Uint8Array | readonly number[];

export function wholeNumber(what: string, value: number, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw invalid(what, `a whole number from ${least} to ${most}`, value);
}

export function fraction(what: string, value: number): number {
  if (typeof value === "number" && value >= 0 && value <= 1) return value;
  throw invalid(what, "from 0 to 1", value);
}

export function milliseconds(what: string, value: number): number {
  if (Number.isFinite(value) && value >= 0) return value;
  throw invalid(what, "a number of milliseconds, 0 or more", value);
}

/** A copy, so that the caller may reuse its array while an async call waits for its turn. */
export function copyOf(bytes: Bytes): Uint8Array {
  if (bytes instanceof Uint8Array) return new Uint8Array(bytes);
  if (!Array.isArray(bytes)) throw invalid("bytes", "a Uint8Array or an array of numbers", bytes);
  return Uint8Array.from(bytes, (byte) => wholeNumber("a byte", byte, 0, 255));
}

export function receiveBuffer(buffer: Uint8Array): Uint8Array {
  if (buffer instanceof Uint8Array) return buffer;
  throw invalid("the buffer to read into", "a Uint8Array", buffer);
}
