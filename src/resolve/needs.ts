/** What a plan leaves to the search: each open pin's options, and the units and lanes that go with them. */
import { blockOf, carries } from "../hardware/lookup.ts";
import type { ChipPin, Controller, PwmUnit } from "../hardware/schema.ts";
import { sortedBy } from "../../templates/runtime/kernel/collections.ts";
import type { Place } from "../diagnostics/diagnostic.ts";
import {
  type BusRequest,
  type EntryRequest,
  isBus,
  type PinRequest,
  pinsOf,
  type PwmRequest,
} from "../model/request.ts";
import { isConsole } from "./check/buses.ts";
import type { Plan } from "./check/plan.ts";
import { reaches, soundSignals } from "./check/routes.ts";
import { COSTS, detourCost, isDirect, pinCosts } from "./preferences.ts";
import { NONE, type Option } from "./search/problem.ts";

export interface Slot {
  request: PinRequest;
  /** Set if the file wrote the pin. */
  written?: ChipPin;
  /** Every way that the wiring of the chip offers. */
  routes: readonly Option[];
  /** Those that the rules allow, with their costs. Alike slots have the same array. */
  options: readonly Option[];
}

/** The least that an explanation can name: one pin, one PWM output or one bus. */
export interface Need {
  name: string;
  at: Place;
  entry: EntryRequest;
  /** What it competes for besides pins. */
  resource?: "bus" | "timer" | "line";
  /** A bus's controllers, best first. */
  units: readonly number[];
  /** Units that would do, but are reserved. */
  lostUnits: readonly string[];
  slots: readonly Slot[];
}

/** Small numbers for the names of units and lanes. */
export class Ids {
  readonly names: string[] = [];

  of(name: string): number {
    const id = this.names.indexOf(name);
    return id === -1 ? this.names.push(name) - 1 : id;
  }
}

export function laneName(unit: PwmUnit, channel: number): string {
  return `${unit.name}/${channel}`;
}

export function isRouted(units: readonly PwmUnit[]): boolean {
  return units.some(({ outputs }) => outputs);
}

export class Needs {
  readonly ids: Ids = new Ids();
  /** In the order of their names, so that the order of the file's keys changes nothing. */
  readonly all: readonly Need[];
  readonly #slots = new Map<string, Pick<Slot, "routes" | "options">>();
  readonly #costs = new Map<string, (number | undefined)[]>();
  readonly #pinsWithLine = new Set<ChipPin>();

  constructor(readonly plan: Plan) {
    this.all = sortedBy(plan.entries.flatMap((entry) => this.#ofEntry(entry)), ({ name }) => name);
  }

  #ofEntry(entry: EntryRequest): Need[] {
    const controllers = isBus(entry) && this.plan.controllers.get(entry);
    const units = entry.type === "pwm" && this.plan.pwmUnits.get(entry);
    const own = controllers
      ? this.#ofBus(entry, controllers)
      : units && isRouted(units)
      ? this.#ofPwm(entry, units)
      : undefined;
    const plain = pinsOf(entry).filter((request) =>
      !own?.slots.some((slot) => slot.request === request)
    );
    return [...own ? [own] : [], ...plain.flatMap((request) => this.#ofPin(entry, request) ?? [])];
  }

  #ofPin(entry: EntryRequest, request: PinRequest): Need | undefined {
    const pin = this.plan.pins.get(request);
    const hasLine = request.interrupt !== undefined && request.mode !== "touch" &&
      this.plan.site.chip.pins.some(({ interruptLine }) => interruptLine !== undefined);
    if (!pin) return undefined;
    if (pin !== "auto") {
      // Entries that share a pin share its line.
      if (!hasLine || this.#pinsWithLine.has(pin)) return undefined;
      this.#pinsWithLine.add(pin);
    }
    const slot = this.#slot(request, pin, hasLine ? "line" : "", (pin) => [{
      lane: hasLine ? this.ids.of(`interrupt line ${pin.interruptLine ?? pin.name}`) : NONE,
    }]);
    const resource = hasLine ? "line" : undefined;
    return {
      name: request.path,
      at: request.at,
      entry,
      resource,
      units: [],
      lostUnits: [],
      slots: [slot],
    };
  }

