/** Finds what each name means, and the statements that stand where they may not. */
import { quoted } from "#kernel/phrases.ts";
import type { Finding } from "../diagnostics/diagnostic.ts";
import { MAX_FINDINGS } from "../diagnostics/limits.ts";
import { didYouMean, nearest } from "../diagnostics/nearest.ts";
import { mistake } from "./mistake.ts";
import { BUILTIN_NAMES, CONSTANTS, MODULE } from "./names.ts";
import { Certainty, Scope, type Variable } from "./scopes.ts";
import {
  type Comprehension,
  type Expression,
  type Load,
  type Name,
  operandsOf,
  type Parameter,
  type Statement,
  type Target,
} from "./syntax/tree.ts";

/** Many more would not fit in one frame of the JavaScript engine's stack. */
const MAX_VARIABLES = 50_000;

const HABITS = new Map([
  ["true", "write True"],
  ["false", "write False"],
  ["null", "write None"],
  ["gpio", `begin the script with load("${MODULE.name}", "gpio")`],
  ["time", "to wait, call sleep_ms(milliseconds)"],
]);

export class Resolution {
  readonly file = new Scope("file");
  /** By the `def`, lambda or comprehension. */
  readonly scopes = new Map<Statement | Expression, Scope>();
  /** A name that is not here is predeclared. */
  readonly variables = new Map<Name, Variable>();
  /** The uses that must check that their variable has a value. */
  readonly unsure = new Set<Name>();
  readonly builtins = new Set<string>();
  readonly expressions: Expression[] = [];
  readonly findings: Finding[] = [];
  loadsGpio = false;
  readonly #certain = new Certainty();

  constructor(script: Statement[]) {
    this.file.declareAll(script);
    for (const statement of script) {
      if (statement.kind === "load") this.#load(statement);
      else this.#statement(statement, this.file, false);
    }
  }

  #report(...details: Parameters<typeof mistake>): void {
    this.findings.push(mistake(...details));
  }

  #load(load: Load): void {
    const known = load.module.name === MODULE.name;
    this.loadsGpio ||= known;
    if (!known) {
      const message = `there is no module ${quoted(load.module.name)}`;
      const help = `the only module is "${MODULE.name}": a script can't read files`;
      this.#report("unknown-name", load.module, message, help);
    }
    for (const { local, exported } of load.symbols) {
      if (known && !MODULE.exports.includes(exported.name)) {
        const help = didYouMean(exported.name, MODULE.exports, "load");
        this.#report(
          "unknown-name",
          exported,
          `${MODULE.name} has no ${quoted(exported.name)}`,
          help,
        );
      }
      this.#assign(local, this.file, load);
    }
  }

  #statement(node: Statement, scope: Scope, inLoop: boolean): void {
    const block = (body: Statement[], looping = inLoop): void =>
      body.forEach((statement) => this.#statement(statement, scope, looping));
    if (node.kind === "update") this.#expression(node.target, scope);
    if ("value" in node && node.value) this.#expression(node.value, scope);
    switch (node.kind) {
      case "update":
        return node.target.kind === "name" ? this.#assign(node.target, scope) : undefined;
      case "assign":
        return this.#assign(node.target, scope);
      case "def":
        node.parameters.forEach(({ fallback }) => fallback && this.#expression(fallback, scope));
        return this.#def(node, scope);
      case "if":
        node.branches.forEach(({ test }) => this.#expression(test, scope));
        return this.#certain.oneOf(
          [...node.branches, { body: node.otherwise }].map(({ body }) => () => block(body)),
        );
      case "for":
      case "while":
        this.#expression(node.kind === "for" ? node.items : node.test, scope);
        return void this.#certain.perhaps(() => {
          if (node.kind === "for") this.#assign(node.target, scope);
          block(node.body, true);
        });
      case "load":
        return this.#report("syntax", node, "`load` is inside a block", "move it to the top");
      case "return":
        if (scope.kind === "function") return;
        return this.#report("syntax", node, "`return` is outside a function", "put it in a `def`");
      case "break":
      case "continue":
        if (!inLoop) {
          this.#report("syntax", node, `\`${node.kind}\` is outside a loop`, "remove it");
        }
    }
  }

  #def(node: Statement & { kind: "def" }, scope: Scope): void {
    this.#assign(node.name, scope);
    this.#function(node, scope, (inner) => {
      inner.declareAll(node.body);
      node.body.forEach((statement) => this.#statement(statement, inner, false));
    });
  }

  #function(
    node: (Statement | Expression) & { parameters: Parameter[] },
    outer: Scope,
    walkBody: (scope: Scope) => void,
  ): void {
    const scope = new Scope("function", outer);
    this.scopes.set(node, scope);
    this.#certain.perhaps(() => {
      for (const name of node.parameters.flatMap(({ name }) => name ?? [])) {
        scope.declare(name).isParameter = true;
        this.#assign(name, scope);
      }
      walkBody(scope);
    });
  }

  #assign(target: Target, scope: Scope, load?: Load): void {
    if (target.kind === "index") return this.#expression(target, scope);
    if (target.kind === "unpack") {
      return target.targets.forEach((part) => this.#assign(part, scope));
    }
    const variable = scope.find(target.name)!;
    if (variable.loaded && !load) {
      const message = `${quoted(target.name)} is loaded, so it can't be assigned to`;
      this.#report("syntax", target, message, "choose another name");
    }
    if (variable.place === MAX_VARIABLES) {
      const message = `there are more than ${MAX_VARIABLES} variables here`;
      this.#report("syntax", target, message, "keep the values in a list or a dict");
    }
    this.variables.set(target, variable);
    this.#certain.add(variable);
  }

  #expression(node: Expression, scope: Scope): void {
    this.expressions.push(node);
    for (const operand of operandsOf(node)) this.#expression(operand, scope);
    if (node.kind === "name") this.#use(node, scope);
    if (node.kind === "comprehension") this.#comprehension(node, new Scope("comprehension", scope));
    if (node.kind === "lambda") {
      this.#function(node, scope, (inner) => this.#expression(node.body, inner));
    }
  }

  #comprehension(node: Comprehension, scope: Scope): void {
    this.scopes.set(node, scope);
    node.clauses.forEach(({ target }) => target && scope.declareTarget(target));
    this.#certain.perhaps(() => {
      node.clauses.forEach(({ target, value }, place) => {
        if (place > 0) this.#expression(value, scope);
        if (target) this.#assign(target, scope);
      });
      if (node.key) this.#expression(node.key, scope);
      this.#expression(node.value, scope);
    });
  }

  #use(node: Name, scope: Scope): void {
    const variable = scope.find(node.name);
    if (variable) {
      this.variables.set(node, variable);
      variable.isRead = true;
      if (this.#certain.has(variable)) return;
      variable.mayBeUnset = true;
      this.unsure.add(node);
    } else if (BUILTIN_NAMES.includes(node.name)) this.builtins.add(node.name);
    else if (!CONSTANTS.has(node.name) && this.findings.length < MAX_FINDINGS) {
      const near = nearest(node.name, [...scope.names(), ...BUILTIN_NAMES, ...CONSTANTS.keys()]);
      const help = HABITS.get(node.name) ??
        (near ? `did you mean ${quoted(near)}?` : "assign it a value, or define it with `def`");
      this.#report("unknown-name", node, `${quoted(node.name)} is not defined`, help);
    }
  }
}
