/** Which controllers a bus may have. */
import type { Controller } from "../../hardware/schema.ts";
import { type BusRequest, pinsOf } from "../../model/request.ts";
import { suitingSettings } from "./bus_settings.ts";
import { findInstance, noSuchPeripheral, unknownInstance } from "./instances.ts";
import { planPin, writtenPin } from "./pins.ts";
import type { Plan } from "./plan.ts";
import { checkRoutes, withDataLines } from "./routes.ts";
import type { Objection } from "../rules/mod.ts";

export function planBus(plan: Plan, bus: BusRequest): void {
  const onConsole = isConsole(plan, bus);
  const consoleReason = Object.values(plan.site.reservedPins).find(({ kind }) => kind === "console")
    ?.reason;
  const isConsolesOwn = ({ code, severity, lostBecause }: Objection): boolean =>
    severity === "warning" || (code === "reserved-pin" && lostBecause === consoleReason);
  for (const request of pinsOf(bus)) {
    const isData = request === bus.signals.get("tx") || request === bus.signals.get("rx");
    planPin(plan, request, onConsole && isData ? isConsolesOwn : undefined);
  }
  if (bus.software) return;
  const all = candidates(plan, bus, onConsole);
  if (all.length === 0) return;
  const controllers = suitingSettings(plan, bus, all).map((controller) =>
    withDataLines(plan, bus, controller)
  );
  if (checkRoutes(plan, bus, controllers)) plan.controllers.set(bus, controllers);
}

/** A UART on exactly the console's pins is the console. */
export function isConsole(plan: Plan, bus: BusRequest): boolean {
  const { chip, uses } = plan.site;
  const data = [...bus.signals].filter(([signal]) => signal === "tx" || signal === "rx");
  if (bus.type !== "uart" || !chip.console || data.length === 0) return false;
  const named = bus.instance &&
    findInstance(chip, chip.controllers?.uart ?? [], bus.instance.value);
  if (uses.includes("console") && named && named.name !== chip.console.instance) return false;
  return data.every(([signal, request]) => {
    const pin = writtenPin(plan, request);
    return pin !== undefined && pin.name === chip.console?.pins[signal];
  });
}

function candidates(plan: Plan, bus: BusRequest, onConsole: boolean): Controller[] {
  const { chip, uses } = plan.site;
  const all = chip.controllers?.[bus.type] ?? [];
  const usual = all.filter(({ lowPower }) => !lowPower);
  const kind = bus.type.toUpperCase();
  if (all.length === 0 || (usual.length === 0 && !bus.instance)) {
    plan.findings.push(noSuchPeripheral(chip, bus.name, `a controller for ${kind}`, bus.at));
    return [];
  }
  if (bus.instance) {
    const named = findInstance(chip, all, bus.instance.value);
    if (!named) {
      plan.findings.push(unknownInstance(chip, kind, all.map(({ name }) => name), bus.instance));
    }
    return named ? [named] : [];
  }
  const console = usual.filter(({ name }) => name === chip.console?.instance);
  const others = usual.filter((controller) => !console.includes(controller));
  if (onConsole) return uses.includes("console") ? console : [...console, ...others];
  // Even where the pinout doesn't say so, the boot ROM prints through the console's UART.
  return chip.console?.warns ? [...others, ...console] : usual;
}
