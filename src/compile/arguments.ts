/** The library's arguments, which a caller without types may get wrong. */
import { quoted } from "#kernel/phrases.ts";
import type { Finding } from "../diagnostics/diagnostic.ts";
import type { Contents, GenerateOptions } from "../package/api.d.ts";
import { openInput } from "../source/input.ts";
import { type Compilation, compile, compileDesign } from "./mod.ts";

const CONTENTS = "text or a Uint8Array";

function isContents(value: unknown): boolean {
  return typeof value === "string" || ArrayBuffer.isView(value);
}

/** A wrong argument gives a compilation with only its error. Null is as good as left out. */
export function compileArguments(pinout: Contents, options: GenerateOptions): Promise<Compilation> {
  const { readChipFile, locked } = options;
  const [lock, update] = [options.lock ?? undefined, options.update ?? undefined];
  const isNames = Array.isArray(update) && update.every((name) => typeof name === "string");
  const findings = [
    ...isContents(pinout) ? [] : [wrongType("the pinout", CONTENTS, pinout)],
    ...lock === undefined || isContents(lock)
      ? []
      : [wrongType('the option "lock"', CONTENTS, lock)],
    ...update === undefined || isNames
      ? []
      : [wrongType('the option "update"', "a list of names", update)],
  ];
  if (findings.length > 0) {
    return compileDesign({ sources: [openInput("")], targets: [], findings, emit: {} });
  }
  const readContents = readChipFile && (async (path: string) => {
    const contents = await readChipFile(path);
    if (isContents(contents)) return contents;
    throw new Error(`readChipFile gave ${shown(contents)}, and not ${CONTENTS}`);
  });
  return compile(pinout, { readChipFile: readContents, lock, locked, update });
}

function wrongType(what: string, expected: string, value: unknown): Finding {
  return argumentFinding(`${what} must be ${expected}, but is ${shown(value)}`, `pass ${expected}`);
}

/** An argument has no place in the pinout, so it is given the file's start. */
export function argumentFinding(message: string, help: string): Finding {
  const at = { file: "", offset: 0, length: 0, pointer: "" };
  return { code: "schema", severity: "error", message, help, at };
}

export function shown(value: unknown): string {
  if (typeof value === "string") return quoted(value);
  if (Array.isArray(value)) return "a list";
  return value === Object(value) ? "an object" : String(value);
}
