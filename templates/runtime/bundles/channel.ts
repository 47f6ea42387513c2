import type { Flex } from "../gpio/flex.ts";
import { PinHandle } from "../gpio/handle.ts";
import type { Input } from "../gpio/input.ts";
import type { Output } from "../gpio/output.ts";
import { type Lease, PinError } from "../lease.ts";
import type { Wiring } from "../wiring.ts";
import type { BundleCore } from "./core.ts";
import { layOut } from "./layout.ts";

type Mode = "input" | "output" | "flex";

/** The channels of each bundle that was made at run time, each at its own index. */
const members = new WeakMap<BundleCore, Channel[]>();

/** One bit of a bundle, and the pins that it borrows. */
export class Channel<M extends Mode = Mode> {
  /** Its bit in a bundle. */
  readonly index: number;
  readonly mode: M;
  readonly #pins: readonly number[];
  readonly #wiring: Wiring;
  readonly #lease: Lease;
  /** For each bundle that has this channel, what stops the two from tracking each other. */
  readonly #bundles = new Map<BundleCore, () => void>();

  constructor(index: number, mode: M, pins: readonly number[], wiring: Wiring, lease: Lease) {
    this.index = index;
    this.mode = mode;
    this.#pins = pins;
    this.#wiring = wiring;
    this.#lease = lease;
    lease.onRelease(() => this.#bundles.forEach((_, core) => this.#leave(core)));
  }

  /** Leaves every bundle, stops borrowing its pins and goes back to the pool. */
  release(): void {
    this.#lease.release();
  }

  /** For a bundle's `enable` and `disable`. Kept here, a program without channels doesn't pay. */
  joinOrLeave(core: BundleCore, join: boolean, mode: Mode): void {
    core.lease.check();
    if (!join) return this.#leave(core);
    this.#lease.check();
    if (this.#bundles.has(core)) return;
    const channels = members.get(core) ?? [];
    const others = Object.values(channels);
    const refuse = (why: string): never => {
      throw new PinError("invalid", `${this.#lease.owner} can't join ${core.lease.owner}: ${why}`);
    };
    if (mode !== this.mode) refuse(`its mode is ${this.mode}, and the bundle's is ${mode}`);
    if (core.mask && !others[0]) refuse("the pinout fixes that bundle's channels");
    for (const other of others) {
      if (other.#wiring !== this.#wiring) refuse("they are on different boards");
      const pin = this.#pins.find((pin) => other.#pins.includes(pin));
      // One write could ask such a pin for both levels.
      if (pin !== undefined && mode !== "input") {
        refuse(`${this.#wiring.chip.pinName(pin)} is on its channel ${other.index} already`);
      }
    }
    channels[this.index] = this;
    members.set(core, channels);
    this.#bundles.set(core, core.lease.onRelease(() => this.#leave(core)));
    this.#rearrange(core, channels);
  }

  #leave(core: BundleCore): void {
    const forget = this.#bundles.get(core);
    if (!forget) return;
    forget();
    this.#bundles.delete(core);
    const channels = members.get(core)!;
    delete channels[this.index];
    this.#rearrange(core, channels);
  }

  #rearrange(core: BundleCore, channels: Channel[]): void {
    const pins = channels.map((channel) => channel.#pins);
    core.arrange(this.#wiring, layOut(pins, this.#wiring.chip.bankSize));
  }
}

export type OutputChannel = Channel<"output">;
export type InputChannel = Channel<"input">;
export type FlexChannel = Channel<"flex">;

/** A channel from the pool that has no pins yet. It can be given them once. */
export class AnyChannel {
  readonly index: number;
  readonly #wiring: Wiring;
  readonly #lease: Lease;
  #mode: Mode | undefined;

  constructor(index: number, wiring: Wiring, lease: Lease) {
    this.index = index;
    this.#wiring = wiring;
    this.#lease = lease;
  }

  /** Every pin given follows the channel's bit. */
  asOutput(pin: Output, ...more: Output[]): OutputChannel {
    return this.#connect("output", [pin, ...more]);
  }

  asInput(pin: Input): InputChannel {
    return this.#connect("input", [pin]);
  }

  asFlex(pin: Flex): FlexChannel {
    return this.#connect("flex", [pin]);
  }

  release(): void {
    this.#lease.release();
  }

  #connect<M extends Mode>(mode: M, handles: readonly PinHandle[]): Channel<M> {
    const wiring = this.#wiring;
    const lease = this.#lease;
    lease.check();
    if (this.#mode) throw new PinError("taken", `${lease.owner} already has ${this.#mode} pins`);
    const pins = handles.map((handle) => {
      // Reading `line` throws if the handle was released.
      const line = handle instanceof PinHandle ? handle["line"] : undefined;
      if (line?.bank.backend !== wiring.backend) {
        throw new PinError("invalid", `${lease.owner} needs pin handles of its own board`);
      }
      const { pin, mode: has } = line.settings;
      if (has === mode || has === "flex") return pin;
      const name = wiring.chip.pinName(pin);
      throw new PinError("invalid", `${lease.owner} needs ${mode} pins, but ${name} is an ${has}`);
    });
    for (const pin of pins) wiring.hold(pin, wiring.holds.get(pin)!.entry, lease);
    this.#mode = mode;
    return new Channel(this.index, mode, pins, wiring, lease);
  }
}
