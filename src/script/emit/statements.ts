import { printable } from "#kernel/phrases.ts";
import type { Resolution } from "../resolver.ts";
import type { Branch, Span, Statement } from "../syntax/tree.ts";
import { emitAssignment, emitLoop, emitUpdate } from "./assignments.ts";
import { block, Context, literal, operation } from "./context.ts";
import { emitCondition, emitExpression, emitFunction } from "./expressions.ts";

const LONGEST_ECHO = 72;

/**
 * The script as a function of the proxy, `$`. It needs no annotation to pass as strict TypeScript,
 * so `run` gives the engine the very text that `script` writes.
 */
export function emitScript(source: string, script: Statement[], resolution: Resolution): string {
  const context = new Context(source, resolution);
  const names = [...resolution.builtins].sort();
  const builtins = names.length > 0 ? [`const { ${names.join(", ")} } = $.builtins;`] : [];
  const lines = context.scoped(resolution.file, () => emitBlock(script, context));
  return block(script.length > 0 ? "async ($) =>" : "async () =>", [...builtins, ...lines]);
}

function emitBlock(statements: Statement[], context: Context): string[] {
  return statements.flatMap((statement) => {
    context.line = statement.line;
    const heading = `$.at(${statement.line}); ${echo(statement, context)}`;
    return [heading, ...emitStatement(statement, context)];
  });
}

/** The script's own words, as a comment. */
function echo({ start, end }: Span, { source }: Context): string {
  const text = source.slice(start, Math.min(end, start + LONGEST_ECHO)).split(/[\r\n]/, 1)[0];
  return `// ${printable(text).toWellFormed()}${text.length < end - start ? " ..." : ""}`;
}

function emitStatement(node: Statement, context: Context): string[] {
  switch (node.kind) {
    case "load":
      return node.symbols.map(({ local, exported }) =>
        context.assignment(local, operation("load", literal(exported.name)))
      );
    case "expression":
      // A string alone is a function's description, and JavaScript would read it as a directive.
      return node.value.kind === "literal" ? [] : [`${emitExpression(node.value, context)};`];
    case "assign":
      return emitAssignment(node.target, emitExpression(node.value, context), context);
    case "update":
      return emitUpdate(node.target, node.operator, node.value, context);
    case "def": {
      const scope = context.resolution.scopes.get(node)!;
      // `noImplicitReturns` wants a result on every path, or on none.
      const ending = mayReturn(node.body) && !alwaysReturns(node.body) ? ["return null;"] : [];
      const emitBody = (head: string): string =>
        block(head, [...context.scoped(scope, () => emitBlock(node.body, context)), ...ending]);
      const code = emitFunction(node.name.name, node.parameters, context, emitBody);
      return [context.assignment(node.name, code)];
    }
    case "if": {
      const branches = node.branches.map((branch, place) =>
        emitBranch("if", place > 0 ? `$.at(${branch.line}) && ` : "", branch, context)
      );
      const chain = branches.join(" else ");
      if (node.otherwise.length === 0) return [chain];
      return [block(`${chain} else`, emitBlock(node.otherwise, context))];
    }
    case "while":
      return [emitBranch("while", `await $.turn(${node.line}) && `, node, context)];
    case "for":
      return [emitLoop(node.target, node.items, context, () => emitBlock(node.body, context))];
    case "return":
      return [`return ${node.value ? emitExpression(node.value, context) : "null"};`];
    case "break":
    case "continue":
      return [`${node.kind};`];
    case "pass":
      return [];
  }
}

function mayReturn(statements: Statement[]): boolean {
  return statements.some((node) => {
    if (node.kind === "if") return blocksOf(node).some(mayReturn);
    return node.kind === "for" || node.kind === "while"
      ? mayReturn(node.body)
      : node.kind === "return";
  });
}

function alwaysReturns(statements: Statement[]): boolean {
  return statements.some((node) =>
    node.kind === "if" ? blocksOf(node).every(alwaysReturns) : node.kind === "return"
  );
}

function blocksOf({ branches, otherwise }: Statement & { kind: "if" }): Statement[][] {
  return [...branches.map(({ body }) => body), otherwise];
}

function emitBranch(word: string, notesLine: string, branch: Branch, context: Context): string {
  context.line = branch.line;
  const condition = notesLine + emitCondition(branch.test, context);
  return block(`${word} (${condition})`, emitBlock(branch.body, context));
}
