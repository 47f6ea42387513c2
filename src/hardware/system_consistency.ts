/** Checks that a chip file's system clock makes sense. */
import { hertz, quoted } from "#kernel/phrases.ts";
import { type Flaws, itemsOf, membersOf, rangeFlaws, repeats, unknown } from "./flaw.ts";
import type { Chip } from "./schema.ts";
import { allows, fastestUpTo, waysToClock } from "./system_clock.ts";
import type { Speeds, SystemClock } from "./system_schema.ts";

const AT = "/systemClock";

export function* systemFlaws(chip: Chip): Flaws {
  const system = chip.systemClock;
  if (!system) return;
  const { hz, allowed, withUsb, dividers } = system;
  yield* speedFlaws(allowed, `${AT}/allowed`);
  if (withUsb) yield* speedFlaws(withUsb, `${AT}/withUsb`);
  for (const [divider, at] of membersOf(dividers, `${AT}/dividers`)) yield* rangeFlaws(divider, at);
  if (hz && !allows(allowed, hz)) {
    const message = `${hertz(hz)} is not among the "allowed" clocks`;
    yield { pointer: `${AT}/hz`, message, help: "write one that is, or add it there" };
  }
  const usbHz = hz && withUsb && fastestUpTo(withUsb, hz);
  if (hz && withUsb && !(usbHz && allows(allowed, usbHz))) {
    const message = "a target that uses USB would have no clock";
    const help = `let its fastest clock up to ${hertz(hz)} be an "allowed" one`;
    yield { pointer: `${AT}/withUsb`, onKey: true, message, help };
  }
  yield* domainFlaws(chip, system);
}

function* speedFlaws({ range, values }: Speeds, pointer: string): Flaws {
  if (range) yield* rangeFlaws(range, `${pointer}/range`);
  else if (!values) {
    yield { pointer, onKey: true, message: "it has no clock", help: 'add "range" or "values"' };
  }
}

function* domainFlaws(chip: Chip, { hz, allowed, domains }: SystemClock): Flaws {
  if (domains && !hz) {
    const help = 'add "hz", the clock of a target that names none';
    yield { pointer: `${AT}/domains`, onKey: true, message: "no clock is there to follow", help };
  }
  const placed = itemsOf(domains, `${AT}/domains`);
  const units = placed.flatMap(([{ units }, at]) => itemsOf(units, `${at}/units`));
  const known = [...Object.values(chip.controllers ?? {}).flat(), ...chip.pwm ?? []]
    .map(({ name }) => name);
  yield* repeats("domain", placed.map(([{ name }, at]) => [name, `${at}/name`]));
  yield* repeats("unit", units);
  for (const unit of units) yield* unknown("controller or PWM unit", unit, known);
  const speeds = [...allowed.values ?? [], ...Object.values(allowed.range ?? {})];
  for (const [domain, at] of placed) {
    const stranded = speeds.find((speed) => waysToClock(domain, speed).length === 0);
    if (stranded === undefined) continue;
    yield {
      pointer: `${at}/name`,
      message: `${quoted(domain.name)} has no clock while the system's is ${hertz(stranded)}`,
      help: 'give it more "prescalers", or correct its "max"',
    };
  }
}
