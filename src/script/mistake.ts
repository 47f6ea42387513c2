import type { Code } from "#kernel/codes.ts";
import type { Finding, Place } from "../diagnostics/diagnostic.ts";
import type { Span } from "./syntax/tree.ts";

type Stretch = Pick<Span, "start" | "end">;

export function placeOf({ start, end }: Stretch): Place {
  return { file: "", offset: start, length: end - start, pointer: "" };
}

export function mistake(code: Code, at: Stretch, message: string, help: string): Finding {
  return { code, severity: "error", message, help, at: placeOf(at) };
}

/** Ends the parse: what follows a syntax error can't be read with any confidence. */
export class ParseError extends Error {
  constructor(readonly finding: Finding) {
    super(finding.message);
  }
}

export function syntaxError(at: Stretch, message: string, help: string): ParseError {
  return new ParseError(mistake("syntax", at, message, help));
}

export function unsupported(at: Stretch, message: string, help: string): ParseError {
  return new ParseError(mistake("unsupported", at, message, help));
}
