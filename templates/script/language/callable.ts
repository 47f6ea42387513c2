import { Signature } from "./signature.ts";
import { Thing, type Value } from "./values.ts";

/** No result is None. */
export type Result = Value | void | Promise<Value | void>;
export type Body = (...args: Value[]) => Result;

/** A script's own function. */
export class Callable extends Thing {
  readonly type: string = "function";
  readonly name: string;
  readonly signature: Signature;
  readonly body: Body;

  constructor(name: string, signature: Signature, body: Body) {
    super();
    this.name = name;
    this.signature = signature;
    this.body = body;
  }

  override toString(): string {
    return `<function ${this.name}>`;
  }
}

export class Builtin extends Callable {
  override readonly type = "builtin_function_or_method";
  /** The type of the value that it is a method of. */
  owner: string | undefined;

  override toString(): string {
    if (!this.owner) return `<built-in function ${this.name}>`;
    return `<built-in method ${this.name} of ${this.owner} value>`;
  }
}

/** Built-ins by name. Each has its parameters, as in `"x, start?"`, and its body. */
export type Methods<Self> = Record<string, Method<Self>>;
export type Method<Self> = [parameters: string, body: (self: Self, ...args: Value[]) => Result];

const signatures = new Map<string, Signature>();

/** Only parameters that follow a `/` or a `*` can be given by name. */
export function signatureOf(parameters: string): Signature {
  let signature = signatures.get(parameters);
  if (!signature) {
    const list = parameters ? parameters.split(", ") : [];
    signature = new Signature(/[/*]/.test(parameters) ? list : [...list, "/"]);
    signatures.set(parameters, signature);
  }
  return signature;
}

export function bound<Self>(
  self: Self,
  name: string,
  method: Method<Self>,
  owner?: string,
): Builtin {
  const result = new Builtin(name, signatureOf(method[0]), (...args) => method[1](self, ...args));
  result.owner = owner;
  return result;
}

export function allBound<Self>(
  self: Self,
  methods: Methods<Self>,
  owner?: string,
): [string, Value][] {
  return Object.entries(methods).map(([name, method]) => [name, bound(self, name, method, owner)]);
}
