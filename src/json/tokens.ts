/**
 * The tokens of JSON with comments. A test holds them to those of jsonc-parser, which isn't used
 * itself because loading any npm package adds a tenth to a whole check.
 */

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
  | "unknown"
  | "end";

export type TokenFault = "comment" | "string" | "number" | "escape" | "control";

/** One token at a time. */
export class Tokens {
  token: Token = "end";
  fault?: TokenFault;
  offset = 0;
  length = 0;
  /** Where the token before this one ended. */
  previousEnd = 0;

  constructor(readonly text: string) {}

  /** Of a string or a number that has no fault. */
  get value(): string {
    const written = this.text.slice(this.offset, this.offset + this.length);
    if (this.token !== "string" || this.fault) return written;
    return written.includes("\\") ? JSON.parse(written) : written.slice(1, -1);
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
    this.offset = this.previousEnd;
    while (this.#match(SPACE)) this.offset += this.length;
    const { text, offset } = this;
    const first = text[offset];
    this.fault = undefined;
    this.length = 1;
    if (first === undefined) [this.token, this.length] = ["end", 0];
    else if ("{}[],:".includes(first)) this.token = first as Token;
    else if (first === '"') this.#string();
    else if (this.#match(NUMBER)) {
      this.token = "number";
      if (!"0123456789".includes(text[offset + this.length - 1])) this.fault = "number";
    } else if (text.startsWith("/*", offset)) {
      [this.token, this.fault, this.length] = ["unknown", "comment", text.length - offset];
    } else {
      const word = this.#match(WORD) && text.slice(offset, offset + this.length);
      this.token = word === "true" || word === "false" || word === "null" ? word : "unknown";
    }
  }

  #match(pattern: RegExp): boolean {
    pattern.lastIndex = this.offset;
    const matches = pattern.test(this.text);
    if (matches) this.length = pattern.lastIndex - this.offset;
    return matches;
  }

  #string(): void {
    const { text } = this;
    let end = this.offset + 1;
    for (; end < text.length && !'"\r\n'.includes(text[end]); end++) {
      if (text[end] < " ") this.fault = "control";
      if (text[end] === "\\" && !ESCAPE.test(text.slice(++end, end + 5))) this.fault = "escape";
    }
    if (text[end] === '"') end++;
    else this.fault = "string";
    this.token = "string";
    this.length = Math.min(end, text.length) - this.offset;
  }
}

/** This also passes over the no-break spaces that come with text pasted from a page. */
const SPACE = /[\s\u200B]+|\/\/[^\r\n]*|\/\*[^]*?\*\//y;
/** It takes in a point or an exponent that has no digits after it. */
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.(?!\d)|(?:\.\d+)?(?:[eE][+-]?\d*)?)/y;
const WORD = /(?!-)[^ \t\r\n{}[\]",:/]+/y;
const ESCAPE = /^(?:["\\/bfnrt]|u[\dA-Fa-f]{4})/;
const COLON = /\s*:/y;
