import type { Board } from "../../model/board.ts";
import { assumedClocks } from "../native/clocks.ts";
import type { Macros } from "./sdk.ts";

/** The clocks that a header's dividers hold for. */
export function clockMacros({ chip }: Board): Macros {
  return Object.fromEntries(assumedClocks(chip).map(({ constant, hz }) => [constant, hz]));
}
