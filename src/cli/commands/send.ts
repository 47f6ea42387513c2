import { printable, quoted } from "#kernel/phrases.ts";
import { UsageError } from "../../diagnostics/usage_error.ts";
import { Client, isRefusal } from "../../remote/client.ts";
import * as commands from "../../remote/command_line.ts";
import type { Command } from "../command.ts";
import { CLIENT_FLAGS, clientOptions, requiredPort } from "../driving/flags.ts";
import { print } from "../terminal.ts";

export const command: Command = {
  usage: "ROOM ACTION | LINE",
  maxPositionals: 2,
  flags: CLIENT_FLAGS,
  example: "send 1 on --port /dev/ttyUSB0",
  async run(args) {
    const line = lineOf(args.positionals.map((word) => word.trim()));
    if (typeof line !== "string") throw new UsageError(line.message, line.help);
    const port = requiredPort(args);
    const reply = await Client.use(port, clientOptions(args), undefined, (it) => it.ask(line));
    print(printable(reply));
    return isRefusal(reply) ? 1 : 0;
  },
};

function lineOf([first, second]: (string | undefined)[]): string | commands.Refusal {
  if (first === undefined) {
    return { message: "there is nothing to send", help: 'give a command: 1 on, led off, "led?"' };
  }
  if (second === undefined) return commands.checkedLine(first);
  const room = commands.readRoom(first);
  if (room === undefined) {
    return { message: `${quoted(first)} is not a room`, help: commands.ROOM_HELP };
  }
  if (commands.readAction(second) === undefined) {
    return { message: `${quoted(second)} is not an action`, help: commands.ACTION_HELP };
  }
  return commands.commandLine(room, second);
}
