import type { Backend, Clock } from "../backend.ts";
import { type Lease, PinError } from "../lease.ts";
import { type Bytes, milliseconds } from "./arguments.ts";
import { type Outcome, resultOf, run, type Steps, type Style } from "./style.ts";
import { Turns } from "./turns.ts";

type Call<T> = (done?: (result: T) => void, failed?: (error: unknown) => void) => T | undefined;

/** What a bus's handles of both styles, and its devices, have in common. */
export class Bus<Settings extends object = object> {
  readonly clock: Clock;
  readonly settings: Settings;
  readonly lease: Lease;
  readonly turns: Turns;

  constructor({ clock }: Backend, settings: Settings, lease: Lease) {
    this.clock = clock;
    this.settings = settings;
    this.lease = lease;
    this.turns = new Turns(lease.owner);
  }

  /** Throws unless the bus is live and has this pin. `verb` completes "can't ...". */
  protected require(signal: string, verb: string): void {
    this.lease.check();
    if (this.settings[signal as keyof Settings] !== undefined) return;
    const message = `${this.lease.owner} can't ${verb}, because it has no "${signal}" pin`;
    throw new PinError("unsupported", message);
  }

  /** The one place where the styles differ: a back end's operation, with or without `done`. */
  *call<T>(style: Style, operation: Call<T>): Steps<T> {
    this.lease.check();
    const result = style === "blocking" ? operation() : yield* this.#callAsync(operation);
    this.lease.check();
    return result as T;
  }

  /** A call that waits for those which were made before it. */
  callInTurn<T>(style: Style, operation: Call<T>): Steps<T> {
    return this.turns.take(style, this.call(style, operation));
  }

  *#callAsync<T>(operation: Call<T>): Steps<T | undefined> {
    let withdraw = () => {};
    try {
      return yield* resultOf(
        new Promise<T | undefined>((resolve, reject) => {
          // A closed port may never answer, so a release ends the wait.
          withdraw = this.lease.onRelease(() => resolve(undefined));
          operation(resolve, reject);
        }),
      );
    } finally {
      withdraw();
    }
  }

  *delay(style: Style, ms: number): Steps<void> {
    milliseconds("a delay", ms);
    let cancel = () => {};
    try {
      yield* this.call<void>(style, (done) => {
        if (done) cancel = this.clock.after(ms, done);
        else this.clock.delay(ms);
      });
    } finally {
      if (!this.lease.live) cancel();
    }
  }
}

/** A bus, or a device on one, in one style. `target` says which device. */
export class BusHandle<B extends Bus, S extends Style, Target = void> {
  readonly style: S;
  protected readonly bus: B;
  protected readonly target: Target;

  constructor(bus: B, style: S, target: Target) {
    bus.lease.check();
    this.bus = bus;
    this.style = style;
    this.target = target;
  }

  /** Waits in this handle's style, on the back end's clock. Others may use the bus meanwhile. */
  delay(ms: number): Outcome<S, void> {
    return run(this.style, this.bus.delay(this.style, ms));
  }

  /** Each kind of handle declares these two again, as giving its own kind. */
  intoAsync(): unknown {
    return this.#inStyle("async");
  }

  intoBlocking(): unknown {
    return this.#inStyle("blocking");
  }

  #inStyle(style: Style): unknown {
    return new (this.constructor as typeof BusHandle)(this.bus, style, this.target);
  }
}

/** A handle that stands for the whole of its bus. */
export class BusOwner<B extends Bus, S extends Style> extends BusHandle<B, S> {
  /** Ends the bus in both styles, and its devices. Unfinished async calls reject. */
  release(): void {
    this.bus.lease.release();
  }
}

/** A device whose calls are all transactions. */
export abstract class Device<B extends Bus, S extends Style, Target>
  extends BusHandle<B, S, Target> {
  abstract transaction(
    steps: readonly ({ write: Bytes } | { read: Uint8Array })[],
  ): Outcome<S, void>;

  write(bytes: Bytes): Outcome<S, void> {
    return this.transaction([{ write: bytes }]);
  }

  /** Fills the buffer. SPI sends zeros meanwhile. */
  read(buffer: Uint8Array): Outcome<S, void> {
    return this.transaction([{ read: buffer }]);
  }

  /** Writes, then fills the buffer. */
  writeRead(bytes: Bytes, buffer: Uint8Array): Outcome<S, void> {
    return this.transaction([{ write: bytes }, { read: buffer }]);
  }
}

/** A record without a prototype, where `__proto__` and `toString` are names like any other. */
export function byName<Item extends { readonly name: string }, Value>(
  items: readonly Item[],
  valueOf: (item: Item) => Value,
): Readonly<Record<Item["name"], Value>> {
  const record = Object.create(null);
  for (const item of items) record[item.name] = valueOf(item);
  return Object.freeze(record);
}
