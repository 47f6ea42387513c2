/** Puts a target's requests and what was chosen for them together as a `Board`. */
import type { Chip, ChipPin, Controller } from "../hardware/schema.ts";
import type { Finding } from "../diagnostics/diagnostic.ts";
import type {
  BusRequest,
  EntryRequest,
  GpioRequest,
  PinRequest,
  Request,
} from "../model/request.ts";
import { pinsOf } from "../model/request.ts";
import type { Board, BoardPin, BusEntry, Entry, GpioEntry } from "../model/board.ts";
import type { Site } from "./target_facts.ts";
import type { DedicatedSeats } from "./units/dedicated.ts";
import type { PwmSeats } from "./units/pwm.ts";
import type { RmtSeats } from "./units/rmt.ts";

export interface Seating {
  pins: ReadonlyMap<PinRequest, ChipPin>;
  controllers: ReadonlyMap<BusRequest, Controller>;
  pwm: PwmSeats;
  rmt?: RmtSeats;
  dedicated?: DedicatedSeats;
}

const DEFAULT_RATES = { i2c: 100e3, spi: 1e6, uart: 115200, twai: 500e3, i2s: 0 };
const SOFTWARE_PWM_BITS = 8;

export function boardPin(
  { bankSize }: Chip,
  { name, number }: ChipPin,
  alternate?: number,
): BoardPin {
  const pin = { name, number, bank: Math.floor(number / bankSize), bit: number % bankSize };
  return alternate === undefined ? pin : { ...pin, alternate };
}

export function buildBoard(
  request: Request,
  site: Site,
  seating: Seating,
  warnings: readonly Finding[],
): Board {
  const { chip, module, uses, reservedPins, reservedUnits } = site;
  const pinOf = (request: PinRequest, alternate?: number): BoardPin =>
    boardPin(chip, seating.pins.get(request) as ChipPin, alternate);
  const requests = request.entries.flatMap(pinsOf);
  const used = new Set(seating.pins.values());
  const pinAt = new Map(requests.map((request) => [request.at, pinOf(request).name]));
  return {
    target: request.target.name,
    chip,
    ...(module && { module }),
    uses,
    entries: request.entries.map((entry) => buildEntry(entry, seating, pinOf)),
    bundles: request.bundles.map((bundle) => ({
      ...named(bundle),
      mode: bundle.mode,
      channels: bundle.channels.map((channel) =>
        channel.map(({ pin, settings }) => ({ ...pinOf(pin), path: pin.path, settings }))
      ),
      ...(seating.dedicated?.has(bundle) && { dedicated: seating.dedicated.get(bundle) }),
    })),
    assignments: requests.map((request) => [request.path, pinOf(request).name]),
    reservedPins: { ...reservedPins },
    reservedUnits,
    freePins: chip.pins.filter((pin) => !used.has(pin) && !(pin.name in reservedPins)).map((pin) =>
      boardPin(chip, pin)
    ),
    warnings: warnings.flatMap(({ at, code, message }) => {
      const pin = pinAt.get(at);
      return pin ? [{ pin, code, message }] : [];
    }),
  };
}

type PinOf = (request: PinRequest, alternate?: number) => BoardPin;

function named(
  { name, description }: { name: string; description?: string },
): { name: string; description?: string } {
  return description === undefined ? { name } : { name, description };
}

function buildEntry(entry: EntryRequest, seating: Seating, pinOf: PinOf): Entry {
  switch (entry.type) {
    case "gpio":
      return buildGpio(entry, pinOf);
    case "group": {
      const members = entry.members.filter((member) => pinsOf(member).length > 0);
      return {
        type: "group",
        ...named(entry),
        members: members.map((member) => buildGpio(member, pinOf)),
      };
    }
    case "pwm": {
      const { activeLow, exclusive } = entry;
      const common = {
        type: entry.type,
        ...named(entry),
        frequency: entry.frequency.value,
        ...(entry.resolution && { leastResolution: entry.resolution.value }),
        activeLow,
        exclusive,
      };
      const seat = seating.pwm.get(entry);
      const gpio = pinOf(entry.gpio as PinRequest, seat?.alternate);
      if (!seat) {
        return { ...common, gpio, resolution: entry.resolution?.value ?? SOFTWARE_PWM_BITS };
      }
      const { resolution, alternate: _, ...hardware } = seat;
      return { ...common, gpio, resolution, hardware };
    }
    case "rmt": {
      const hardware = seating.rmt?.get(entry);
      return {
        type: "rmt",
        ...named(entry),
        gpio: pinOf(entry.gpio as PinRequest),
        direction: entry.direction,
        frequency: hardware ? hardware.clockHz / hardware.divider : entry.frequency.value,
        blocks: entry.blocks.value,
        ...(hardware && { hardware }),
      };
    }
    default:
      return buildBus(entry, seating.controllers.get(entry), pinOf);
  }
}

function buildGpio(entry: GpioRequest, pinOf: PinOf): GpioEntry {
  const pins = entry.pins.map((pin) => pin && pinOf(pin));
  return { type: "gpio", ...named(entry), ...entry.settings, list: entry.list, pins };
}

function buildBus(bus: BusRequest, controller: Controller | undefined, pinOf: PinOf): BusEntry {
  const signals = [...bus.signals].map(([signal, request]) => [
    signal,
    pinOf(request, controller?.routes?.[signal]?.[pinOf(request).name]),
  ]);
  const rate = bus.rate?.value ?? DEFAULT_RATES[bus.type];
  const atMost = (frequency: number): number =>
    Math.min(frequency, controller?.rate?.max ?? Infinity);
  const { i2c, spi, uart } = bus;
  return {
    type: bus.type,
    ...named(bus),
    instance: controller?.name ?? "software",
    ...Object.fromEntries(signals),
    ...(i2c && {
      frequency: atMost(rate),
      devices: i2c.devices.map(({ name, address }) => ({ name, address: address.value })),
    }),
    ...(spi && {
      ...spi,
      cs: spi.cs.map((pin) => pin && pinOf(pin)),
      frequency: atMost(rate),
      devices: spi.devices.map(({ name, cs, frequency, mode = spi.mode }) => ({
        name,
        ...(cs && { cs: pinOf(cs) }),
        frequency: atMost(frequency?.value ?? rate),
        mode,
      })),
    }),
    ...(uart &&
      {
        dataBits: uart.dataBits?.value ?? 8,
        parity: uart.parity,
        stopBits: uart.stopBits?.value ?? 1,
      }),
    ...((uart || bus.type === "twai") && { baud: rate }),
  };
}
