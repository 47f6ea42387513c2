/** The things that one can ask of a pin, each in the terms of the compiler's own rules. */
import { carries } from "../hardware/lookup.ts";
import type { BusType, ChipPin } from "../hardware/schema.ts";
import { BUSES } from "../read/pinout/read_buses.ts";
import type { PinNeeds } from "../model/request.ts";
import { unitReaches } from "../resolve/check/pwm.ts";
import type { Site } from "../resolve/target_facts.ts";

export interface Role {
  /** `analog`, `pwm`, or a bus's signal: `i2c.sda`. */
  name: string;
  needs: PinNeeds;
  /** For a role that takes a controller or a timer: those that reach the pin. */
  units?(pin: ChipPin, site: Site): string[];
}

const INPUT: PinNeeds = { mode: "input", pull: "none", wake: false };
const OUTPUT: PinNeeds = { ...INPUT, mode: "output" };

export const ROLES: readonly Role[] = [
  { name: "input", needs: INPUT },
  { name: "output", needs: OUTPUT },
  { name: "flex", needs: { ...INPUT, mode: "flex" } },
  { name: "pull-up", needs: { ...INPUT, pull: "up" } },
  { name: "pull-down", needs: { ...INPUT, pull: "down" } },
  { name: "interrupt", needs: { ...INPUT, interrupt: "any" } },
  { name: "wake", needs: { ...INPUT, wake: true } },
  { name: "analog", needs: { ...INPUT, mode: "analog" } },
  { name: "dac", needs: { ...INPUT, mode: "dac" } },
  { name: "touch", needs: { ...INPUT, mode: "touch" } },
  { name: "pwm", needs: OUTPUT, units: pwmUnits },
  { name: "rmt.tx", needs: OUTPUT, units: (_, { chip }) => chip.rmt ? ["RMT"] : [] },
  { name: "rmt.rx", needs: INPUT, units: (_, { chip }) => chip.rmt ? ["RMT"] : [] },
  ...Object.entries(BUSES).flatMap(([type, { signals }]) =>
    Object.entries(signals).map(([signal, needs]): Role => ({
      name: `${type}.${signal}`,
      needs,
      units: (pin, { chip, reservedUnits }) =>
        (chip.controllers?.[type as BusType] ?? [])
          .filter((controller) => !controller.lowPower && carries(controller, signal, pin))
          .filter(({ name, block = name }) =>
            !reservedUnits.includes(name) && !reservedUnits.includes(block)
          )
          .map(({ name }) => name),
    }))
  ),
];

function pwmUnits(pin: ChipPin, { chip, reservedUnits }: Site): string[] {
  return (chip.pwm ?? [])
    .filter((unit) => unitReaches(unit, pin) && !reservedUnits.includes(unit.name))
    .map(({ name }) => name);
}

/** The words that pick a role: `i2c.sda` is also picked by `i2c` and by `sda`. */
export function wordsFor(role: string): string[] {
  return role === "analog" ? [role, "adc"] : [role, ...role.split(".")];
}
