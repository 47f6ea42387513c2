/** Stands in for the pool, which the pinout's `emit.runtime` leaves out. */
import { PinError } from "./lease.ts";

const NO_POOL = "no pool: add 'pool' to emit.runtime in the pinout, and run anypin gen";

/** Text, so that the type checker's complaint about `board.pool` says what to do. */
export type Pool = typeof NO_POOL;

export function createPool(..._: unknown[]): Pool {
  throw new PinError("unsupported", NO_POOL);
}
