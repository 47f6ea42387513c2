/** JSON with comments and trailing commas, as a tree that keeps every value's place. */
import type { Finding, Place } from "../diagnostics/diagnostic.ts";
import { MAX_FINDINGS } from "../diagnostics/limits.ts";
import { quoted } from "../../templates/runtime/kernel/phrases.ts";
import { MAX_FILE_BYTES } from "../source/input.ts";
import type { SourceText } from "../source/source_text.ts";
import { describeFault, type Fault } from "./faults.ts";
import { JsonNode } from "./node.ts";
import { Tokens } from "./tokens.ts";

export { JsonNode, nodeAt, plainValue } from "./node.ts";

const MAX_DEPTH = 64;

/** There is no `root` after a syntax error. A repeated key is a finding, and its first value counts. */
export function parseJson(source: SourceText): { root?: JsonNode; findings: Finding[] } {
  const parser = new Parser(source);
  try {
    return { root: parser.document(), findings: parser.findings };
  } catch (error) {
    if (!(error instanceof SyntaxFault)) throw error;
    return { findings: [{ code: "syntax", severity: "error", ...error.fault, at: error.at }] };
  }
}

class SyntaxFault extends Error {
  constructor(readonly fault: Fault, readonly at: Place) {
    super(fault.message);
  }
}

class Parser {
  readonly findings: Finding[] = [];
  readonly #tokens: Tokens;

  constructor(readonly source: SourceText) {
    this.#tokens = new Tokens(source.text);
  }

  document(): JsonNode {
    this.#tokens.next();
    if (this.source.isTooLarge) {
      const message = `the file is larger than ${MAX_FILE_BYTES / 2 ** 20} MiB`;
      this.#fail(undefined, { message, help: "check that this is the right file, or split it" });
    }
    if (this.#at("end")) {
      const help = "restore its contents, or remove it";
      this.#fail(undefined, { message: "the file is empty", help });
    }
    const root = this.#value(undefined, "", 1);
    if (!this.#at("end")) this.#expected(undefined, "the end of the file");
    return root;
  }

  #value(parent: JsonNode | undefined, key: string, depth: number): JsonNode {
    const { token, offset, fault } = this.#tokens;
    let node: JsonNode;
    if (token === "{" || token === "[") {
      if (depth > MAX_DEPTH) {
        const message = `values are nested deeper than ${MAX_DEPTH} levels`;
        this.#fail(undefined, { message, help: "check that this is the right file" });
      }
      node = new JsonNode(
        this.source.file,
        token === "{" ? "object" : "array",
        offset,
        parent,
        key,
      );
      this.#tokens.next();
      if (token === "{") this.#members(node, depth);
      else this.#items(node, depth);
    } else if (!fault && (token === "string" || token === "number")) {
      node = new JsonNode(this.source.file, token, offset, parent, key);
      node.scalar = token === "string" ? this.#tokens.value : Number(this.#tokens.value);
    } else if (token === "true" || token === "false") {
      node = new JsonNode(this.source.file, "boolean", offset, parent, key);
      node.scalar = token === "true";
    } else if (token === "null") {
      node = new JsonNode(this.source.file, "null", offset, parent, key);
    } else {
      this.#expected(parent, "a value");
    }
    this.#tokens.next();
    node.length = this.#tokens.previousEnd - offset;
    return node;
  }

  #members(node: JsonNode, depth: number): void {
    const members = new Map<string, JsonNode>();
    node.members = members;
    while (!this.#at("}")) {
      if (!this.#at("string")) this.#expected(node, "a key in double quotes");
      const { value: key, offset, length } = this.#tokens;
      this.#tokens.next();
      if (!this.#at(":")) this.#expected(node, "a colon");
      this.#tokens.next();
      const member = this.#value(node, key, depth + 1);
      member.keyOffset = offset;
      member.keyLength = length;
      const first = members.get(key.trim());
      if (first) this.#repeated(first, member);
      else members.set(key.trim(), member);
      this.#separator(node, "}");
    }
  }

  #items(node: JsonNode, depth: number): void {
    const items: JsonNode[] = [];
    node.items = items;
    while (!this.#at("]")) {
      items.push(this.#value(node, String(items.length), depth + 1));
      this.#separator(node, "]");
    }
  }

  #separator(node: JsonNode, closer: "}" | "]"): void {
    if (this.#at(",")) this.#tokens.next();
    else if (!this.#at(closer)) this.#expected(node, `a comma or ${closer}`);
  }

  #repeated(first: JsonNode, again: JsonNode): void {
    if (this.findings.length > MAX_FINDINGS) return;
    this.findings.push({
      code: "schema",
      severity: "error",
      message: `the key ${quoted(again.key)} is repeated`,
      reason: "one of the two values would be lost",
      help: "rename one of them, or remove it",
      at: again.keyPlace,
      related: [{ message: "it first stands here", at: first.keyPlace }],
    });
  }

  #at(token: Tokens["token"]): boolean {
    return this.#tokens.token === token && !this.#tokens.fault;
  }

  #expected(within: JsonNode | undefined, expected: string): never {
    this.#fail(within, describeFault(this.#tokens, expected));
  }

  #fail(within: JsonNode | undefined, fault: Fault): never {
    const { token, offset, length, previousEnd } = this.#tokens;
    const at = token === "end" ? { offset: previousEnd, length: 0 } : { offset, length };
    throw new SyntaxFault(fault, { file: this.source.file, ...at, pointer: within?.pointer ?? "" });
  }
}
