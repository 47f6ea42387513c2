/** Lists the files of some folders of templates/ as text imports, which survive bundling and installing. */
import { readdirSync } from "node:fs";

export function templateListSource(root: URL, name: string, folders: string[]): string {
  const paths = folders.flatMap((folder) =>
    readdirSync(new URL("templates/", root), { recursive: true, encoding: "utf8" })
      .map((path) => path.replaceAll("\\", "/"))
      .filter((path) => path.startsWith(`${folder}/`) && path.endsWith(".ts"))
      .sort()
  );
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
