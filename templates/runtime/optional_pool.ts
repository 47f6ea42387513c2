/** All that a board and its back end know of the pool, so that a copy can leave the pool out. */
export { createPool, type Pool } from "./pool/pool.ts";
