import { CODES, ERROR_CODES } from "#kernel/codes.ts";
import { EXPLANATIONS } from "../../diagnostics/explanations.ts";
import type { Command } from "../command.ts";
import { choice } from "../flags.ts";
import { table } from "../table.ts";
import { print } from "../terminal.ts";

export const command: Command = {
  usage: "[CODE]",
  maxPositionals: 1,
  flags: {},
  example: "explain strapping-pin",

  run({ positionals: [written] }) {
    if (written === undefined) {
      print(table(CODES.map((code) => [code, EXPLANATIONS[code].summary])));
      return 0;
    }
    const code = choice("the code", written, CODES);
    const { summary, why, ways } = EXPLANATIONS[code];
    const severity = ERROR_CODES.some((error) => error === code) ? "error" : "warning";
    const steps = ways.map((way) => `  - ${wrapped(way, "    ")}`);
    print(
      [`${severity}[${code}]: ${summary}`, "", wrapped(why, ""), "", "What to do:", ...steps].join(
        "\n",
      ),
    );
    return 0;
  },
};

function wrapped(text: string, indent: string): string {
  return text.replace(/(.{1,76})(?: |$)/g, `$1\n${indent}`).trimEnd();
}
