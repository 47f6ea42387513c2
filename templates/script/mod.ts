/** The proxy layer: all that a compiled script imports. It alone knows the runtime. */
import type { Backend } from "../runtime/backend.ts";
import { Simulator } from "../runtime/sim/whole_simulator.ts";
import { Bench } from "./bench.ts";
import { GpioModule } from "./gpio.ts";
import { attribute } from "./language/attributes.ts";
import { type BuiltinName, BUILTINS } from "./language/builtins.ts";
import { allBound } from "./language/callable.ts";
import { type Operations, operationsOf } from "./language/operations.ts";
import { type Frame, type Host, Thread } from "./language/thread.ts";
import type { Value } from "./language/values.ts";
import type { Pinout } from "./pinout.ts";

export type { Pinout };

type Builtins = Record<BuiltinName | "sleep_ms", Value>;

export type ScriptBody = (
  $: Operations & { builtins: Builtins; load(name: string): Value },
) => Promise<void>;

export interface RunOptions extends Partial<Host> {
  /** One that is not open yet. The default is a new simulator. */
  backend?: Backend;
}

/** Whatever ended a script early, and where the script was. */
export class ScriptFailure extends Error {
  readonly line: number;
  /** The calls in progress, outermost first. */
  readonly frames: readonly Frame[];
  readonly reason: Error & { help?: string };

  constructor(file: string, { line, frames }: Thread, thrown: unknown) {
    const reason = thrown instanceof Error ? thrown : new Error(String(thrown));
    super(`${file}:${line}: ${reason.message}`);
    this.name = "ScriptFailure";
    this.line = line;
    this.frames = frames;
    this.reason = reason;
  }
}

const host = globalThis as {
  console?: { log(line: string): void; error(line: string): void };
  process?: { exitCode?: unknown };
};

export class Script {
  readonly #file: string;
  readonly #pinout: Pinout | undefined;
  readonly #body: ScriptBody;

  constructor(file: string, pinout: Pinout | undefined, body: ScriptBody) {
    this.#file = file;
    this.#pinout = pinout;
    this.#body = body;
  }

  /** Rejects with a `ScriptFailure`. However the script ends, its pins are released. */
  async run(options: RunOptions = {}): Promise<void> {
    const { backend = new Simulator(), print = (line) => host.console?.log(line), pause } = options;
    const thread = new Thread({ print, pause });
    const bench = new Bench(thread, backend, this.#pinout);
    const gpio = new GpioModule(bench);
    const sleep = attribute(gpio, "sleep_ms");
    const proxy = Object.assign(operationsOf(thread), {
      builtins: { ...Object.fromEntries(allBound(thread, BUILTINS)), sleep_ms: sleep } as Builtins,
      load: (name: string) => name === "gpio" ? gpio : attribute(gpio, name),
    });
    const failures: unknown[] = [];
    for (const step of [() => this.#body(proxy), () => bench.releaseAll()]) {
      try {
        await step();
      } catch (failure) {
        failures.push(failure);
      }
    }
    if (failures.length > 0) throw new ScriptFailure(this.#file, thread, failures[0]);
  }

  /** Runs as a program of its own: a failure is one line, and exit status 1. */
  async main(options?: RunOptions): Promise<void> {
    await this.run(options).catch(({ message }: ScriptFailure) => {
      host.console?.error(`error: ${message}`);
      if (host.process) host.process.exitCode = 1;
    });
  }
}
