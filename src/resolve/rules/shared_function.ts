import type { Code } from "../../../templates/runtime/kernel/codes.ts";
import type { PinRule } from "./rule.ts";

/** A pin that USB, the console or the debugger has from reset. In `uses`, it is reserved instead. */
function givesUp(
  use: "usb" | "console" | "jtag",
  code: Code,
  loss: string,
  reason: string,
): PinRule {
  return (pin, _needs, { chip, uses }) => {
    const shared = chip[use];
    if (!shared?.warns || uses.includes(use)) return undefined;
    const signal = Object.keys(shared.pins).find((signal) => shared.pins[signal] === pin.name);
    if (signal === undefined) return undefined;
    return {
      code,
      severity: "warning",
      word: (who) => ({
        message: `${who} is on ${pin.name}, which gives up ${loss} (it is ${signal.toUpperCase()})`,
        reason,
        gist: `using it gives up ${loss} (it is ${signal.toUpperCase()})`,
        otherwise: `use another pin, or make sure that the board can do without ${loss}`,
      }),
    };
  };
}

export const usbPin: PinRule = givesUp(
  "usb",
  "usb-pin",
  "USB",
  "USB stops working once the program takes this pin",
);
export const consolePin: PinRule = givesUp(
  "console",
  "console-pin",
  "the boot console",
  "the boot ROM prints and takes downloads on the console's pins",
);
export const debugPin: PinRule = givesUp(
  "jtag",
  "debug-pin",
  "the debug port",
  "a debugger can't attach once the program takes this pin",
);
