import type { Level } from "../../backend.ts";
import type { HostClock } from "./clock.ts";

/** Follows one input's level, from the host's callbacks and by looking. */
export class EdgeWatch {
  readonly #clock: HostClock;
  readonly #read: () => Level;
  readonly #changed: (level: Level) => void;
  #level: Level;
  /** The next callback may be for an edge that has been told, or that came before the watch. */
  #mayBeStale: boolean;
  #cancelTimer: (() => void) | undefined;

  constructor(
    clock: HostClock,
    read: () => Level,
    changed: (level: Level) => void,
    wasHeard: boolean,
  ) {
    this.#clock = clock;
    this.#read = read;
    this.#changed = changed;
    this.#level = read();
    this.#mayBeStale = wasHeard;
    if (wasHeard) this.#cancelTimer = clock.after(1, () => this.#mayBeStale = false);
    clock.polls.add(this.#look);
  }

  /** Edges are merged until the host calls. If the level is as before, a pulse came and went. */
  hear(): void {
    if (!this.#mayBeStale && this.#read() === this.#level) this.#tell();
    if (this.#clock.polls.has(this.#look)) this.#look();
    this.#mayBeStale = false;
  }

  /** Looks each millisecond from now on, for a host that will call no more. */
  poll(): void {
    this.#cancelTimer?.();
    this.#cancelTimer = this.#clock.after(1, () => {
      this.poll();
      this.#look();
    });
  }

  stop(): void {
    this.#cancelTimer?.();
    this.#clock.polls.delete(this.#look);
  }

  readonly #look = (): void => {
    if (this.#read() === this.#level) return;
    this.#mayBeStale = true;
    this.#tell();
  };

  #tell(): void {
    this.#changed(this.#level = this.#level ? 0 : 1);
  }
}
