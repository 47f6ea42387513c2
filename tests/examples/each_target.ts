/** Runs an example's main.ts once for each target, in one process. Its output follows `== TARGET`. */
import process from "node:process";
import { pathToFileURL } from "node:url";

for (const target of process.argv.splice(2)) {
  console.log(`== ${target}`);
  process.argv[2] = target;
  await import(`${pathToFileURL("main.ts")}?${target}`);
}
