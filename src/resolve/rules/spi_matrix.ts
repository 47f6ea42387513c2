import type { Chip, ChipPin, Controller } from "../../hardware/schema.ts";
import type { Finding } from "../../diagnostics/diagnostic.ts";
import { hertz, listed, quoted } from "../../../templates/runtime/kernel/phrases.ts";
import type { BusRequest, PinRequest } from "../../model/request.ts";
import { fastestClock, isDirect, needsDirectPins } from "../preferences.ts";

/** The warning for a fast bus that reads through the matrix. It needs the controller, so it comes last. */
export function spiMatrixCaveat(
  chip: Chip,
  bus: BusRequest,
  controller: Controller,
  pins: ReadonlyMap<PinRequest, ChipPin>,
): Finding | undefined {
  if (!needsDirectPins(bus, controller)) return undefined;
  const detour = [...bus.signals].find(([signal, request]) => {
    const pin = pins.get(request);
    return pin && !isDirect(controller, signal, pin) && !request.allow.has("pin-caveat");
  });
  if (!detour) return undefined;
  const limit = hertz(Math.floor((controller.matrixLimit ?? 0) / 1e6) * 1e6);
  const direct = (chip.controllers?.spi ?? []).filter(({ direct }) => direct).map((
    { name, direct = {} },
  ) =>
    `${name}'s (${
      [...bus.signals.keys()].map((signal) => `${signal} ${direct[signal]?.[0]}`).join(", ")
    })`
  );
  return {
    code: "pin-caveat",
    severity: "warning",
    message: `${quoted(bus.name)} reads at ${
      hertz(fastestClock(bus))
    } through the GPIO matrix, which is too slow above ${limit}`,
    reason:
      `this is not ${controller.name}'s direct pin, and the matrix delays the data that comes back`,
    help: `use ${limit} or less, or the direct pins: ${
      listed(direct, "or")
    }; "allow": ["pin-caveat"] accepts it`,
    at: detour[1].at,
  };
}
