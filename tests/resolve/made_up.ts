/** Small made-up chips and pinouts, and a brute-force judge that shares no code with the resolver. */
import * as fc from "fast-check";
import type { Chip } from "../../src/hardware/schema.ts";
import { readPinout } from "../../src/read/pinout/mod.ts";
import { resolve, type ResolveOptions } from "../../src/resolve/mod.ts";

type Pin = number | "auto";
export type Wish =
  | { kind: "input" | "output" | "analog" | "interrupt" | "wakingInterrupt"; pins: [Pin] }
  | { kind: "pwm"; pins: [Pin]; frequency: number; exclusive: boolean }
  | { kind: "i2c" | "uart"; pins: [Pin, Pin] };

const SIGNALS = { i2c: ["sda", "scl"], uart: ["tx", "rx"] } as const;
const often = fc.nat(3).map((n) => n > 0);

function chips(size: number): fc.Arbitrary<Chip> {
  const names = Array.from({ length: size }, (_, n) => `GPIO${n}`);
  const some = fc.subarray(names, { minLength: 2 });
  const route = some.map((pins) => Object.fromEntries(pins.map((pin) => [pin, 1])));
  const controllers = (type: "i2c" | "uart") =>
    fc.array(fc.tuple(route, route), { minLength: 1, maxLength: 3 }).map((all) =>
      all.map(([a, b], n) => ({
        name: `${type.toUpperCase()}${n}`,
        routes: { [SIGNALS[type][0]]: a, [SIGNALS[type][1]]: b },
      }))
    );
  const pin = fc.record({
    drives: often,
    adc: fc.boolean(),
    wake: often,
    calm: often,
    line: fc.nat(3),
  });
  const timer = fc.array(fc.option(fc.nat(2), { freq: 3 }), { minLength: size, maxLength: size });
  return fc.record({
    pins: fc.array(pin, { minLength: size, maxLength: size }),
    i2c: controllers("i2c"),
    uart: controllers("uart"),
    timers: fc.array(timer, { minLength: 1, maxLength: 3 }),
  }).map(({ pins, i2c, uart, timers }) => ({
    version: 1,
    id: "tiny",
    name: "Tiny",
    sources: [],
    bankSize: 4,
    pins: pins.map(({ drives, adc, wake, calm, line }, number) => ({
      name: names[number],
      number,
      inputOnly: !drives,
      adc: adc ? { unit: 1, channel: number } : undefined,
      wake,
      strapping: calm ? undefined : "the boot mode",
      interruptLine: line,
    })),
    controllers: { i2c, uart },
    pwm: timers.map((channels, n) => ({
      name: `TIM${n}`,
      engine: "tim",
      timers: [`TIM${n}`],
      channels: 3,
      outputs: channels.flatMap((channel, pin) =>
        channel === null ? [] : [{ pin: names[pin], channel, alternate: 1 }]
      ),
      clocks: [{ name: "CLK", hz: 1e8 }],
      divider: { min: 1, max: 65536, fractionBits: 0 },
      counterBits: 16,
      period: "any",
    })),
  }));
}

function wishes(size: number): fc.Arbitrary<Wish[]> {
  const pin = fc.oneof({ weight: 7, arbitrary: fc.constant("auto" as const) }, {
    weight: 1,
    arbitrary: fc.nat(size - 1),
  });
  const plain = fc.constantFrom(
    "input",
    "output",
    "analog",
    "interrupt",
    "interrupt",
    "wakingInterrupt",
  );
  return fc.array(
    fc.oneof(
      { weight: 3, arbitrary: fc.record({ kind: plain, pins: fc.tuple(pin) }) },
      {
        weight: 3,
        arbitrary: fc.record({
          kind: fc.constant("pwm"),
          pins: fc.tuple(pin),
          frequency: fc.constantFrom(1000, 1000, 2000, 2000, 3000),
          exclusive: often.map((usual) => !usual),
        }),
      },
      {
        weight: 2,
        arbitrary: fc.record({ kind: fc.constantFrom("i2c", "uart"), pins: fc.tuple(pin, pin) }),
      },
    ) as fc.Arbitrary<Wish>,
    { minLength: 2, maxLength: size - 1 },
  );
}

export const puzzles = fc.integer({ min: 5, max: 8 }).chain((size) =>
  fc.tuple(chips(size), wishes(size))
);

export type Named = [name: string, wish: Wish];

