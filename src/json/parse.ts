/** JSON with comments and trailing commas, as a tree that keeps every value's place. */
import { quoted } from "#kernel/phrases.ts";
import type { Finding } from "../diagnostics/diagnostic.ts";
import { MAX_FINDINGS } from "../diagnostics/limits.ts";
import { MAX_FILE_BYTES } from "../source/input.ts";
import type { SourceText } from "../source/source_text.ts";
import { describeFault, type Fault, misreadBackslash } from "./faults.ts";
import { type JsonKind, JsonNode, placeAround } from "./node.ts";
import { BracketGuide, type Closer, type Guide, IndentGuide } from "./recovery.ts";
import { type Token, Tokens } from "./tokens.ts";

export { JsonNode, nodeAt, plainValue } from "./node.ts";

const MAX_DEPTH = 64;

const KINDS: Partial<Record<Token, JsonKind>> = {
  "{": "object",
  "[": "array",
  string: "string",
  number: "number",
  true: "boolean",
  false: "boolean",
  null: "null",
};

export interface Parsed {
  /** Absent after a syntax error, and the findings are then only the syntax errors. */
  root?: JsonNode;
  /** A repeated key is a finding, and its first value counts. */
  findings: Finding[];
  /** After a syntax error, the values that are beyond doubt, and the repeated keys among them. */
  salvage?: { root: JsonNode; findings: Finding[] };
}

export function parseJson(source: SourceText): Parsed {
  const brackets = new BracketGuide(new Tokens(source.text));
  const first = new Parser(source, brackets);
  const { root, errors, repeats } = first;
  if (root && source.guess) source.guess = placeAround(root, source.guess);
  if (errors.length === 0) return { root, findings: repeats };
  if (!root || errors.length > MAX_FINDINGS) return { findings: errors };
  const salvage = { root, findings: repeats };
  if (first.isFinished) return { findings: errors, salvage };

  const indents = new IndentGuide(new Tokens(source.text));
  const second = new Parser(source, indents);
  if (indents.isLost) return { findings: [errors[0]] };
  const findings = second.errors;
  const { misfits } = indents.file;
  // A misfit has no message of its own. It is what the brackets stumbled over.
  const known = new Set(findings.map(({ at }) => at.offset));
  findings.push(...errors.filter(({ at }) => !known.has(at.offset)).slice(0, misfits));
  if (second.root && indents.vouchesFor(second.root)) {
    return { findings, salvage: { root: second.root, findings: second.repeats } };
  }
  // A file that only lacks a bracket would still end with one.
  const isCutOff = misfits === 0 && source.text.lastIndexOf("}") < errors[0].at.offset - 1;
  return isCutOff && errors.length === 1 ? { findings, salvage } : { findings };
}

/** Leaves the value that is being read. */
class Derailed extends Error {}

/** One reading of a text. */
class Parser {
  readonly errors: Finding[] = [];
  readonly repeats: Finding[] = [];
  root?: JsonNode;
  /** Whether it kept its place to the end. */
  readonly isFinished: boolean = false;
  readonly #tokens: Tokens;

  constructor(readonly source: SourceText, guide: Guide & { tokens: Tokens }) {
    this.#tokens = guide.tokens;
    try {
      this.#document(guide);
      this.isFinished = true;
    } catch (error) {
      if (!(error instanceof Derailed)) throw error;
      if (this.root) this.root.isPartial = true;
    }
  }

  #document(guide: Guide): void {
    this.#tokens.next();
    if (this.source.isTooLarge) {
      const message = `the file is larger than ${MAX_FILE_BYTES / 2 ** 20} MiB`;
      this.#fail(undefined, { message, help: "check that this is the right file, or split it" });
    }
    if (this.#at("end")) {
      const help = "restore its contents, or remove it";
      this.#fail(undefined, { message: "the file is empty", help });
    }
    this.root = this.#start(undefined, "");
    this.#finish(this.root, guide, 1);
    if (this.#at("end")) return;
    this.#settles(guide);
    this.#expected(undefined, "the end of the file");
  }

