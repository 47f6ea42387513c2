import { printable } from "#kernel/phrases.ts";
import { PinError } from "../../../templates/runtime/lease.ts";
import { execute } from "../../../templates/runtime/remote/commands.ts";
import { Simulator } from "../../../templates/runtime/simulator.ts";
import type { Finding } from "../../diagnostics/diagnostic.ts";
import { MAX_FINDINGS } from "../../diagnostics/limits.ts";
import type { Board } from "../../model/board.ts";
import { openControls } from "../serve/board_controls.ts";
import type { Scenario } from "./scenario.ts";

/** Tries every command on the simulator, and gives those that this board would refuse. */
export function rehearse({ steps }: Scenario, board: Board): Finding[] {
  const { controls, release } = openControls(board, new Simulator({ autoAdvance: false }));
  const findings = steps.flatMap(({ line, at }): Finding[] => {
    try {
      execute(controls, line);
      return [];
    } catch (error) {
      if (!(error instanceof PinError)) throw error;
      return [{
        code: error.kind === "unavailable" ? "unknown-name" : "schema",
        severity: "error",
        message: printable(error.message),
        help: "change this command, or the pinout",
        at,
      }];
    }
  });
  release();
  return findings.slice(0, MAX_FINDINGS);
}
