/** Whether one controller reaches all of a bus's written pins. */
import { carries } from "../../hardware/lookup.ts";
import type { ChipPin, Controller } from "../../hardware/schema.ts";
import { listed, pinRanges, quoted } from "../../../templates/runtime/kernel/phrases.ts";
import type { BusRequest, PinRequest } from "../../model/request.ts";
import type { Wording } from "../rules/mod.ts";
import { refuse } from "./pins.ts";
import type { Plan } from "./plan.ts";

interface Signal {
  signal: string;
  request: PinRequest;
  pin: ChipPin | "auto";
}

/** The bus's signals that have no mistake. */
export function soundSignals({ pins }: Plan, bus: BusRequest): Signal[] {
  return [...bus.signals].flatMap(([signal, request]) => {
    const pin = pins.get(request);
    return pin ? [{ signal, request, pin }] : [];
  });
}

export function reaches({ site }: Plan, controller: Controller, { signal, pin }: Signal): boolean {
  return (pin === "auto" ? site.chip.pins : [pin]).some((pin) => carries(controller, signal, pin));
}

/** With both data signals, the controller as if each could be only on its own data line. */
export function withDataLines(
  { pins }: Plan,
  { signals }: BusRequest,
  controller: Controller,
): Controller {
  const { secondData, routes } = controller;
  const [dout, din] = ["dout", "din"].map((signal) => signals.get(signal)).map((request) =>
    request && pins.get(request)
  );
  if (!secondData || !routes || !dout || !din) return controller;
  const outIsSecond = dout !== "auto"
    ? secondData.includes(dout.name)
    : din !== "auto" && !secondData.includes(din.name);
  const line = (signal: string, isSecond: boolean): Record<string, number> =>
    Object.fromEntries(
      Object.entries(routes[signal] ?? {}).filter(([pin]) => secondData.includes(pin) === isSecond),
    );
  return {
    ...controller,
    routes: { ...routes, dout: line("dout", outIsSecond), din: line("din", !outIsSecond) },
  };
}

/** False if the mistakes leave it unclear which controller the bus is meant to have. */
export function checkRoutes(
  plan: Plan,
  bus: BusRequest,
  controllers: readonly Controller[],
): boolean {
  const written = soundSignals(plan, bus);
  const carriers = (signal: Signal): Controller[] =>
    controllers.filter((other) => reaches(plan, other, signal));
  const stranded = written.filter((signal) => carriers(signal).length === 0);
  const swapped = stranded.length === 2 &&
    controllers.some((controller) =>
      stranded.every(({ signal }, n) => reaches(plan, controller, { ...stranded[1 - n], signal }))
    );
  for (const signal of stranded) {
    refuse(plan, signal.request, "wrong-function", () => ({
      ...unreached(plan, bus, controllers, signal),
      ...(swapped &&
        { otherwise: `swap the pins of ${listed(stranded.map(({ signal }) => signal))}` }),
    }));
  }

  const rest = written.filter((signal) => !stranded.includes(signal));
  const reached = (controller: Controller): Signal[] =>
    rest.filter((signal) => reaches(plan, controller, signal));
  const best = controllers.reduce((best, other) =>
    reached(other).length > reached(best).length ? other : best
  );
  const odd = rest.find((signal) => !reaches(plan, best, signal));
  // Pins that are offered in place of a wrong one must fit the routes, even beside another mistake.
  const isTrial = written.some(({ request }) => request === plan.asAuto);
  if (!odd) {
    return isTrial || stranded.length === 0 ||
      controllers.every((controller) => reached(controller).length === rest.length);
  }

  const where = (signal: Signal): string =>
    `${signal.signal}${signal.pin === "auto" ? "" : ` on ${signal.pin.name}`} needs ${
      listed(carriers(signal).map(({ name }) => name), "or")
    }`;
  refuse(
    plan,
    odd.request,
    "wrong-function",
    () => ({
      message: `no one ${bus.type.toUpperCase()} controller reaches all the pins of ${
        quoted(bus.name)
      }`,
      reason: rest.map(where).join("; "),
      able: `can carry ${odd.signal} beside the others`,
    }),
    rest.filter((signal) => signal !== odd).map((signal) => ({
      message: where(signal),
      at: signal.request.at,
    })),
  );
  return isTrial;
}

function unreached(
  plan: Plan,
  bus: BusRequest,
  controllers: readonly Controller[],
  { signal, request, pin }: Signal,
): Wording {
  const { chip } = plan.site;
  const name = signal.toUpperCase();
  const kind = controllers.length === 1 ? controllers[0].name : bus.type.toUpperCase();
  const able = chip.pins.filter((pin) =>
    controllers.some((controller) => carries(controller, signal, pin))
  );
  const isDuplex = controllers.some(({ secondData }) => secondData) && /^d(in|out)$/.test(signal) &&
    bus.signals.has("din") && bus.signals.has("dout");
  if (pin === "auto" || able.length === 0) {
    return {
      message: `${quoted(request.path)} needs a pin, but ${kind} has no ${
        isDuplex ? "second data line" : name
      } on the ${chip.name}`,
      otherwise: bus.instance
        ? `remove "${signal}", or use another instance`
        : `remove "${signal}"`,
    };
  }
  const other = bus.instance &&
    chip.controllers?.[bus.type]?.find((controller) =>
      !controller.lowPower && carries(controller, signal, pin)
    );
  return {
    message: `${quoted(request.path)} is on ${pin.name}, which can't carry ${name} for ${kind}`,
    reason: `that signal is wired only to ${pinRanges(able)}${
      isDuplex ? ", as din and dout need a data line each" : ""
    }`,
    able: `can carry ${name}`,
    otherwise: other ? `leave "instance" out: ${other.name} has ${name} on ${pin.name}` : undefined,
  };
}
