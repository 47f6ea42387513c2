import { basename, join, resolve } from "node:path";
import { printable } from "#kernel/phrases.ts";
import { UsageError } from "../../diagnostics/usage_error.ts";
import { outputFiles } from "../../script/output_files.ts";
import type { Command } from "../command.ts";
import { loadScript, PINOUT_FLAGS } from "../driving/load_script.ts";
import { Output } from "../output.ts";
import { besidePinout, DEFAULT_PINOUT } from "../project.ts";
import { print } from "../terminal.ts";

export const command: Command = {
  usage: "SCRIPT.star",
  maxPositionals: 1,
  flags: {
    out: { value: "DIR", help: "Where to write (emit.dir, or generated beside the pinout)" },
    ...PINOUT_FLAGS,
  },
  example: "script blink.star --out generated",

  async run(args) {
    const loaded = await loadScript(args);
    if (!loaded) return 1;
    const { script, compilation } = loaded;
    const { pinout = DEFAULT_PINOUT, out } = args.values;
    const genDir = besidePinout(pinout, compilation?.emit.dir ?? "generated");
    const dir = out ?? genDir;
    const name = basename(loaded.file);
    const path = `${name.replace(/(?<=.)\.star$/i, "")}.ts`;

    const boards = resolve(dir) === resolve(genDir) ? compilation?.boards ?? [] : [];
    if (boards.some(({ target }) => `${target}.ts`.toLowerCase() === path.toLowerCase())) {
      const message = `${join(dir, path)} is the module of a target`;
      throw new UsageError(message, "rename the script; nothing was written");
    }
    // The script is listed as a pinout is, so that `gen` keeps the runtime for it.
    const files = outputFiles(name, path, script, compilation?.emit.runtime);
    const output = new Output(dir, loaded.file, files);
    output.write();
    const shown = printable(join(dir, path));
    print(output.changed.length > 0 ? `Wrote ${shown}` : `${shown} is up to date.`);
    output.printRemoved();
    return 0;
  },
};
