/** Where the parser can go on after a syntax error, and which of the values before it still stand. */
import { CONFLICT_MARKER } from "./faults.ts";
import type { JsonNode } from "./node.ts";
import type { Token, Tokens } from "./tokens.ts";

export type Closer = "}" | "]";

/** A way to tell the members of one object or list apart. */
export interface Guide {
  /** The guide to a value inside, whose opening bracket has just been passed. */
  inside(node: JsonNode, closer: Closer): Guide;
  /** Whether the token, between members, shows the earlier ones to be whole, or is out of place. */
  judge(): "settles" | "fits" | "misfits";
  /** Whether the settled members of an object or list still stand, with a fault beside it. */
  vouchesFor(node: JsonNode): boolean;
  /** Skips to a member after `start`, or to the closer. False if there is none to be sure of. */
  resume(start: number): boolean;
}

const NESTING: Partial<Record<Token, number>> = { "{": 1, "[": 1, "}": -1, "]": -1 };
const KEY_LIKE: readonly Token[] = ["string", "unknown"];
/** No entry is this long, and a file that is not a pinout at all is refused sooner. */
const LONGEST_SKIP = 16 * 1024;

/** Takes the brackets at their word, until there is a sign that one is missing or stray. */
export class BracketGuide implements Guide {
  constructor(
    readonly tokens: Tokens,
    readonly closer?: Closer,
    readonly file: { isLost: boolean } = { isLost: false },
  ) {}

  inside(_node: JsonNode, closer: Closer): Guide {
    return new BracketGuide(this.tokens, closer, this.file);
  }

  /** A number may be the rest of one with a comma in it. */
  judge(): "settles" | "fits" {
    return this.tokens.token === "number" ? "fits" : "settles";
  }

  vouchesFor(node: JsonNode): boolean {
    return node.kind === "object" || node.kind === "array";
  }

  resume(start: number): boolean {
    // A key where a value should be means that the bracket between them may be missing.
    this.file.isLost ||= this.tokens.token === ":" || !this.#skip(start);
    return !this.file.isLost;
  }

  #skip(start: number): boolean {
    const { tokens, closer } = this;
    const isRemark = /[#/*]/.test(tokens.ahead[0]);
    const limit = tokens.offset + LONGEST_SKIP;
    for (let depth = 0, followsComma = false; tokens.offset < limit; tokens.next()) {
      const { token, fault, offset, ahead } = tokens;
      // An unclosed string may have swallowed brackets.
      if (token === "end" || fault === "string" || CONFLICT_MARKER.test(ahead)) return false;
      const mayStart = (followsComma && !isRemark) || tokens.indent !== undefined;
      if (depth === 0 && NESTING[token] === -1) return token === closer;
      if (depth === 0 && offset > start && mayStart && (closer === "]" || tokens.isKey)) {
        return true;
      }
      depth += NESTING[token] ?? 0;
      followsComma = token === ",";
    }
    return false;
  }
}

/**
 * Goes by indentation, for a file whose brackets can't be trusted. Only a block has members to be
 * sure of: each starts a line, and the closer stands under the start of the block's own line.
 */
export class IndentGuide implements Guide {
  constructor(
    readonly tokens: Tokens,
    readonly closer?: Closer,
    readonly margin = 0,
    /** The indentation of a block's members. */
    readonly indent?: number,
    readonly file: { blocks: Set<JsonNode>; misfits: number } = { blocks: new Set(), misfits: 0 },
  ) {}

  /** One misfit is the bracket at fault. More mean that the indentation doesn't show the nesting. */
  get isLost(): boolean {
    return this.file.misfits > 1;
  }

  inside(node: JsonNode, closer: Closer): Guide {
    const { tokens, file } = this;
    const margin = node.parent ? this.indent ?? this.margin : tokens.columnOf(node.offset);
    const isBlock = (tokens.indent ?? 0) > margin;
    if (isBlock) file.blocks.add(node);
    return new IndentGuide(tokens, closer, margin, isBlock ? tokens.indent : undefined, file);
  }

  judge(): "settles" | "fits" | "misfits" {
    const { token, indent } = this.tokens;
    const closes = token === this.closer;
    if (this.indent === undefined) {
      if (this.closer && ((indent ?? Infinity) > this.margin || closes)) return "fits";
    } else if (token === "end" || indent === (closes ? this.margin : this.indent)) return "settles";
    else if (indent === undefined && !closes) return "fits";
    this.file.misfits++;
    return "misfits";
  }

  vouchesFor(node: JsonNode): boolean {
    return this.file.blocks.has(node);
  }

  resume(start: number): boolean {
    const { tokens, margin } = this;
    const limit = Math.min(tokens.offset + LONGEST_SKIP, tokens.text.length);
    for (; this.indent !== undefined && !this.isLost && tokens.offset < limit; tokens.next()) {
      const { token, offset, indent = Infinity } = tokens;
      if (indent <= margin) return indent === margin && token === this.closer;
      // The block's first line was deeper than its members are.
      if (indent < this.indent) this.file.misfits = Infinity;
      const mayStart = this.closer === "]"
        ? NESTING[token] !== -1 && !tokens.isKey
        : KEY_LIKE.includes(token);
      if (indent === this.indent && offset > start && mayStart) return true;
    }
    return false;
  }
}
