/** The command line: finds the command, runs it, and turns whatever goes wrong into a message. */
import { quoted } from "#kernel/phrases.ts";
import { didYouMean } from "../diagnostics/nearest.ts";
import { UsageError } from "../diagnostics/usage_error.ts";
import { COMMANDS } from "./commands.ts";
import { parseFlags } from "./flags.ts";
import { print, printError, printUsageError } from "./terminal.ts";

/** Returns the exit status. */
export async function run(argv: readonly string[]): Promise<number> {
  try {
    return await dispatch(argv);
  } catch (error) {
    printUsageError(error instanceof UsageError ? error : unexpected(error));
    return 2;
  }
}

async function dispatch([name, ...rest]: readonly string[]): Promise<number> {
  if (name === "--version" || name === "-V") {
    print(`anypin ${(await import("../package/version.ts")).VERSION}`);
    return 0;
  }
  if (name === "help" && rest.length > 0 && rest[0] !== "help") {
    return dispatch([rest[0], "--help"]);
  }
  if (name === undefined || ["help", "--help", "-h"].includes(name)) {
    (name ? print : printError)((await import("./help.ts")).overview());
    return name ? 0 : 2;
  }
  if (!Object.hasOwn(COMMANDS, name)) {
    const isFlag = name.startsWith("-");
    const help = isFlag
      ? didYouMean(name, ["--help", "--version"], "name a command first, or use")
      : didYouMean(name, Object.keys(COMMANDS), "use");
    throw new UsageError(`unknown ${isFlag ? "flag" : "command"} ${quoted(name)}`, help);
  }
  const { command } = await COMMANDS[name].load();
  const args = await parseFlags(name, command, rest);
  if (!args.switches.has("help")) return command.run(args);
  print((await import("./help.ts")).commandHelp(name, command));
  return 0;
}

function unexpected(error: unknown): { message: string; help: string } {
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof Error && error.name === "NotCapable") {
    return { message, help: "give Deno that permission" };
  }
  return {
    message: `anypin failed: ${message}`,
    help: "this is a fault in anypin: please report it, with the command and its files",
  };
}
