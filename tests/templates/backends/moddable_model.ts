/**
 * A stand-in for Moddable's ECMA-419 classes, which are C that runs only on a chip. It follows their
 * source (modules/io at commit 48ee02d), with each way in which the `esp32` and `pico` ports differ.
 */
import { Bench } from "./conformance/bench.ts";
import { moddableBuses } from "./moddable_buses.ts";
import { VirtualTime } from "./virtual_time.ts";

export function moddable(port: "esp32" | "pico", { firstTick = 0 } = {}) {
  const pico = port === "pico";
  const time = new VirtualTime();
  const numbers = Array.from({ length: pico ? 30 : 40 }, (_, pin) => pin);
  const pads = numbers.map(() => ({ used: false, drives: null, pull: pico ? "down" : "none" }));
  const world = new Bench(numbers, (pin) => pads[pin].drives ?? pads[pin].pull);
  const analogValues = [];
  const waves = [];
  const writes = [];
  let selectedAnalog;
  // An RP2040 has one handler for all edges. It is installed once, and any close removes it.
  let hasEdgeHandler = true;

  class Native {
    #pins;
    constructor(options, pins) {
      for (const key in options) {
        if (options[key] === undefined) throw new RangeError(`invalid ${key}`);
      }
      if (pins.some((pin) => !pads[pin])) throw new Error("invalid pin");
      if (pins.some((pin) => pads[pin].used)) throw new Error("in use");
      for (const pin of this.#pins = pins) pads[pin].used = true;
    }
    get pins() {
      if (!this.#pins) throw new SyntaxError("invalid this");
      return this.#pins;
    }
    close() {
      for (const pin of this.#pins ?? []) pads[pin].used = false;
      this.#pins = undefined;
    }
  }

  class DigitalBank extends Native {
    static Input = 0;
    static InputPullUp = 1;
    static InputPullDown = 2;
    static Output = 8;
    static OutputOpenDrain = 9;
    #output;
    #stops = [];
    #pending;

    constructor(options) {
      const { bank = 0, pins, mode, initialValue = 0, onReadable, rises, falls } = options;
      super(options, numbers.filter((pin) => pin >> 5 === bank && pins >>> (pin & 31) & 1));
      this.#output = mode >= 8;
      if (this.#output) this.#put(initialValue);
      for (const pin of this.#output ? [] : this.pins) {
        pads[pin].drives = null;
        if (mode !== 0 || !pico) pads[pin].pull = ["none", "up", "down"][mode];
        if (!onReadable) continue;
        if (!rises && !falls) throw new RangeError("invalid edges");
        this.#stops.push(world.watch(pin, () => {
          if (!hasEdgeHandler) throw new Error(`an interrupt on pin ${pin} has no handler`);
          this.#pending ??= time.set(() => {
            this.#pending = undefined;
            onReadable.call(this, pins);
          }, 0);
        }));
      }
      world.update();
    }
    read() {
      if (this.#output) throw new Error("can't read output");
      return this.pins.reduce((levels, pin) => levels | world.level(pin) << (pin & 31), 0) >>> 0;
    }
    write(levels) {
      if (!this.#output) throw new Error("can't write input");
      writes.push(this.pins);
      this.#put(levels);
      world.update();
    }
    // The pads are looked at again by the next instance: the gap between the two is microseconds.
    close() {
      for (const stop of this.#stops) stop();
      if (pico && this.#stops.length > 0) hasEdgeHandler = false;
      time.clear(this.#pending);
      for (const pin of this.pins) {
        Object.assign(pads[pin], { drives: null, pull: pico ? "none" : "up" });
      }
      super.close();
    }
    #put(levels) {
      for (const pin of this.pins) pads[pin].drives = levels >>> (pin & 31) & 1;
    }
  }

  class Analog extends Native {
    resolution = 12;
    constructor(options) {
      if (pico && (options.pin < 26 || options.pin > 28)) throw new RangeError("not analog pin");
      super(options, [options.pin]);
      selectedAnalog = options.pin;
    }
    read() {
      return Math.round(analogValues[pico ? selectedAnalog : this.pins[0]] * 4095);
    }
  }

  class PWM extends Native {
    constructor(options) {
      const { from, hz, resolution } = options;
      if (!Number.isInteger(hz) || hz <= 0) throw new RangeError("invalid hz");
      if (resolution >= 16) throw new RangeError("invalid resolution");
      const pin = from?.pins[0] ?? options.pin;
      if (from) Native.prototype.close.call(from);
      super(options, [pin]);
      this.resolution = resolution;
      waves[pin] = { frequency: hz, duty: from ? waves[pin]?.duty : 0 };
      pads[pin].drives = 0;
    }
    write(value) {
      const most = (1 << this.resolution) - 1;
      if (!Number.isInteger(value) || value < 0 || value > most) {
        throw new RangeError("invalid value");
      }
      const wave = waves[this.pins[0]];
      if (wave) wave.duty = value === most ? 1 : value / (most + 1);
    }
    close() {
      const [pin] = this.pins;
      waves[pin] = undefined;
      if (pico) [waves[pin ^ 1], pads[pin].drives] = [undefined, null];
      super.close();
    }
  }

  const buses = moddableBuses({ pico, Native, time, world });
  const Timer = {
    set: (callback, ms) => time.set(callback, ms),
    clear: (timer) => time.clear(timer),
    delay: (ms) => time.pass(Math.trunc(ms)),
  };
  const Time = {
    get ticks() {
      return firstTick + time.now | 0;
    },
  };
  return {
    host: { io: { DigitalBank, Analog, PWM, ...buses.io }, Timer, Time },
    /** The pins of each DigitalBank write so far. */
    writes,
    pads,
    world: Object.assign(world, buses.world, {
      setAnalog: (pin, share) => analogValues[pin] = share,
      pwmWave: (pin) => waves[pin],
    }),
  };
}
