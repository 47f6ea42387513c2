import { printable } from "#kernel/phrases.ts";
import { CONSTANTS } from "../names.ts";
import type { Resolution } from "../resolver.ts";
import type { Scope, Variable } from "../scopes.ts";
import type { Name } from "../syntax/tree.ts";

const WIDTH = 80;
const JAVASCRIPT_WORDS = new Set(
  `arguments case catch const debugger default delete do enum eval export extends false function
  implements instanceof interface let new null of package private protected public static super
  switch this throw true typeof undefined using var void`.split(/\s+/),
);

/** A string as a JavaScript literal on one line. */
export function literal(text: string): string {
  return printable(JSON.stringify(text));
}

export function indented(lines: string[]): string {
  return lines.join("\n").replace(/^(?=.)/gm, "  ");
}

export function block(heading: string, lines: string[]): string {
  return lines.length === 0 ? `${heading} {}` : `${heading} {\n${indented(lines)}\n}`;
}

/** Items between brackets: on one line if they fit, or if only the last one's block runs on. */
export function enclosed(open: string, items: string[], close: string): string {
  const line = open + items.join(", ") + close;
  const fits = line.split("\n", 1)[0].length <= WIDTH &&
    items.slice(0, -1).every((item) => !item.includes("\n"));
  if (fits || items.length < 2) return line;
  return `${open}\n${indented(items.map((item) => `${item},`))}\n${close}`;
}

/** A call of one of the proxy's operations. */
export function operation(name: string, ...args: string[]): string {
  return enclosed(`$.${name}(`, args, ")");
}

/** What the emitter knows as it goes through a script, in the order that the script runs. */
export class Context {
  /** The line that the running script has noted at this point, if that is certain. */
  line: number | undefined;
  #lineChanges = 0;
  #temporaries: string[] = [];
  #temporaryCount = 0;

  constructor(readonly source: string, readonly resolution: Resolution) {}

  /** Wraps the last operand of something that can fail, so that an error names `line`. */
  on(line: number, code: string): string {
    if (this.line === line) return code;
    this.line = line;
    this.#lineChanges++;
    return operation("on", String(line), code);
  }

  /** Emits code that may not run. */
  perhaps<Code>(emit: () => Code): Code {
    const before = this.#lineChanges;
    const code = emit();
    if (this.#lineChanges !== before) this.line = undefined;
    return code;
  }

  /** Emits code that runs when its function is called, and not here. */
  later<Code>(emit: () => Code): Code {
    const [line, changes] = [this.line, this.#lineChanges];
    this.line = undefined;
    const code = emit();
    [this.line, this.#lineChanges] = [line, changes];
    return code;
  }

  /** A scope's lines, after the declarations that they need. */
  scoped(scope: Scope, emit: () => string[]): string[] {
    const outer = this.#temporaries;
    this.#temporaries = [];
    const lines = emit();
    const declarations = [...scope.variables.values()]
      .filter((variable) => !variable.isParameter && !this.#isConstant(variable))
      .map((variable) => this.#declaration("let", variable, "$.unset"))
      .concat(this.#temporaries.map((name) => `let ${name} = $.unset;`));
    this.#temporaries = outer;
    return [...declarations, ...lines];
  }

  temporary(): string {
    const name = `$${++this.#temporaryCount}`;
    this.#temporaries.push(name);
    return name;
  }

  nameOf(node: Name): string {
    const variable = this.resolution.variables.get(node);
    if (variable) return this.#spell(variable);
    return CONSTANTS.has(node.name) ? String(CONSTANTS.get(node.name)) : node.name;
  }

  /** An assignment, which is also the declaration if the variable has no other. */
  assignment(node: Name, code: string): string {
    const variable = this.resolution.variables.get(node)!;
    if (this.#isConstant(variable)) return this.#declaration("const", variable, code);
    return `${this.#spell(variable)} = ${code};`;
  }

  /** Starlark allows a variable that nothing reads, which `noUnusedLocals` doesn't. */
  #declaration(word: "let" | "const", variable: Variable, code: string): string {
    const name = this.#spell(variable);
    return `${word} ${name} = ${code};${variable.isRead ? "" : ` void ${name};`}`;
  }

  #isConstant({ assignments, isDefinedOutright, mayBeUnset }: Variable): boolean {
    return assignments === 1 && isDefinedOutright === true && !mayBeUnset;
  }

  /** A script's names have no `$`, so these spellings collide with none. */
  #spell({ name, scope, isParameter, isRead }: Variable): string {
    if (isParameter && !isRead) return `_$${name}`;
    // A comprehension's first operand means the outer variable, though it is emitted inside.
    const outer = scope.kind === "comprehension" ? scope.parent?.find(name) : undefined;
    if (outer) return `${this.#spell(outer)}$`;
    const hidesBuiltin = scope.kind === "comprehension" && this.resolution.builtins.has(name);
    return hidesBuiltin || JAVASCRIPT_WORDS.has(name) ? `${name}$` : name;
  }
}
