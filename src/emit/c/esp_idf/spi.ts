/**
 * SPI clocks on ESP-IDF's master driver. It takes the nearest clock, even a faster one, but a
 * pinout's frequency is the most that a device bears. So it is given one that it won't exceed.
 */
import { between } from "#kernel/collections.ts";
import { hertz, quoted } from "#kernel/phrases.ts";
import type { Board, SpiEntry } from "../../../model/board.ts";
import { controllerOf } from "../../native/signals.ts";
import type { Outcome, Outcomes } from "../sdk.ts";

/** From `spi_ll.h` and `soc/clk_tree_defs.h`. */
interface Clocking {
  /** The frequency of `SPI_CLK_SRC_DEFAULT`. */
  usualHz: number;
  /** The slower sources, which have the frequencies that the chip's file gives LEDC's. */
  others: string[];
  mostPrescaler: number;
  /** Whether there is a further divider between the source and the controller. */
  dividesSource?: boolean;
}

const oldest = { usualHz: 80e6, others: [], mostPrescaler: 8192 };
const older = { usualHz: 80e6, others: ["XTAL"], mostPrescaler: 16 };
const newer = { ...older, others: ["XTAL", "RC_FAST"] };
const newest = { ...newer, usualHz: 160e6, dividesSource: true };

const CLOCKING = new Map<string, Clocking>([
  ["esp32", oldest],
  ["esp32s2", oldest],
  ["esp32s3", older],
  ["esp32c2", { ...older, usualHz: 40e6 }],
  ["esp32c3", older],
  ["esp32c5", newest],
  ["esp32c6", newer],
  ["esp32c61", newest],
  ["esp32h2", { ...newer, usualHz: 48e6 }],
  ["esp32p4", { ...newest, usualHz: 480e6 }],
]);

const MOST_COUNT = 64;
const MOST_SOURCE_DIVIDER = 256;
const MOST_CONTROLLER_HZ = 80e6;

export function spiOutcomes(board: Board): Outcomes {
  const clocking = CLOCKING.get(board.chip.id);
  const buses = board.entries.filter((entry): entry is SpiEntry =>
    entry.type === "spi" && entry.instance !== "software" && !controllerOf(board, entry)?.lowPower
  );
  if (!clocking) return [];
  return buses.flatMap((bus) =>
    [bus, ...bus.devices].map((user): Outcomes[number] => [user, outcome(board, clocking, user)])
  );
}

function outcome(
  { chip }: Board,
  clocking: Clocking,
  { name, frequency }: { name: string; frequency: number },
): Outcome {
  const others = chip.pwm?.[0].clocks.filter(({ name }) => clocking.others.includes(name)) ?? [];
  for (const source of [{ name: "DEFAULT", hz: clocking.usualHz }, ...others]) {
    const safe = safeRequest(clocking, source.hz, Math.floor(frequency));
    if (!safe) continue;
    const CLOCK = `SPI_CLK_SRC_${source.name}`;
    const notes = [
      safe !== Math.floor(frequency) &&
      `ESP-IDF would exceed ${hertz(frequency)} for ${name}, and so is given ${hertz(safe)}.`,
      source.name !== "DEFAULT" && `Only on ${CLOCK} is it slow enough for ${name}.`,
    ];
    return { note: notes.filter(Boolean).join(" "), macros: { FREQUENCY: safe, CLOCK } };
  }
  return {
    message: `ESP-IDF's SPI driver can't run as slowly as ${hertz(frequency)} for ${quoted(name)}`,
    help: 'write a faster "frequency", or give the bus "instance": "software"',
  };
}

/** The frequency itself, or else the fastest below it for which the driver stays below it. */
function safeRequest(clocking: Clocking, hz: number, most: number): number | undefined {
  const { mostPrescaler, dividesSource } = clocking;
  const mostDivider = MOST_COUNT * mostPrescaler * (dividesSource ? MOST_SOURCE_DIVIDER : 1);
  let request = most;
  for (let divider = Math.ceil(hz / most); divider <= mostDivider + 1 && request > 0; divider++) {
    if (clockMade(clocking, hz, request) <= most) return request;
    request = Math.floor(hz / divider);
  }
  return undefined;
}

/** As `spi_bus_add_device` and `spi_ll_master_cal_clock` work it out. Infinity where they fail. */
function clockMade(clocking: Clocking, sourceHz: number, request: number): number {
  const divider = clocking.dividesSource ? sourceDivider(clocking, sourceHz, request) : 1;
  const hz = Math.floor(sourceHz / divider);
  if (request > hz) return Infinity;
  if (request > Math.floor(hz / 4) * 3) return hz;
  return between(2, MOST_COUNT).map((count) => {
    const prescaler = Math.floor((Math.floor(hz / count) + Math.floor(request / 2)) / request);
    return Math.floor(hz / count / Math.min(Math.max(prescaler, 1), clocking.mostPrescaler));
  }).reduce((best, made) => Math.abs(made - request) <= Math.abs(best - request) ? made : best);
}

/** The first even factor of the whole division that leaves the controller no more than it can do. */
function sourceDivider({ mostPrescaler }: Clocking, hz: number, request: number): number {
  const least = Math.max(2, (Math.floor(hz / MOST_CONTROLLER_HZ) + 1) & ~1);
  const whole = Math.floor(hz / request);
  for (let divider = least; whole % 2 === 0 && divider <= whole; divider += 2) {
    // Version 5.5 goes on past what the register holds.
    if (divider > MOST_SOURCE_DIVIDER) return Infinity;
    if (whole % divider === 0 && whole / divider <= MOST_COUNT * mostPrescaler) return divider;
  }
  return least;
}
