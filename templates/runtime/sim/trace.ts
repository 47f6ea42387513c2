import type { Level } from "../backend.ts";

export interface Change {
  /** In whole nanoseconds. */
  readonly time: number;
  readonly pin: number;
  readonly level: Level;
  /** It begins one act of the program, which follows the acts before it even in the same instant. */
  readonly beginsAct?: boolean | undefined;
}

/** A pin is stuck from here on, or (`null`) is no longer. */
interface Fault {
  readonly time: number;
  readonly pin: number;
  readonly stuckAt: Level | null;
}

/** What the pins did. It exists only with `trace: true`. */
export class Trace {
  #entries: (Change | Fault)[] = [];
  readonly #waves: ((until: number) => Change[])[] = [];

  /** One act: the pins in `mask`, counted from `first`, now have these levels. */
  record(time: number, first: number, mask: number, levels: number): void {
    for (let rest = mask; rest !== 0; rest &= rest - 1) {
      const bit = 31 - Math.clz32(rest & -rest);
      const level = (levels >>> bit & 1) as Level;
      this.#entries.push({ time, pin: first + bit, level, beginsAct: rest === mask });
    }
  }

  /** A change that a peripheral makes, which may lie ahead. */
  draw(time: number, pin: number, level: Level): void {
    this.#entries.push({ time: Math.round(time), pin, level });
  }

  eraseAfter(time: number, pin: number): void {
    this.#entries = this.#entries.filter((entry) => entry.pin !== pin || entry.time <= time);
  }

  stick(time: number, pin: number, stuckAt: Level | null): void {
    this.#entries.push({ time, pin, stuckAt });
  }

  /** A wave that is worked out only when it is asked for. */
  addWave(changesUntil: (time: number) => Change[]): void {
    this.#waves.push(changesUntil);
  }

  changesUntil(end: number): Change[] {
    const entries = this.#entries.concat(...this.#waves.map((wave) => wave(end)))
      .filter((entry) => entry.time <= end)
      .sort((a, b) => a.time - b.time);
    const driven = new Map<number, Level>();
    const stuck = new Map<number, Level | null>();
    return entries.map((entry) => {
      const { time, pin } = entry;
      if ("stuckAt" in entry) stuck.set(pin, entry.stuckAt);
      else driven.set(pin, entry.level);
      const level = stuck.get(pin) ?? driven.get(pin) ?? 0;
      return { time, pin, level, beginsAct: "stuckAt" in entry || entry.beginsAct };
    });
  }
}
