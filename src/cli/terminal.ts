/** Standard output and error. Writes block, so that a slow reader doesn't fill memory. */

import { printable } from "#kernel/phrases.ts";
import { UsageError } from "../diagnostics/usage_error.ts";
import { system } from "./system.ts";

export const OUTPUT = 1;
export const ERRORS = 2;
export type Stream = typeof OUTPUT | typeof ERRORS;

const encoder = new TextEncoder();

/** Returns false if nothing reads the stream any more. */
export function write(stream: Stream, text: string): boolean {
  for (let bytes = encoder.encode(text); bytes.length > 0;) {
    try {
      bytes = bytes.subarray(system.write(stream, bytes));
    } catch (error) {
      const { code } = error as { code?: string };
      // A reader such as `head` has had enough. The exit status must still tell the verdict.
      if (code === "EPIPE") return false;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
  return true;
}

export function print(text: string): void {
  write(OUTPUT, `${text}\n`);
}

export function printError(text: string): void {
  write(ERRORS, `${text}\n`);
}

export function printUsageError({ message, help }: { message: string; help?: string }): void {
  printError(`error: ${printable(message)}${help ? `\n  = help: ${printable(help)}` : ""}`);
}

/** For work whose failure must not end the program. A UsageError is printed, and given back. */
export async function survive(work: () => Promise<unknown>): Promise<UsageError | undefined> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    printUsageError(error);
    return error;
  }
}
