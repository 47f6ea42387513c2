import { Builtin, Callable } from "./callable.ts";
import { fail } from "./errors.ts";
import { resetEffort } from "./limits.ts";
import type { NamedArguments } from "./signature.ts";
import { asCollection, typeOf, type Value } from "./values.ts";

const MAX_CALL_DEPTH = 1000;
const MS_BETWEEN_PAUSES = 20;

/** What a script needs from the program that runs it. */
export interface Host {
  /** Gets one line, without its line end. */
  print(line: string): void | Promise<void>;
  /** Awaited every few milliseconds, so that the host can do its own work. It throws to stop. */
  pause?: (() => Promise<void>) | undefined;
}

/** A call in progress: the function, and the line that called it. */
export interface Frame {
  name: string;
  line: number;
}

/** One run of a script. After an error, `line` and `frames` still say where it was. */
export class Thread {
  readonly host: Host;
  readonly frames: Frame[] = [];
  line = 1;
  #lastPause = Date.now();

  constructor(host: Host) {
    this.host = host;
  }

  /** Every call and every turn of a loop comes here, so even an endless script can be stopped. */
  checkpoint(): Promise<void> | undefined {
    resetEffort();
    if (!this.host.pause || Math.abs(Date.now() - this.#lastPause) < MS_BETWEEN_PAUSES) return;
    return this.host.pause().then(() => void (this.#lastPause = Date.now()));
  }

  async call(callee: Value, positional: Value[], named: NamedArguments = []): Promise<Value> {
    if (!(callee instanceof Callable)) fail(`${typeOf(callee)} can't be called`);
    // This also empties JavaScript's own stack, which recursion therefore can't fill.
    await this.checkpoint();
    const args = callee.signature.bind(callee.name, positional, named);
    if (callee instanceof Builtin) return await callee.body(...args) ?? null;

    if (this.frames.length === MAX_CALL_DEPTH) {
      fail(`calls are nested more than ${MAX_CALL_DEPTH} deep`, "end the recursion, or use a loop");
    }
    this.frames.push({ name: callee.name, line: this.line });
    const result = await callee.body(...args);
    this.line = this.frames.pop()!.line;
    return result ?? null;
  }

  /** Goes through a collection, which can't change meanwhile. */
  async *each(value: Value): AsyncGenerator<Value> {
    const collection = asCollection(value);
    const line = this.line;
    collection.loops++;
    try {
      for (const item of collection.values()) {
        this.line = line;
        const pause = this.checkpoint();
        if (pause) await pause;
        yield item;
      }
    } finally {
      collection.loops--;
    }
  }
}
