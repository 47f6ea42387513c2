/** The clocks that generated code is worked out for, which the firmware must set up. */
import type { Chip } from "../../hardware/schema.ts";
import { domainClocks } from "../../hardware/system_clock.ts";

export interface AssumedClock {
  /** The name of its constant. No entry's constant ends like one of these. */
  constant: string;
  about: string;
  hz: number;
}

export function assumedClocks(chip: Chip): AssumedClock[] {
  const hz = chip.systemClock?.hz;
  if (hz === undefined) return [];
  // A domain with no prescaler and no other clock is the system clock under another name.
  const domains = chip.systemClock?.domains ?? [];
  const own = domainClocks(chip).filter((_, n) => domains[n].prescalers || domains[n].fixed);
  return [
    { constant: "SYSCLK_HZ", about: "the system clock", hz },
    ...own.map(({ name, hz }) => (
      { constant: `${name.toUpperCase()}_HZ`, about: name, hz }
    )),
  ];
}
