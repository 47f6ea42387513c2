/** A program that runs anypin's commands one after another: a line of JSON in, a line of JSON out. */
import { createInterface } from "node:readline";
import process from "node:process";
import { run } from "../../src/cli/mod.ts";
import { system } from "../../src/cli/system.ts";

const startingFolder = Deno.cwd();
const startingConfig = Deno.env.get("XDG_CONFIG_HOME") ?? "";

for await (const line of createInterface({ input: process.stdin })) {
  const { args, cwd = startingFolder, configHome = startingConfig } = JSON.parse(line);
  const printed = { 1: "", 2: "" };
  system.write = (stream, bytes) => {
    printed[stream] += new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
    return bytes.length;
  };
  Deno.env.set("XDG_CONFIG_HOME", configHome);
  Deno.chdir(cwd);
  const code = await run(args);
  Deno.chdir(startingFolder);
  console.log(JSON.stringify({ code, stdout: printed[1], stderr: printed[2] }));
}
