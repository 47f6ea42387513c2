import { quoted } from "#kernel/phrases.ts";
import { type ParseError, syntaxError } from "../mistake.ts";
import { type Token, tokenize } from "./lexer.ts";
import { type Expression, type Name, operandsOf, type Span } from "./tree.ts";

/** Blocks, brackets and prefix operators inside one another. */
const MAX_NESTING = 64;
/** Chains such as `a + b + c`, and `elif`s, are flat in a script but nest in TypeScript. */
export const MAX_CHAIN = 255;

const DESCRIPTIONS: Record<string, string> = {
  newline: "the end of the line",
  indent: "an indented line",
  outdent: "the end of the block",
  end: "the end of the file",
};

/** The parser's view of the script: one token ahead, and the limits on nesting. */
export class Tokens {
  readonly #source: Generator<Token, never>;
  readonly #heights = new Map<Expression, number>();
  #nesting = 0;
  #end = 0;
  next: Token;

  constructor(text: string) {
    this.#source = tokenize(text);
    this.next = this.#source.next().value;
  }

  at(...kinds: string[]): boolean {
    return kinds.includes(this.next.kind);
  }

  take(): Token {
    const token = this.next;
    this.#end = token.end;
    this.next = this.#source.next().value;
    return token;
  }

  accept(...kinds: string[]): Token | undefined {
    return this.at(...kinds) ? this.take() : undefined;
  }

  expect(kind: string, help = `add \`${kind}\` before this`): Token {
    if (!this.at(kind)) throw this.unexpected(DESCRIPTIONS[kind] ?? `\`${kind}\``, help);
    return this.take();
  }

  name(): Name {
    if (!this.at("name")) throw this.unexpected("a name", "a name is letters, digits and `_`");
    const { text, start, end, line } = this.take();
    return { kind: "name", name: text, start, end, line };
  }

  unexpected(wanted: string, help: string): ParseError {
    const found = DESCRIPTIONS[this.next.kind] ?? quoted(this.next.text);
    return syntaxError(this.next, `expected ${wanted}, but found ${found}`, help);
  }

  /** From the start of `first` to the last token taken. */
  since(first: Span, line = first.line): Span {
    return { start: first.start, end: this.#end, line };
  }

  /** Items with commas between them, and perhaps one after, up to and with `closer`. */
  list<Item>(closer: string, item: () => Item, items: Item[] = []): Item[] {
    while (!this.at(closer)) {
      if (items.length > 0 && !this.accept(",")) {
        throw this.unexpected(`\`,\` or \`${closer}\``, `add a comma or \`${closer}\` before this`);
      }
      if (!this.at(closer)) items.push(item());
    }
    this.take();
    return items;
  }

  nested<Result>(parse: () => Result): Result {
    if (++this.#nesting > MAX_NESTING) {
      const message = `this is nested more than ${MAX_NESTING} deep`;
      throw syntaxError(this.next, message, "move a part into a variable or a function");
    }
    const result = parse();
    this.#nesting--;
    return result;
  }

  /** Keeps the tree low enough for everything that walks it later, the JavaScript engine too. */
  built<Node extends Expression>(node: Node, inner: (Expression | undefined)[] = []): Node {
    const highest = [...operandsOf(node), ...inner]
      .reduce((most, part) => Math.max(most, part && this.#heights.get(part) || 0), 0);
    const height = highest + (node.kind === "comprehension" ? node.clauses.length : 1);
    if (height > MAX_CHAIN) {
      const message = `this expression chains more than ${MAX_CHAIN} operations`;
      throw syntaxError(node, message, "move a part into a variable");
    }
    this.#heights.set(node, height);
    return node;
  }
}
