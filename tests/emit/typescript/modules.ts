import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { parse } from "jsonc-parser";
import { generate } from "../../../src/mod.ts";
import { tempDir } from "../../support/mod.ts";
import { PINOUTS } from "./pinouts.ts";

/** Writes every sample's modules into one folder, beside one copy of the runtime. */
export async function writeModules(runtime?: unknown) {
  const dir = tempDir();
  const modules = [];
  for (const [sample, pinout] of Object.entries(PINOUTS)) {
    const written = typeof pinout === "string" ? parse(pinout) : pinout;
    const text = JSON.stringify({ ...written, emit: { runtime } });
    const { ok, diagnostics, files, targets } = await generate(text, { languages: ["ts"] });
    if (!ok) throw new Error(`${sample}: ${diagnostics.map(({ message }) => message).join("\n")}`);
    for (const { path, text } of files) {
      mkdirSync(dirname(`${dir}/${path}`), { recursive: true });
      writeFileSync(`${dir}/${path}`, text);
    }
    for (const [target, { pins }] of Object.entries(targets)) {
      modules.push({ sample, text, target, path: `${target}.ts`, pins });
    }
  }
  return { dir, modules };
}
