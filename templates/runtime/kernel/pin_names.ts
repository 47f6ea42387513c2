/** Finds a pin by what people write for it. */
import type { Hardware, Pin } from "./hardware.ts";
import { nameKey, pinNumber } from "./spelling.ts";

const indexes = /* @__PURE__ */ new WeakMap<Pin[], Map<string, Pin>>();

function pinsByName(pins: Pin[]): Map<string, Pin> {
  const keyed = (key: (name: string) => string): [string, Pin][] =>
    pins.flatMap((pin) =>
      [...pin.aliases ?? [], pin.name].map((name): [string, Pin] => [key(name), pin])
    );
  // A name with its zeros wins, or `P0_13` would be taken for `P1_3`.
  if (!indexes.has(pins)) indexes.set(pins, new Map([...keyed(pinKey), ...keyed(nameKey)]));
  return indexes.get(pins)!;
}

/** `PA05` is `PA5`. */
function pinKey(name: string): string {
  return nameKey(name).replace(/(\D)0+(?=\d)/, "$1");
}

/** A pin by its name, an alias or its number, however that is spelt. */
export function findPin({ pins, namesOnly }: Hardware, spelling: number | string): Pin | undefined {
  const named = typeof spelling === "string"
    ? pins.find(({ name }) => name === spelling) ?? pinsByName(pins).get(nameKey(spelling)) ??
      pinsByName(pins).get(pinKey(spelling))
    : undefined;
  if (named || namesOnly) return named;
  const number = pinNumber(spelling);
  return pins.find((pin) => pin.number === number);
}
