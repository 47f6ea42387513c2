/** `deno task refresh`: rewrites the derived files. A test fails while they are stale. */
import { writeFileSync } from "node:fs";
import { derivedFiles, ROOT } from "./derived_files.ts";

for (const [path, text] of Object.entries(derivedFiles())) writeFileSync(new URL(path, ROOT), text);
