import { performance } from "node:perf_hooks";
import { listed } from "#kernel/phrases.ts";
import { PinError } from "../../../templates/runtime/lease.ts";
import { readSwitch } from "../../../templates/runtime/remote/values.ts";
import type { Simulator } from "../../../templates/runtime/simulator.ts";
import type { Board, NamedPin } from "../../model/board.ts";
import { namedPins } from "./board_controls.ts";

const TICK_MS = 5;

/** A simulator whose virtual time follows the wall clock, with inputs that a line can move. */
export class Simulation {
  readonly #simulator: Simulator;
  readonly #inputs: NamedPin[];
  readonly #ticker = setInterval(() => this.catchUp(), TICK_MS);
  #caughtUpAt = performance.now();

  constructor(simulator: Simulator, board: Board) {
    this.#simulator = simulator;
    this.#inputs = namedPins(board).filter(({ settings }) => settings.mode === "input");
  }

  /** Call before each command, so that its place in the trace is when it came. */
  catchUp(): void {
    const now = performance.now();
    this.#simulator.advance(now - this.#caughtUpAt);
    this.#caughtUpAt = now;
  }

  /** Answers `simulate button on`, which is a finger on the button. Other lines get undefined. */
  command(line: string): string | undefined {
    const [, name, value] = /^simulate\s+(.+?)\s+(\S+)$/i.exec(line) ?? [];
    if (name === undefined) return undefined;
    const input = this.#inputs.find(({ path }) => path === name);
    const on = readSwitch(value);
    if (!input || on === undefined) {
      const names = listed(this.#inputs.map(({ path }) => path), "or", 12) || "none here";
      throw new PinError("invalid", `simulate takes an input (${names}), then on or off`);
    }
    this.#simulator.drive(input.name, on === input.settings.activeLow ? 0 : 1);
    return "OK";
  }

  /** Lets the inputs' last changes settle, so that they are reported before the end. */
  settle(): void {
    this.catchUp();
    const debounces = this.#inputs.map(({ settings }) => settings.debounceMs ?? 0);
    this.#simulator.advance(Math.max(0, ...debounces));
  }

  stop(): void {
    clearInterval(this.#ticker);
  }
}
