import type { ChipInfo, Level, PinSetup, Port } from "../../backend.ts";
import type { HostClock } from "./clock.ts";
import { construct } from "./construct.ts";
import { EdgeWatch } from "./edges.ts";
import { type DigitalBank, type Host, isEsp32 } from "./host.ts";

const OFF: PinSetup = { direction: "off", pull: "none", openDrain: false, level: 0 };

interface Line {
  readonly pin: number;
  readonly bit: number;
  setup: PinSetup;
  /** Several outputs may share one instance; `shared` then lists them all. */
  instance?: DigitalBank | undefined;
  shared?: readonly Line[] | undefined;
  /** Its instance has a callback for edges. */
  isHeard: boolean;
  watch?: EdgeWatch | undefined;
}

/**
 * Digital pins. A DigitalBank's pins and mode are fixed, and closing it lets go of its pins, so each
 * pin has one of its own: changing one pin then can't disturb another. Bank 1 is GPIO32 and up.
 */
export class Digital {
  readonly #DigitalBank: Host["io"]["DigitalBank"];
  readonly #chip: ChipInfo;
  readonly #clock: HostClock;
  readonly #together: readonly (readonly number[])[];
  readonly #lines: (Line | undefined)[] = [];
  /** By bank, the levels last written. An instance's write has no mask, and can't be read back. */
  readonly #shadows: number[] = [];
  /** On an RP2040, closing an instance that has a callback ends all pins' callbacks for good. */
  #interrupts: "sound" | "fragile" | "ended";

  constructor(
    host: Host,
    chip: ChipInfo,
    clock: HostClock,
    together: readonly (readonly number[])[],
  ) {
    this.#DigitalBank = host.io.DigitalBank;
    this.#chip = chip;
    this.#clock = clock;
    this.#together = together;
    this.#interrupts = isEsp32(chip) ? "sound" : "fragile";
  }

