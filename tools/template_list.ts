/** Indexes of the files in some folders of templates/. */
import { readdirSync, readFileSync } from "node:fs";
import { importsOf } from "../src/emit/typescript/import_graph.ts";

function pathsIn(root: URL, folders: string[]): string[] {
  return folders.flatMap((folder) =>
    readdirSync(new URL("templates/", root), { recursive: true, encoding: "utf8" })
      .map((path) => path.replaceAll("\\", "/"))
      .filter((path) => path.startsWith(`${folder}/`) && path.endsWith(".ts"))
      .sort()
  );
}

/** Lists them as text imports, which survive bundling and installing. */
export function templateListSource(root: URL, name: string, folders: string[]): string {
  const paths = pathsIn(root, folders);
  const binding = (path: string): string => path.slice(0, -3).replace(/\W/g, "_");
  return [
    "// Written by `deno task refresh`.",
    ...paths.map((path) =>
      `import ${binding(path)} from "../../templates/${path}" with { type: "text" };`
    ),
    "",
    "/** The text of each file, by its path in the output folder. */",
    `export const ${name}: Record<string, string> = {`,
    ...paths.map((path) => `  "${path}": ${binding(path)},`),
    "};",
    "",
  ].join("\n");
}

export function templateImportsSource(root: URL, folders: string[]): string {
  const rows = pathsIn(root, folders).map((path) => {
    const text = readFileSync(new URL(`templates/${path}`, root), "utf8");
    return `  "${path}": ${JSON.stringify(importsOf({ path, text }))},`;
  });
  return [
    "// Written by `deno task refresh`.",
    "",
    "/** What each file imports, types too. All paths are from the output folder. */",
    "export const TEMPLATE_IMPORTS: Record<string, string[]> = {",
    ...rows,
    "};",
    "",
  ].join("\n");
}