  /** The value that starts at this token. */
  #start(parent: JsonNode | undefined, key: string): JsonNode {
    const { token, offset, fault, value } = this.#tokens;
    const kind = KINDS[token];
    if (!kind || fault) this.#expected(parent, "a value");
    const node = new JsonNode(this.source.file, kind, offset, parent, key);
    if (kind === "string") node.scalar = value;
    else if (kind === "number") node.scalar = Number(value);
    else if (kind === "boolean") node.scalar = token === "true";
    return node;
  }

  #finish(node: JsonNode, outer: Guide, depth: number): void {
    if (node.kind === "object" || node.kind === "array") {
      if (depth > MAX_DEPTH) {
        const message = `values are nested deeper than ${MAX_DEPTH} levels`;
        this.#fail(undefined, { message, help: "check that this is the right file" });
      }
      const children: JsonNode[] = [];
      try {
        this.#children(node, children, outer, depth);
      } finally {
        this.#adopt(node, children);
      }
    }
    this.#tokens.next();
    node.length = this.#tokens.previousEnd - node.offset;
  }

  #children(node: JsonNode, children: JsonNode[], outer: Guide, depth: number): void {
    const closer = node.kind === "object" ? "}" : "]";
    this.#tokens.next();
    const guide = outer.inside(node, closer);
    for (let index = 0, settled = 0;; index++) {
      const start = this.#tokens.offset;
      try {
        if (this.#settles(guide)) settled = children.length;
        if (this.#at(closer)) return;
        const child = closer === "}" ? this.#member(node) : this.#start(node, String(index));
        children.push(child);
        this.#finish(child, guide, depth + 1);
        node.isPartial ||= child.isPartial;
        this.#separator(node, guide, closer);
      } catch (error) {
        if (!(error instanceof Derailed)) throw error;
        node.isPartial = true;
        for (const child of children.splice(settled)) {
          child.isPartial = true;
          if (guide.vouchesFor(child)) children.push(child);
          else while ((this.repeats.at(-1)?.at.offset ?? 0) > child.offset) this.repeats.pop();
        }
        settled = children.length;
        if (this.errors.length > MAX_FINDINGS || !guide.resume(start)) throw error;
      }
    }
  }

  #settles(guide: Guide): boolean {
    const verdict = guide.judge();
    if (verdict === "misfits") throw new Derailed();
    return verdict === "settles";
  }

  #member(node: JsonNode): JsonNode {
    if (!this.#at("string")) this.#expected(node, "a key in double quotes");
    const { value: key, offset, length } = this.#tokens;
    this.#tokens.next();
    if (!this.#at(":")) this.#expected(node, "a colon");
    this.#tokens.next();
    const member = this.#start(node, key);
    member.keyOffset = offset;
    member.keyLength = length;
    return member;
  }

  #separator(node: JsonNode, guide: Guide, closer: Closer): void {
    if (this.#at(",")) return this.#tokens.next();
    if (this.#at(closer)) return;
    this.#settles(guide);
    this.#report(node, describeFault(this.#tokens, `a comma or ${closer}`));
    const lacksOnlyComma = this.#at("string") && this.#tokens.isKey === (closer === "}");
    if (!lacksOnlyComma || this.errors.length > MAX_FINDINGS) throw new Derailed();
  }

  #adopt(node: JsonNode, children: JsonNode[]): void {
    if (node.kind === "array") return void (node.items = children);
    const members = new Map<string, JsonNode>();
    for (const child of children) {
      const first = members.get(child.key.trim());
      if (first) this.#repeated(first, child);
      else members.set(child.key.trim(), child);
    }
    node.members = members;
  }

  #repeated(first: JsonNode, again: JsonNode): void {
    if (this.repeats.length > MAX_FINDINGS) return;
    this.repeats.push({
      code: "schema",
      severity: "error",
      message: `the key ${quoted(again.key)} is repeated`,
      reason: "one of the two values would be lost",
      help: "rename one of them, or remove it",
      at: again.keyPlace,
      related: [{ message: "it first stands here", at: first.keyPlace }],
    });
  }

  #at(token: Token): boolean {
    return this.#tokens.token === token && !this.#tokens.fault;
  }

  #expected(within: JsonNode | undefined, expected: string): never {
    this.#fail(within, describeFault(this.#tokens, expected));
  }

  #fail(within: JsonNode | undefined, fault: Fault): never {
    this.#report(within, fault);
    throw new Derailed();
  }

  #report(within: JsonNode | undefined, fault: Fault): void {
    const { token, offset, length, previousEnd } = this.#tokens;
    const span = token === "end" ? { offset: previousEnd, length: 0 } : { offset, length };
    const at = { file: this.source.file, ...span, pointer: within?.pointer ?? "" };
    const misread = this.source.guess && misreadBackslash(this.#tokens);
    this.errors.push({ code: "syntax", severity: "error", ...misread ?? fault, at });
  }
}
