/** The pins that no one entry owns: the free ones, and the shared ones. */
import type { Board, BoardPin, Entry } from "../../model/board.ts";
import { controllerPins } from "../../model/signals.ts";
import { type Module, Resource } from "./resource.ts";
import { array, doc, method } from "./syntax.ts";

export function pinsOf(entry: Entry): BoardPin[] {
  if (entry.type === "group") return entry.members.flatMap(pinsOf);
  if (entry.type === "gpio") return entry.pins.filter((pin) => pin !== null);
  if (entry.type === "pwm" || entry.type === "rmt") return [entry.gpio];
  const selects = entry.type === "spi" ? [...entry.cs, ...entry.devices.map(({ cs }) => cs)] : [];
  return [...controllerPins(entry).map(({ pin }) => pin), ...selects.flatMap((pin) => pin ?? [])];
}

export function sharedPinsOf(board: Board): Map<string, BoardPin> {
  const used = board.entries.flatMap(pinsOf).sort((a, b) => a.number - b.number);
  const again = used.filter((pin, index) => used[index - 1]?.name === pin.name);
  return new Map(again.map((pin) => [pin.name, pin]));
}

export function sharedResource(module: Module): Resource {
  const resource = new Resource(module, "Shared", [
    "The pins that have more than one use. Give one to the `init` that needs it, or lend it with " +
    "`reborrow()` and have it back when that driver is dropped.",
  ]);
  for (const pin of module.sharedPins.values()) {
    resource.own(pin.name.toLowerCase(), module.hal.pinSingleton(pin) ?? pin.name);
  }
  return resource;
}

export function poolResource(module: Module): Resource {
  const { board, hal } = module;
  const resource = new Resource(module, "Pool", ["The pins that the pinout leaves free."]);
  const pins = board.freePins.filter((pin) => hal.pinSingleton(pin));
  const slot = `Option<${hal.owned("gpio::AnyPin", "'static")}>`;
  resource.fields.push({
    name: "pins",
    type: `[${slot}; ${pins.length}]`,
    source: array(pins.map((pin) => `Some($p.${hal.pinSingleton(pin)}.into())`)),
    doc: "In the order of [`Pool::NUMBERS`]. A pin that was taken is `None`.",
  });
  const numbering = board.chip.namesOnly ? `, ${board.chip.bankSize} to a port from PA0` : "";
  const numbers = array(pins.map(({ number }) => String(number)));
  resource.constant("NUMBERS", `[u8; ${pins.length}]`, numbers, `The pins' numbers${numbering}.`);
  resource.methods.push([
    ...doc(1, "Takes the pin with this number, if it is free."),
    ...method("pub fn take", ["&mut self", "number: u8"], slot, [
      "let index = Self::NUMBERS.iter().position(|&n| n == number)?;",
      "self.pins[index].take()",
    ]),
  ]);
  return resource;
}
