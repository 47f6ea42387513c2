import process from "node:process";

/** What a shell reports for a program that Ctrl-C ended. */
export const INTERRUPTED = 130;

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** A task runner passes on the Ctrl-C that the terminal has already sent. */
const ECHO_MS = 500;

/** Runs work that Ctrl-C asks to stop. A second Ctrl-C ends the program at once. */
export async function untilInterrupted<Result>(
  work: (stop: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  let first = Infinity;
  const interrupt = (): void => {
    if (performance.now() - first > ECHO_MS) process.exit(INTERRUPTED);
    first = Math.min(first, performance.now());
    controller.abort();
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    return await work(controller.signal);
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
