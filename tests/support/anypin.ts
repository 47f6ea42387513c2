/** Runs the command line. */
import { fileURLToPath } from "node:url";

export interface RunOptions {
  cwd?: string;
  stdin?: string | Uint8Array;
  env?: Record<string, string>;
}

export interface Outcome {
  code: number;
  stdout: string;
  stderr: string;
}

const pathOf = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));
const DENO_RUN = ["run", "-A", "--quiet", "--config", pathOf("../../deno.json")];

export function spawnAnypin(args: string[], { cwd, stdin, env }: RunOptions = {}) {
  return new Deno.Command(Deno.execPath(), {
    args: [...DENO_RUN, pathOf("../../src/main.ts"), ...args],
    cwd,
    env,
    stdin: stdin === undefined ? "null" : "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
}

/** In a process of its own, just as a user runs it. */
export async function anypinAlone(args: string[], options: RunOptions = {}): Promise<Outcome> {
  const child = spawnAnypin(args, options);
  const output = child.output();
  if (options.stdin !== undefined) {
    // The program may end before it has read all of its input.
    await new Blob([options.stdin as BlobPart]).stream().pipeTo(child.stdin).catch(() => {});
  }
  const { code, stdout, stderr } = await output;
  const decoder = new TextDecoder();
  return { code, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}

/**
 * Starting takes far longer than most commands, so those that only touch files share a process.
 * It can't be the tests' own, whose threads have one working folder between them.
 */
class SharedProcess {
  isBusy = false;
  hasEnded = false;
  readonly #child = new Deno.Command(Deno.execPath(), {
    args: [...DENO_RUN, "--v8-flags=--no-turbofan", pathOf("command_server.ts")],
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  readonly #input = this.#child.stdin.getWriter();
  readonly #output = this.#child.stdout.pipeThrough(new TextDecoderStream()).getReader();

  async run(args: string[], { cwd, env }: RunOptions): Promise<Outcome> {
    this.isBusy = true;
    this.#child.ref();
    try {
      const request = JSON.stringify({ args, cwd, configHome: env?.XDG_CONFIG_HOME });
      await this.#input.write(new TextEncoder().encode(`${request}\n`));
      let reply = "";
      while (!reply.endsWith("\n")) {
        const { value, done } = await this.#output.read();
        this.hasEnded = done;
        if (done) throw new Error(`anypin ${args.join(" ")} crashed`);
        reply += value;
      }
      return JSON.parse(reply);
    } finally {
      // It ends with its input, when the tests do.
      this.#child.unref();
      this.isBusy = false;
    }
  }
}

const FILE_COMMANDS =
  /^(check|gen|fit|init|pins|report|explain|script|(scenario|schedule) (add|list|show|remove))( |$)/;

function touchesOnlyFiles(args: string[], { stdin, env = {} }: RunOptions) {
  return FILE_COMMANDS.test(args.join(" ")) && !args.includes("--watch") && stdin === undefined &&
    Object.keys(env).every((name) => name === "XDG_CONFIG_HOME");
}

let shared: SharedProcess | undefined;

/** For any command that ends by itself and reads no input. Of `env`, only XDG_CONFIG_HOME counts. */
export function anypinShared(args: string[], options: RunOptions = {}): Promise<Outcome> {
  if (shared?.isBusy) return anypinAlone(args, options);
  if (!shared || shared.hasEnded) shared = new SharedProcess();
  return shared.run(args, options);
}

/** Runs that overlap get a process each, so await one before the next unless that is the point. */
export function anypin(args: string[], options: RunOptions = {}): Promise<Outcome> {
  return (touchesOnlyFiles(args, options) ? anypinShared : anypinAlone)(args, options);
}
