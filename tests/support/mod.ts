/** What many tests need: a board from an inline pinout, its generated files, or the program itself. */
import { fileURLToPath } from "node:url";
import { writeGenerated } from "./write_generated.ts";
import { compile } from "../../src/compile/mod.ts";
import type { Diagnostic } from "../../src/diagnostics/diagnostic.ts";
import { generate as generateFiles } from "../../src/mod.ts";
import type { Language } from "../../src/model/design.ts";
import type { Board } from "../../src/model/board.ts";

export { anypin, anypinAlone, anypinShared, type RunOptions, spawnAnypin } from "./anypin.ts";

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