export const named = (all: Wish[]): Named[] => all.map((wish, n) => [`e${n}`, wish]);

export function pathsOf([name, { kind }]: Named): string[] {
  return kind === "i2c" || kind === "uart"
    ? SIGNALS[kind].map((signal) => `${name}.${signal}`)
    : [name];
}

export function pinoutOf(entries: Named[], reserved: number[] = []) {
  const pins: Record<string, object> = {};
  const peripherals: Record<string, object> = {};
  for (const [name, wish] of entries) {
    const [gpio, second] = wish.pins;
    if (wish.kind === "pwm") {
      peripherals[name] = {
        type: "pwm",
        gpio,
        frequency: wish.frequency,
        exclusive: wish.exclusive,
      };
    } else if (wish.kind === "i2c") peripherals[name] = { type: "i2c", sda: gpio, scl: second };
    else if (wish.kind === "uart") peripherals[name] = { type: "uart", tx: gpio, rx: second };
    else if (wish.kind === "interrupt") pins[name] = { gpio, mode: "input", interrupt: "any" };
    else if (wish.kind === "wakingInterrupt") {
      pins[name] = { gpio, mode: "input", interrupt: "any", wake: true };
    } else pins[name] = { gpio, mode: wish.kind };
  }
  return { targets: { t: { chip: "./tiny.json", reserved } }, pins, peripherals };
}

export async function resolveOn(chip: Chip, pinout: object, options?: ResolveOptions) {
  const read = await readPinout(
    JSON.stringify(pinout),
    () => Promise.resolve({ chip, findings: [] }),
  );
  if (read.findings.length > 0) throw new Error(read.findings[0].message);
  return resolve((await read.targets[0].read())!.request, options);
}

/** Tries every pin, controller and timer for every entry. Gives the least total cost, or Infinity. */
export function bruteForce(
  chip: Chip,
  entries: Named[],
  cost: (path: string, pin: number) => number = () => 0,
): number {
  const search = (index: number, held: Map<string, unknown>): number => {
    if (index === entries.length) return 0;
    const [name, wish] = entries[index];
    let least = Infinity;
    for (const { pins, units } of waysFor(chip, name, wish)) {
      const takes = [
        ...pins.map((pin, n): [string, unknown] => [`pin ${pin}`, `${name} ${n}`]),
        ...units,
      ];
      const next = new Map(held);
      if (
        !takes.every(([what, user]) => (next.get(what) ?? user) === user && next.set(what, user))
      ) continue;
      const own = pathsOf(entries[index]).reduce(
        (total, path, n) => total + cost(path, pins[n]),
        0,
      );
      if (own < least) least = Math.min(least, own + search(index + 1, next));
      if (least === 0) break;
    }
    return least;
  };
  return search(0, new Map());
}

function waysFor(
  chip: Chip,
  name: string,
  wish: Wish,
): { pins: number[]; units: [string, unknown][] }[] {
  const [first, second] = wish.pins.map((written) =>
    chip.pins.filter(({ number }) => written === "auto" || number === written)
  );
  const drivers = (pins: Chip["pins"]) => pins.filter(({ inputOnly }) => !inputOnly);
  if (wish.kind === "i2c" || wish.kind === "uart") {
    const [a, b] = SIGNALS[wish.kind];
    return chip.controllers![wish.kind]!.flatMap(({ name: unit, routes }) =>
      drivers(first).filter((pin) => pin.name in routes![a]).flatMap((one) =>
        (wish.kind === "i2c" ? drivers(second) : second).filter((pin) => pin.name in routes![b])
          .map((other) => ({ pins: [one.number, other.number], units: [[unit, name]] }))
      )
    );
  }
  if (wish.kind === "pwm") {
    return chip.pwm!.flatMap(({ name: timer, outputs }) =>
      outputs!.flatMap(({ pin, channel }) =>
        drivers(first).filter(({ name }) => name === pin).map(({ number }) => ({
          pins: [number],
          units: [[timer, wish.exclusive ? name : wish.frequency], [`${timer}.${channel}`, name]],
        }))
      )
    );
  }
  const able = {
    output: drivers(first),
    analog: first.filter(({ adc }) => adc),
    wakingInterrupt: first.filter(({ wake }) => wake),
    input: first,
    interrupt: first,
  };
  return able[wish.kind].map(({ number, interruptLine }) => ({
    pins: [number],
    units: /nterrupt/.test(wish.kind) ? [[`line ${interruptLine}`, name]] : [],
  }));
}
