/** Parses a call's arguments and a function's parameters, and holds them to their order. */
import { quoted } from "#kernel/phrases.ts";
import { syntaxError } from "../mistake.ts";
import { parseExpression } from "./expressions.ts";
import { refuseGenerator } from "./operands.ts";
import { MAX_CHAIN, type Tokens } from "./tokens.ts";
import type { Argument, Name, Parameter, Span, Stars } from "./tree.ts";

function parseStars(tokens: Tokens): Stars {
  return (tokens.accept("*", "**")?.kind ?? "") as Stars;
}

function rankOf({ stars, name }: Argument): number {
  return stars ? 1 + stars.length : name ? 1 : 0;
}

export function parseArguments(tokens: Tokens): Argument[] {
  const args: Argument[] = [];
  return tokens.list(")", () => {
    const first = tokens.next;
    const argument: Argument = { stars: parseStars(tokens), value: parseExpression(tokens) };
    if (first.kind === "name" && argument.value.kind === "name" && tokens.accept("=")) {
      argument.name = argument.value;
      argument.value = parseExpression(tokens);
    }
    refuseGenerator(tokens);
    const last = args.at(-1);
    if (last && rankOf(argument) < rankOf(last) + (last.stars ? 1 : 0)) {
      const help = "the order is: positional, name=value, one *args, one **kwargs";
      throw syntaxError(tokens.since(first), "this argument is out of order", help);
    }
    checkNewcomer(args, argument.name, tokens.since(first), "argument");
    return argument;
  }, args);
}

export function parseParameters(tokens: Tokens, closer: string): Parameter[] {
  const parameters: Parameter[] = [];
  let bareStar: Span | undefined;
  tokens.list(closer, () => {
    const first = tokens.next;
    const stars = parseStars(tokens);
    const name = stars === "*" && !tokens.at("name") ? undefined : tokens.name();
    const fallback = !stars && tokens.accept("=") ? parseExpression(tokens) : undefined;
    const last = parameters.at(-1);
    const outOfOrder = parameters.some((earlier) => earlier.stars)
      ? last?.stars === "**" || stars === "*"
      : last?.fallback && !stars && !fallback;
    if (outOfOrder) {
      const help = "the order is: required, name=default, one *args, keyword-only, one **kwargs";
      throw syntaxError(tokens.since(first), "this parameter is out of order", help);
    }
    checkNewcomer(parameters, name, tokens.since(first), "parameter");
    if (stars !== "**") bareStar = name ? undefined : first;
    return { stars, name, fallback };
  }, parameters);
  if (bareStar) {
    throw syntaxError(bareStar, "no parameter follows this `*`", "remove it, or write *args");
  }
  return parameters;
}

function checkNewcomer(
  earlier: { name?: Name }[],
  name: Name | undefined,
  at: Span,
  noun: string,
): void {
  if (earlier.length === MAX_CHAIN) {
    throw syntaxError(at, `there are more than ${MAX_CHAIN} ${noun}s`, "pass a list");
  }
  if (name && earlier.some((other) => other.name?.name === name.name)) {
    throw syntaxError(name, `the ${noun} ${quoted(name.name)} is here twice`, "remove one");
  }
}
