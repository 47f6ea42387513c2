import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { writeModules } from "../../emit/typescript/modules.ts";
import { TSC_VERSIONS, tscPath } from "./fresh_project.ts";

const { dir } = await writeModules();

/** With only the language's own library, so that any use of a host's API is an error. */
const ON_A_CHIP = {
  compilerOptions: {
    strict: true,
    noEmit: true,
    target: "es2022",
    lib: ["es2022"],
    types: [],
    module: "preserve",
    allowImportingTsExtensions: true,
    erasableSyntaxOnly: true,
    verbatimModuleSyntax: true,
    noUnusedLocals: true,
    noUnusedParameters: true,
    noImplicitOverride: true,
    noImplicitReturns: true,
    noUncheckedIndexedAccess: true,
  },
  include: ["*.ts", "runtime"],
};
writeFileSync(`${dir}/tsconfig.json`, JSON.stringify(ON_A_CHIP));

for (const version of TSC_VERSIONS) {
  Deno.test(`modules and the runtime pass strict tsc ${version}, and misuse doesn't`, () => {
    writeFileSync(
      `${dir}/misuse.ts`,
      'import type { Board } from "./kinds.ts";\n' +
        'export const read = (board: Board) => board.take("b").isHigh();\n',
    );
    const tsc = tscPath(version);
    const { error, stdout } = spawnSync(tsc, ["--pretty", "false"], { cwd: dir, encoding: "utf8" });
    assert.ifError(error);
    assert.match(stdout, /^misuse\.ts\(2,\d+\): error TS2339: [^\n]*'isHigh'[^\n]*\n$/);
  });
}
