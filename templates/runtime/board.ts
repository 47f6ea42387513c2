import type { Backend, Clock } from "./backend.ts";
import { chipInfo, type ChipTables } from "./chip.ts";
import type { Entries, Entry } from "./entry.ts";
import { Lease, PinError } from "./lease.ts";
import type { Pool } from "./optional_pool.ts";
import { Wiring } from "./wiring.ts";

/** An opened board. `Handles` has the type of each name that can be taken. */
export interface OpenBoard<Handles> {
  /** The back end's own time: virtual in the simulator. */
  readonly clock: Clock;
  /** Everything that the pinout left free. Throws on a back end that was built without it. */
  readonly pool: Pool;
  /**
   * Sets an entry up and gives its handle. Until that is released another take throws, and names
   * `holder` if there was one.
   */
  take<Name extends keyof Handles & string>(name: Name, holder?: string): Handles[Name];
  /** Takes an entry, and gives the board as well, typed without that name. */
  split<Name extends keyof Handles & string>(
    name: Name,
    holder?: string,
  ): [Handles[Name], OpenBoard<Omit<Handles, Name>>];
  /** Resolves after that many milliseconds of the back end's time. */
  sleep(ms: number): Promise<void>;
}

/** Holds all of an entry's pins before it sets one up, and keeps nothing if that fails. */
export function openEntry<Handle>(
  wiring: Wiring,
  entry: Entry<Handle>,
  key: unknown,
  lease: Lease,
): Handle {
  try {
    for (const pin of entry.pins) wiring.hold(pin, key, lease);
    return entry.open(wiring.backend, lease);
  } catch (error) {
    lease.release();
    throw error;
  }
}

/** What a generated module's `open` calls. */
export function openBoard<Handles>(
  backend: Backend,
  chip: ChipTables,
  entries: Entries<Handles>,
): OpenBoard<Handles> {
  const wiring = new Wiring(backend, chipInfo(chip));
  const holders = new Map<string, string>();
  let pool: Pool | undefined;
  const board: OpenBoard<Handles> = {
    clock: backend.clock,
    get pool(): Pool {
      pool ??= backend.createPool?.(wiring, chip, entries);
      if (!pool) throw new PinError("unsupported", "no pool: use open(withPool(backend))");
      return pool;
    },
    take(name, holder = "an earlier take") {
      const names = Object.keys(entries);
      const lease = new Lease(`"${name}"`);
      if (!names.includes(name)) {
        throw new PinError("unavailable", `the board has no "${name}", only ${names.join(", ")}`);
      }
      if (holders.has(name)) {
        throw new PinError("taken", `"${name}" is already taken, by ${holders.get(name)}`);
      }
      holders.set(name, holder);
      lease.onRelease(() => holders.delete(name));
      return openEntry(wiring, entries[name], name, lease);
    },
    split: (name, holder = "a split") => [board.take(name, holder), board as never],
    sleep: (ms) => new Promise((resolve) => backend.clock.after(ms, resolve)),
  };
  return board;
}
