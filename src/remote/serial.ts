/** Serial ports as the commands use them: failures are usage errors, and bytes can be shown. */
import { LinkError, openSerialPort, type SerialPort } from "../../templates/host/serial_port.ts";
import { hex } from "../../templates/runtime/remote/utf8.ts";
import { UsageError } from "../diagnostics/usage_error.ts";
import { requireDevices } from "./permissions.ts";

const BYTES_A_ROW = 16;

/** Puts a line before the user. */
export type Show = (line: string) => void;

export function openPort(path: string): SerialPort {
  requireDevices();
  try {
    return openSerialPort(path);
  } catch (error) {
    return asUsage(error);
  }
}

export function asUsage(error: unknown): never {
  throw error instanceof LinkError ? new UsageError(error.message, error.help) : error;
}

export function disconnected(path: string): UsageError {
  return new UsageError(`${path} was disconnected`, "check the cable, and start again");
}

export function showBytes(show: Show, direction: "rx" | "tx", bytes: Uint8Array): void {
  for (let start = 0; start < bytes.length; start += BYTES_A_ROW) {
    const row = bytes.subarray(start, start + BYTES_A_ROW);
    show(`${direction} ${Array.from(row, hex).join(" ")}`);
  }
}
