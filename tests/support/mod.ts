/** What many tests need: a board from an inline pinout, its generated files, or the program itself. */
import { fileURLToPath } from "node:url";
import { writeGenerated } from "../../src/cli/output_folder.ts";
import { compile } from "../../src/compile/mod.ts";
import type { Diagnostic } from "../../src/diagnostics/diagnostic.ts";
import { generate as generateFiles } from "../../src/mod.ts";
import type { Language } from "../../src/read/pinout/mod.ts";
import type { Board } from "../../src/model/board.ts";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));

const textOf = (pinout: unknown) =>
  typeof pinout === "string" ? pinout : JSON.stringify(pinout, null, 2);
const readChipFile = (path: string) => Deno.readFile(path);

function throwOnError(diagnostics: Pick<Diagnostic, "severity" | "message">[]) {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  if (errors.length > 0) {
    throw new Error(errors.map(({ message }) => message).join("\n"));
  }
}

export async function boardOf(pinout: unknown, target?: string): Promise<Board> {
  const { diagnostics, boards } = await compile(textOf(pinout), { readChipFile });
  throwOnError(diagnostics);
  const board = boards.find((board) => target === undefined || board.target === target);
  if (!board) throw new Error(`there is no target ${target}`);
  return board;
}

export async function diagnosticsOf(pinout: unknown): Promise<Diagnostic[]> {
  return (await compile(textOf(pinout), { readChipFile })).diagnostics;
}

/** The codes of errors and warnings alike, in the file's order. */
export async function codesOf(pinout: unknown): Promise<string[]> {
  return (await diagnosticsOf(pinout)).map(({ code }) => code);
}

/** A folder that is removed when the test file ends. */
export function tempDir(): string {
  const dir = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "anypin-" }));
  addEventListener("unload", () => {
    try {
      Deno.removeSync(dir, { recursive: true });
    } catch (error) {
      if (!(error instanceof Deno.errors.NotFound)) throw error;
    }
  });
  return dir;
}

/** Generates a pinout into a new folder, and gives that folder's path. */
export async function generate(pinout: unknown, languages: Language[] = ["ts"]): Promise<string> {
  const { diagnostics, files } = await generateFiles(textOf(pinout), { languages, readChipFile });
  throwOnError(diagnostics);
  const dir = tempDir();
  writeGenerated(dir, files);
  return dir;
}

export interface RunOptions {
  cwd?: string;
  stdin?: string | Uint8Array;
  env?: Record<string, string>;
}

export function spawnAnypin(args: string[], { cwd, stdin, env }: RunOptions = {}) {
  return new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", "--quiet", "--config", `${ROOT}deno.json`, `${ROOT}src/main.ts`, ...args],
    cwd,
    env,
    stdin: stdin === undefined ? "null" : "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
}

export async function anypin(args: string[], options: RunOptions = {}) {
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