  /** A pin that is off stays open as a plain input, since closing turns an ESP32's pull-up on. */
  configure(pin: number, setup: PinSetup): void {
    const isNew = !this.#lines[pin];
    const line = this.#lines[pin] ??= { pin, bit: 1 << (pin & 31), setup, isHeard: false };
    line.setup = setup;
    this.#shadows[pin >> 5] = this.#shadow(pin >> 5) & ~line.bit | (setup.level ? line.bit : 0);
    this.#reopen(line);
    // An RP2040 starts with a pull-down, which only closing turns off.
    if (isNew && !this.#drives(line) && setup.pull === "none") this.#reopen(line);
    this.#join(pin);
  }

  write(bank: number, mask: number, levels: number): void {
    let changed = (this.#shadow(bank) ^ levels) & mask;
    const shadow = this.#shadows[bank] = this.#shadow(bank) ^ changed;
    while (changed !== 0) {
      const bit = changed & -changed;
      const line = this.#lines[bank * 32 + 31 - Math.clz32(bit)];
      changed ^= bit;
      if (line?.setup.direction !== "output") continue;
      // Open drain is an input when high: an output can't be read, and an RP2040's drives high.
      if (line.setup.openDrain) this.#reopen(line);
      else line.instance?.write(shadow >>> 0);
      const { shared } = line;
      for (let n = 0; shared && n < shared.length; n++) changed &= ~shared[n]!.bit;
    }
  }

  read(bank: number): number {
    let levels = 0;
    for (let pin = bank * 32; pin < bank * 32 + 32; pin++) {
      const line = this.#lines[pin];
      if (line && line.setup.direction !== "off" && this.#levelOf(line)) levels |= line.bit;
    }
    return levels;
  }

  watch(pin: number, changed: (level: Level) => void): () => void {
    const line = this.#lines[pin]!;
    const watch = new EdgeWatch(this.#clock, () => this.#levelOf(line), changed, line.isHeard);
    const setWatch = (next: EdgeWatch | undefined): void => {
      line.watch = next;
      // Where closing would end the interrupts, an instance that has them is kept.
      if (this.#interrupts === "ended" || (line.isHeard && this.#interrupts === "fragile")) return;
      if (line.instance && !this.#drives(line)) this.#reopen(line);
    };
    setWatch(watch);
    if (this.#interrupts === "ended") watch.poll();
    return () => {
      watch.stop();
      if (line.watch === watch) setWatch(undefined);
    };
  }

  /** Opens a port on pins that may have been digital, and turns them off when it closes. */
  lend<Kind extends Port>(pins: readonly number[], open: () => Kind): Kind {
    const turnOff = (pin: number): void => this.configure(pin, OFF);
    const held = pins.filter((pin) => this.#lines[pin]?.instance);
    for (const pin of held) this.#close(this.#lines[pin]);
    try {
      const port = open();
      return {
        ...port,
        close() {
          port.close();
          pins.forEach(turnOff);
        },
      };
    } catch (error) {
      held.forEach(turnOff);
      throw error;
    }
  }

  #shadow(bank: number): number {
    return this.#shadows[bank] ?? 0;
  }

  #drives({ pin, bit, setup }: Line): boolean {
    return setup.direction === "output" && !(setup.openDrain && this.#shadow(pin >> 5) & bit);
  }

  #levelOf(line: Line): Level {
    const levels = this.#drives(line) ? this.#shadow(line.pin >> 5) : line.instance?.read() ?? 0;
    return levels & line.bit ? 1 : 0;
  }

  #reopen(line: Line): void {
    const others = line.shared?.filter((other) => other !== line) ?? [];
    this.#close(line);
    for (const other of others) this.#open([other]);
    this.#open([line]);
  }

  /** Once all the pins that were asked to change together are outputs, they get one instance. */
  #join(pin: number): void {
    const pins = this.#together.find((pins) => pins.includes(pin)) ?? [];
    const lines = pins.filter((other) => other >> 5 === pin >> 5).map((other) =>
      this.#lines[other]
    );
    const isPushPull = (line?: Line): line is Line =>
      line?.setup.direction === "output" && !line.setup.openDrain;
    if (lines.length < 2 || !lines.every(isPushPull)) return;
    for (const line of lines) this.#close(line);
    this.#open(lines);
  }

  #open(lines: readonly Line[]): void {
    const first = lines[0]!;
    const { Input, InputPullUp, InputPullDown, Output } = this.#DigitalBank;
    const bank = first.pin >> 5;
    const pins = lines.reduce((pins, line) => pins | line.bit, 0) >>> 0;
    const initialValue = (this.#shadow(bank) & pins) >>> 0;
    const mode = { none: Input, up: InputPullUp, down: InputPullDown }[first.setup.pull];
    const drives = this.#drives(first);
    const isHeard = !drives && first.watch !== undefined && this.#interrupts !== "ended";
    const onReadable = isHeard ? () => first.watch?.hear() : undefined;
    const instance = construct(
      this.#DigitalBank,
      `${this.#chip.pinName(first.pin)} as an ${drives ? "output" : "input"}`,
      drives
        ? { bank, pins, mode: Output, initialValue }
        : { bank, pins, mode, rises: pins, falls: pins, onReadable },
    );
    // Moddable has had `initialValue` only since May 2026.
    if (drives) instance.write(initialValue);
    for (const line of lines) {
      line.instance = instance;
      line.isHeard = isHeard;
      line.shared = lines.length > 1 ? lines : undefined;
    }
  }

  #close(line: Line | undefined): void {
    if (!line) return;
    line.instance?.close();
    for (const member of line.shared ?? [line]) member.instance = member.shared = undefined;
    const wasHeard = line.isHeard;
    line.isHeard = false;
    if (wasHeard && this.#interrupts === "fragile") this.#pollInstead();
  }

  /** The other pins' interrupts are turned off too, as they have no handler left. */
  #pollInstead(): void {
    this.#interrupts = "ended";
    for (const line of this.#lines) {
      if (line?.isHeard) this.#reopen(line);
      line?.watch?.poll();
    }
  }
}
