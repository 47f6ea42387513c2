/** What `anypin script` writes: the script's module, and everything that it imports. */
import { GENERATED_MARK, type OutputFile } from "../emit/output_file.ts";
import { markedCopy, runtimeFiles } from "../emit/runtime.ts";
import { around, literal, statement, stringLiteral } from "../emit/typescript/layout.ts";
import type { RuntimeChoice } from "../model/design.ts";
import { indented } from "./emit/context.ts";
import type { CompiledScript } from "./mod.ts";
import { SCRIPT_FILES } from "../../data/index/script_files.ts";

/** `file` is the script's own name, for its errors. The module comes first. */
export function outputFiles(
  file: string,
  path: string,
  script: CompiledScript,
  runtime: RuntimeChoice = true,
): OutputFile[] {
  const proxy = Object.entries(SCRIPT_FILES).map(([path, text]) => markedCopy(path, text));
  return [{ path, text: moduleText(file, script) }, ...proxy, ...runtimeFiles(runtime, proxy)];
}

function moduleText(file: string, { body, pinout }: CompiledScript): string {
  const board = pinout
    ? [
      "",
      "/** The target, as it was when the script was compiled. */",
      "function pinout(): Pinout {",
      indented([statement(around("return ", literal(pinout), ";"))]),
      "}",
    ]
    : [];
  return [
    "// deno-fmt-ignore-file",
    "// deno-lint-ignore-file",
    `// ${GENERATED_MARK}`,
    "",
    `import { ${pinout ? "type Pinout, " : ""}Script } from "./script/mod.ts";`,
    "",
    `const script = new Script(${stringLiteral(file)}, ${
      pinout ? "pinout()" : "undefined"
    }, ${body});`,
    "",
    "export default script;",
    "if ((import.meta as { main?: boolean }).main) await script.main();",
    ...board,
    "",
  ].join("\n");
}
