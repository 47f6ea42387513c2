import { ROOT } from "../support/mod.ts";
import { runProject } from "../templates/peripherals/program.ts";

/** The lines that the example in this folder prints, by target. */
export async function linesOnTargets(dir: string, targets: string[]) {
  const driver = `${ROOT}tests/examples/each_target.ts`;
  const lines = await runProject(dir, "--no-config", "--allow-read", driver, ...targets);
  const sections = lines.join("\n").split(/^== /m).slice(1).map((text) =>
    text.trimEnd().split("\n")
  );
  return Object.fromEntries(sections.map(([target, ...printed]) => [target, printed]));
}
