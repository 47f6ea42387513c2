/** Finds a chip's pins and units by the names that people write. */
import { nameKey, pinNumber } from "../../templates/runtime/kernel/spelling.ts";
import type { Chip, ChipPin, Controller, Module } from "./schema.ts";

function perChip<Value>(build: (chip: Chip) => Value): (chip: Chip) => Value {
  const built = new WeakMap<Chip, Value>();
  return (chip) => {
    if (!built.has(chip)) built.set(chip, build(chip));
    return built.get(chip) as Value;
  };
}

/** `PA05` is `PA5`. */
function pinKey(name: string): string {
  return nameKey(name).replace(/(?<=\D)0+(?=\d)/, "");
}

/** A name with its zeros comes first, or `P0_13` would be taken for `P1_3`. */
const pinsByName = perChip(({ pins }) =>
  new Map([pinKey, nameKey].flatMap((key) => pins.map((pin) => [key(pin.name), pin] as const)))
);

export function findPin(chip: Chip, spelling: number | string): ChipPin | undefined {
  const named = typeof spelling === "string"
    ? pinsByName(chip).get(nameKey(spelling)) ?? pinsByName(chip).get(pinKey(spelling))
    : undefined;
  if (named || chip.namesOnly) return named;
  const number = pinNumber(spelling);
  return chip.pins.find((pin) => pin.number === number);
}

/** The chip's module or package with this order code. `name` is the code as its vendor spells it. */
export function findModule(chip: Chip, spelling: string): (Module & { name: string }) | undefined {
  const wanted = nameKey(spelling);
  for (const module of chip.modules ?? []) {
    const name = module.names.find((name) => nameKey(name) === wanted);
    if (name !== undefined) return { ...module, name };
  }
  return undefined;
}

/** The names of a chip's controllers, PWM units and timers, by `nameKey` of each name and alias. */
export const unitNames: (chip: Chip) => ReadonlyMap<string, string> = perChip((chip) => {
  const controllers = Object.values(chip.controllers ?? {}).flat();
  const timers = [
    ...chip.pwm?.flatMap(({ name, timers }) => [name, ...timers]) ?? [],
    ...chip.otherTimers ?? [],
  ];
  return new Map([
    ...controllers.flatMap(({ name, aliases = [] }) =>
      [name, ...aliases].map((alias): [string, string] => [nameKey(alias), name])
    ),
    ...timers.map((name): [string, string] => [nameKey(name), name]),
  ]);
});

/** The hardware that a controller occupies: I2S2 is a mode of SPI2. */
export function blockOf({ name, block }: Controller): string {
  return block ?? name;
}

export function carries({ routes, anyPin }: Controller, signal: string, pin: ChipPin): boolean {
  const route = routes?.[signal];
  return route ? Object.hasOwn(route, pin.name) : anyPin === true;
}
