/** The manual's programs, pinouts and links, tried as a reader would. */
import { deepStrictEqual, ok, strictEqual } from "node:assert";
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { Folder } from "./support/folder.ts";
import { anypin, codesOf, ROOT } from "./support/mod.ts";
import { succeed } from "./support/programs.ts";
import { queueTypeCheck } from "./support/type_check.ts";

const read = (page: string) => Deno.readTextFileSync(`${ROOT}${page}`).replaceAll("\r\n", "\n");
const blocks = (page: string, language: string) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))].map(([, text]) =>
    text
  );

const [program] = blocks("README.md", "ts");
const folder = new Folder({ "main.ts": program });
const generated = `${folder.path}/generated`;
const gen = await anypin(["gen", "--out", generated], { cwd: ROOT });
const assertTypes = queueTypeCheck({ generated, files: [`${folder.path}/main.ts`] });

Deno.test("the README's program type-checks, and prints what its comments say", async () => {
  strictEqual(gen.code, 0);
  await assertTypes();
  const promised = [...program.matchAll(/^console\.log.* \/\/ (.*)$/gm)].map(([, line]) =>
    `${line}\n`
  );
  strictEqual(
    await succeed(Deno.execPath(), ["run", "main.ts"], folder.path),
    promised.join(""),
  );
});

Deno.test("the pinouts of the format's page draw no diagnostic", async () => {
  deepStrictEqual(await Promise.all(blocks("docs/pinout.md", "jsonc?").map(codesOf)), [[], []]);
});

Deno.test("every link between pages leads to a file and a heading", () => {
  const pages = [...Deno.readDirSync(`${ROOT}docs`)].map(({ name }) => `docs/${name}`).filter((
    name,
  ) => name.endsWith(".md"));
  for (const page of ["README.md", ...pages]) {
    const prose = read(page).replace(/```.*?```|`[^`\n]*`/gs, "code");
    for (const [, path, anchor] of prose.matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)) {
      const target = path ? `${dirname(page)}/${path}` : page;
      ok(existsSync(`${ROOT}${target}`), `${page} links to ${path}`);
      const anchors = () =>
        read(target).match(/^#+ .*/gm)!.map((line) =>
          line.toLowerCase().replace(/[^\w -]/g, "").trim().replaceAll(" ", "-")
        );
      ok(!anchor || anchors().includes(anchor), `${page} links to ${path}#${anchor}`);
    }
  }
});