  #ofBus(bus: BusRequest, suitable: readonly Controller[]): Need {
    const { plan } = this;
    const { reservedUnits, chip } = plan.site;
    const signals = soundSignals(plan, bus);
    const reaching = suitable.filter((controller) =>
      signals.every((signal) => reaches(plan, controller, signal))
    );
    const isOwnConsole = (name: string): boolean =>
      name === chip.console?.instance && isConsole(plan, bus);
    const reservedAs = (controller: Controller): string | undefined =>
      [controller.name, blockOf(controller)].find((name) =>
        reservedUnits.includes(name) && !isOwnConsole(name)
      );
    const detours = (controller: Controller): number =>
      signals.filter(({ signal, pin }) => pin !== "auto" && !isDirect(controller, signal, pin))
        .length;
    const free = reaching.filter((controller) => !reservedAs(controller)).sort((a, b) =>
      detours(a) - detours(b)
    );
    const kind = free.map((controller) =>
      `${controller.name} ${detourCost(bus, controller)} ${
        Object.keys(controller.routes?.din ?? {})
      }`
    )
      .join();
    const slots = signals.map(({ signal, request, pin }) =>
      this.#slot(
        request,
        pin,
        `${signal} ${kind}`,
        (pin) =>
          free.filter((controller) => carries(controller, signal, pin)).map((controller) => ({
            unit: this.ids.of(blockOf(controller)),
            cost: isDirect(controller, signal, pin) ? 0 : detourCost(bus, controller),
          })),
      )
    );
    return {
      name: bus.name,
      at: bus.instance?.at ?? bus.at,
      entry: bus,
      resource: "bus",
      units: free.map((controller) => this.ids.of(blockOf(controller))),
      lostUnits: reaching.flatMap((controller) => reservedAs(controller) ?? []),
      slots,
    };
  }

  #ofPwm(pwm: PwmRequest, units: readonly PwmUnit[]): Need | undefined {
    const pin = pwm.gpio && this.plan.pins.get(pwm.gpio);
    if (!pwm.gpio || !pin) return undefined;
    const reservedAs = ({ name, timers }: PwmUnit): string | undefined =>
      [name, timers[0]].find((name) => this.plan.site.reservedUnits.includes(name));
    const free = units.filter((unit) => !reservedAs(unit));
    const slot = this.#slot(
      pwm.gpio,
      pin,
      free.map(({ name }) => name).join() || "none",
      (pin) =>
        free.flatMap((unit) =>
          outputsOn(unit, pin).map(({ channel, complementary }) => ({
            unit: this.ids.of(unit.name),
            lane: this.ids.of(laneName(unit, channel)),
            cost: complementary ? COSTS.complementaryOutput : 0,
          }))
        ),
    );
    const lostUnits = units.flatMap((unit) => reservedAs(unit) ?? []);
    return {
      name: pwm.name,
      at: pwm.gpio.at,
      entry: pwm,
      resource: "timer",
      units: [],
      lostUnits,
      slots: [slot],
    };
  }

  /** `kind` tells apart the `waysOn` functions that give different ways. */
  #slot(
    request: PinRequest,
    pin: ChipPin | "auto",
    kind: string,
    waysOn: (pin: ChipPin) => Partial<Option>[],
  ): Slot {
    const routesOn = (pin: ChipPin, index: number): Option[] =>
      waysOn(pin).map(({ unit = NONE, lane = NONE, cost = 0 }) => ({
        pin: index,
        unit,
        lane,
        cost,
      }));
    if (pin !== "auto") {
      const routes = routesOn(pin, NONE);
      return { request, written: pin, routes, options: routes };
    }
    const { site, users } = this.plan;
    const { mode, pull, interrupt, wake, allow } = request;
    const use = `${mode} ${pull} ${interrupt} ${wake} ${[...allow].sort()}`;
    let shared = this.#slots.get(`${use} ${kind}`);
    if (!shared) {
      const costs = this.#costs.get(use) ?? pinCosts(site, request);
      this.#costs.set(use, costs);
      const routes = site.chip.pins.flatMap(routesOn);
      const options = routes.flatMap(({ pin, unit, lane, cost }) => {
        const pinCost = costs[pin];
        return pinCost === undefined || users.has(site.chip.pins[pin])
          ? []
          : [{ pin, unit, lane, cost: cost + pinCost }];
      });
      this.#slots.set(`${use} ${kind}`, shared = { routes, options });
    }
    return { request, ...shared };
  }
}

export function outputsOn(
  unit: PwmUnit,
  pin: ChipPin,
): { channel: number; alternate?: number; complementary?: boolean }[] {
  return unit.outputs?.filter((output) => output.pin === pin.name) ??
    Array.from({ length: unit.channels }, (_, channel) => ({ channel }));
}

/** The needs, with other options for some of their open pins. */
export function withOptions(
  needs: readonly Need[],
  optionsFor: (slot: Slot) => readonly Option[] | undefined,
): Need[] {
  return needs.map((need) => ({
    ...need,
    slots: need.slots.map((slot) => {
      const options = slot.written ? undefined : optionsFor(slot);
      return options ? { ...slot, options } : slot;
    }),
  }));
}

export function openSlots(needs: readonly Need[]): Slot[] {
  return needs.flatMap(({ slots }) => slots).filter(({ written }) => !written);
}
