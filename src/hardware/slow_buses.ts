/** A bus's divider goes only so far, so a slow bus may need its whole clock domain slowed. */
import { carries, type Controller, findInstance, routingsOf } from "#kernel/hardware.ts";
import { findPin } from "#kernel/pin_names.ts";
import { type BusRequest, type EntryRequest, isBus, pinsOf, routedPins } from "#kernel/requests.ts";
import type { Chip } from "./schema.ts";
import { atClock, type DomainClock, domainOf, ratesAt, waysToClock } from "./system_clock.ts";

/** A controller for a bus, and what its domain must be slowed to, if at all. */
interface Option {
  controller: Controller;
  slowed?: DomainClock;
}

/** The chip at a system clock, with each domain as fast as the buses on it can bear. */
export function clockedFor(
  chip: Chip,
  hz: number,
  entries: readonly EntryRequest[],
  reserved: readonly (number | string)[] = [],
): Chip {
  const fastest = atClock(chip, hz);
  const buses = entries.filter(isBus).filter(({ software }) => !software);
  const controllersFor = (bus: BusRequest): Controller[] => fastest.controllers?.[bus.type] ?? [];
  const strains = (bus: BusRequest): boolean =>
    controllersFor(bus).some((controller) => isTooFast(controller.rate, bus));
  if (!chip.systemClock?.domains || !buses.some(strains)) return fastest;

  const taken = new Set(
    [...reserved, ...entries.flatMap(pinsOf).flatMap(({ written }) => written ?? [])]
      .map((spelling) => findPin(chip, spelling)?.name),
  );
  const needs = buses.map((bus) =>
    controllersFor(bus)
      .filter((controller) => !reserved.some((name) => findInstance([controller], `${name}`)))
      .filter((controller) => mayServe(chip, controller, bus, taken))
      .flatMap((controller) => optionOn(fastest, hz, controller, bus) ?? [])
  );
  return atClock(chip, hz, slowedFor(needs));
}

function isTooFast(rates: Controller["rate"], bus: BusRequest): boolean {
  return [bus, ...bus.devices].some(({ settings: { baud, frequency } }) =>
    ((baud ?? frequency)?.value ?? Infinity) < (rates?.min ?? 0)
  );
}

/** Whether it reaches the bus's written pins, and for each other signal a pin that isn't taken. */
function mayServe(
  chip: Chip,
  controller: Controller,
  bus: BusRequest,
  taken: ReadonlySet<string | undefined>,
): boolean {
  if (bus.instance && !findInstance([controller], bus.instance.value)) return false;
  const free = chip.pins.filter(({ name }) => !taken.has(name));
  return routingsOf(controller).some((routing) =>
    [...routedPins(bus)].every(([signal, { written }]) =>
      (written === undefined ? free : [findPin(chip, written)])
        .some((pin) => pin && carries(routing, signal, pin))
    )
  );
}

function optionOn(
  chip: Chip,
  hz: number,
  controller: Controller,
  bus: BusRequest,
): Option | undefined {
  if (!isTooFast(controller.rate, bus)) return { controller };
  const domain = domainOf(chip, controller.name);
  const slowed = domain && waysToClock(domain, hz).find((way) => {
    const rates = ratesAt(chip, bus.type, way.hz);
    return rates && rates.max > 0 && !isTooFast(rates, bus);
  });
  return slowed && { controller, slowed };
}

/** The bus with the fewest options goes first, and takes the one that slows a domain least. */
function slowedFor(needs: Option[][]): DomainClock[] {
  const used = new Set<Controller>();
  const chosen = new Map<string, DomainClock>();
  const clockLeft = ({ slowed }: Option): number =>
    slowed && slowed.hz < (chosen.get(slowed.name)?.hz ?? Infinity) ? slowed.hz : Infinity;
  for (const options of [...needs].sort((a, b) => a.length - b.length)) {
    const open = options.filter(({ controller }) => !used.has(controller));
    const most = Math.max(...open.map(clockLeft));
    const best = open.find((option) => clockLeft(option) === most);
    if (!best) continue;
    used.add(best.controller);
    if (best.slowed && most < Infinity) chosen.set(best.slowed.name, best.slowed);
  }
  return [...chosen.values()];
}
