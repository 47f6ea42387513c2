// The package's entry is CommonJS, which takes longer to load than a whole check may. Its scanner
// alone is an ES module, and lets the parser stop at a limit and name a mistake's cause.
// @ts-types="jsonc-parser"
import { createScanner } from "jsonc-parser/lib/esm/impl/scanner.js";

export type Token =
  | "{"
  | "}"
  | "["
  | "]"
  | ","
  | ":"
  | "null"
  | "true"
  | "false"
  | "string"
  | "number"
  | "space"
  | "unknown"
  | "end";

/** By jsonc-parser's `SyntaxKind`. Comments and line breaks count as space. */
// deno-fmt-ignore
const TOKENS: Token[] = [
  "unknown", "{", "}", "[", "]", ",", ":", "null", "true", "false", "string", "number",
  "space", "space", "space", "space", "unknown", "end",
];

/** By jsonc-parser's `ScanError`. */
const FAULTS = [undefined, "comment", "string", "number", "escape", "escape", "control"] as const;

export type TokenFault = NonNullable<(typeof FAULTS)[number]>;

/** The tokens of JSON with comments, one at a time. */
export class Tokens {
  token: Token = "space";
  fault?: TokenFault;
  offset = 0;
  length = 0;
  /** Where the token before this one ended. */
  previousEnd = 0;
  readonly #scanner: ReturnType<typeof createScanner>;

  constructor(readonly text: string) {
    this.#scanner = createScanner(text, false);
  }

  get value(): string {
    return this.#scanner.getTokenValue();
  }

  /** The token's text, and for a short one a little of what follows. */
  get ahead(): string {
    return this.text.slice(this.offset, this.offset + Math.max(this.length, 8));
  }

  get isKey(): boolean {
    COLON.lastIndex = this.offset + this.length;
    return COLON.test(this.text);
  }

  /** Undefined unless the token is the first on its line. */
  get indent(): number | undefined {
    const startsLine = /[\r\n]/.test(this.text.slice(this.previousEnd, this.offset));
    return startsLine && this.token !== "end" ? this.columnOf(this.offset) : undefined;
  }

  /** Counts from 0. */
  columnOf(offset: number): number {
    let start = offset;
    while (start > 0 && !"\r\n".includes(this.text[start - 1])) start--;
    return offset - start;
  }

  next(): void {
    this.previousEnd = this.offset + this.length;
    let position = this.previousEnd;
    do {
      // This also passes over the no-break spaces that come with text pasted from a page.
      SPACE.lastIndex = position;
      this.#scanner.setPosition(SPACE.test(this.text) ? SPACE.lastIndex : position);
      this.token = TOKENS[this.#scanner.scan()];
      this.fault = FAULTS[this.#scanner.getTokenError()];
      position = this.#scanner.getPosition();
    } while (this.token === "space" && !this.fault);
    this.offset = this.#scanner.getTokenOffset();
    this.length = Math.min(position, this.text.length) - this.offset;
  }
}

const SPACE = /[\s\u200B]+/y;
const COLON = /\s*:/y;
