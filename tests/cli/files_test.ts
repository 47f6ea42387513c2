import { deepStrictEqual } from "node:assert";
import { removeTemporaries, writeAllByRename } from "../../src/cli/files.ts";
import { Folder } from "../support/folder.ts";

Deno.test("files are written though another run sweeps the folder's temporaries meanwhile", () => {
  const folder = new Folder();
  const second = {
    path: `${folder.path}/b`,
    get text() {
      removeTemporaries([folder.path]);
      return "two";
    },
  };
  writeAllByRename([{ path: `${folder.path}/a`, text: "one" }, second]);
  deepStrictEqual(folder.snapshot(), { a: "one", b: "two" });
});
