/** All flag parsing is here, so that another parser is one edit away. */

import type { parseArgs, ParseArgsConfig } from "node:util";
import { quoted } from "#kernel/phrases.ts";
import { didYouMean } from "../diagnostics/nearest.ts";
import { UsageError } from "../diagnostics/usage_error.ts";
import type { Arguments, Command, Flag } from "./command.ts";

type Token = NonNullable<ReturnType<typeof parseArgs>["tokens"]>[number];

async function tokensOf(
  args: readonly string[],
  options: ParseArgsConfig["options"],
): Promise<Token[]> {
  // The parser is slow to load, and most runs have no flag.
  if (!args.some((word) => word.startsWith("-"))) {
    return args.map((value, index) => ({ kind: "positional", value, index }));
  }
  const { parseArgs } = await import("node:util");
  return parseArgs({
    args: [...args],
    options,
    strict: false,
    allowPositionals: true,
    tokens: true,
  }).tokens;
}

export async function parseFlags(
  name: string,
  command: Command,
  argv: readonly string[],
): Promise<Arguments> {
  const flags: Record<string, Flag> = { ...command.flags, help: { help: "" } };
  const options = Object.fromEntries(
    Object.entries(flags).map(([key, { value }]) => [
      key,
      {
        type: value ? "string" as const : "boolean" as const,
        ...(key === "help" && { short: "h" }),
      },
    ]),
  );
  const args = {
    positionals: [] as string[],
    values: {} as Arguments["values"],
    switches: new Set<string>(),
    names: [] as string[],
  };
  let takesNames = false;
  for (const token of await tokensOf(argv, options)) {
    if (token.kind === "positional") {
      const isName = takesNames && !/\.jsonc?$/i.test(token.value);
      (isName ? args.names : args.positionals).push(token.value);
    }
    if (token.kind !== "option") continue;
    const flag = Object.hasOwn(flags, token.name) ? flags[token.name] : undefined;
    if (!flag) {
      const known = Object.keys(flags).map((key) => `--${key}`);
      throw new UsageError(
        `${name} has no flag ${quoted(token.rawName)}`,
        didYouMean(token.rawName, known, "use"),
      );
    }
    takesNames = flag.names !== undefined;
    if (flag.value) {
      const value = valueOf(token.rawName, flag, token.value);
      args.values[token.name] = merged(token.rawName, flag, args.values[token.name], value);
    } else args.switches.add(token.name);
    if (flag.value || token.value === undefined) continue;
    if (!takesNames) throw new UsageError(`${token.rawName} takes no value`);
    args.names.push(token.value);
  }
  if (args.positionals.length > command.maxPositionals && !args.switches.has("help")) {
    const extra = quoted(args.positionals[command.maxPositionals]);
    throw new UsageError(
      `${name} has no use for ${extra}`,
      `usage: anypin ${name} ${command.usage}`.trim(),
    );
  }
  return args;
}

function valueOf(name: string, { value: label, choices }: Flag, written?: string): string {
  if (!written || written.startsWith("--")) {
    throw new UsageError(`${name} needs a value`, `write ${name} ${choices?.join("|") ?? label}`);
  }
  return choices ? choice(name, written, choices) : written;
}

/** No message repeats the values, as a URL may hold a password. */
function merged(name: string, flag: Flag, earlier: string | undefined, value: string): string {
  if (earlier === undefined || earlier === value || flag.repeated === "overrides") return value;
  if (flag.repeated === "adds") return `${earlier},${value}`;
  throw new UsageError(
    `${name} is given twice, with different values`,
    "keep one, or run the command once for each",
  );
}

/** One of the choices, in any letter case. */
export function choice<Choice extends string>(
  name: string,
  written: string,
  choices: readonly Choice[],
): Choice {
  const chosen = choices.find((choice) => choice.toLowerCase() === written.trim().toLowerCase());
  if (chosen !== undefined) return chosen;
  throw new UsageError(`${name} can't be ${quoted(written)}`, didYouMean(written, choices, "use"));
}
