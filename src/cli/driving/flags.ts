import { listed, quoted } from "#kernel/phrases.ts";
import { didYouMean } from "../../diagnostics/nearest.ts";
import { UsageError } from "../../diagnostics/usage_error.ts";
import type { ClientOptions } from "../../remote/client.ts";
import type { Arguments, Flag } from "../command.ts";
import { printError } from "../terminal.ts";

const LONGEST_WAIT_MS = 600_000;

/** The flags of every command that is the other end of a line. */
export const CLIENT_FLAGS: Record<string, Flag> = {
  port: { value: "PORT", help: "the serial port that the board listens on (115200 8N1)" },
  timeout: { value: "MS", repeated: "overrides", help: "how long a reply may take (2000)" },
  settle: {
    value: "MS",
    repeated: "overrides",
    help: "the wait after opening the port, for boards that restart (100)",
  },
  verbose: { help: "show the bytes in hex" },
};

export function clientOptions(args: Arguments): ClientOptions {
  return {
    timeoutMs: wholeNumber(args, "timeout", 1, LONGEST_WAIT_MS) ?? 2000,
    settleMs: wholeNumber(args, "settle", 0, LONGEST_WAIT_MS) ?? 100,
    traffic: args.switches.has("verbose") ? printError : undefined,
  };
}

export function requiredPort({ values }: Arguments): string {
  if (values.port) return values.port;
  throw new UsageError("--port is missing", "give the board's serial port: --port /dev/ttyUSB0");
}

export function wholeNumber(
  { values }: Arguments,
  flag: string,
  least: number,
  most: number,
): number | undefined {
  const text = values[flag];
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  const help = `give a whole number from ${least} to ${most}`;
  throw new UsageError(`--${flag} can't be ${quoted(text)}`, help);
}

export interface Subcommand {
  /** What its one argument is called, if it has one. */
  operand?: string;
  flags?: readonly string[];
  run(operand: string, args: Arguments): number | Promise<number>;
}

/** Runs the subcommand that the first argument names. */
export function dispatch(
  command: string,
  subcommands: Record<string, Subcommand>,
  args: Arguments,
): number | Promise<number> {
  const [name, operand] = args.positionals;
  const names = Object.keys(subcommands);
  if (name === undefined) {
    throw new UsageError(`${command} needs a subcommand`, `give ${listed(names, "or")}`);
  }
  if (!names.includes(name)) {
    throw new UsageError(`${command} has no ${quoted(name)}`, didYouMean(name, names, "give"));
  }
  const subcommand = subcommands[name];
  const usage = `usage: anypin ${command} ${name} ${subcommand.operand ?? ""}`.trim();
  if ((operand === undefined) !== (subcommand.operand === undefined)) {
    const fault = subcommand.operand ? `needs ${subcommand.operand}` : "takes no argument";
    throw new UsageError(`${command} ${name} ${fault}`, usage);
  }
  const stray = [...Object.keys(args.values), ...args.switches]
    .find((flag) => !subcommand.flags?.includes(flag));
  if (stray) throw new UsageError(`${command} ${name} doesn't take --${stray}`, usage);
  return subcommand.run(operand ?? "", args);
}
