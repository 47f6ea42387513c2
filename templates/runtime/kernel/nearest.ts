/** What a mistyped word was meant to be. The compiler and `pool.configure` guess alike. */
import { upTo } from "./collections.ts";
import { keyword, nameKey } from "./spelling.ts";

const LONGEST_WORD = 64;

/** The name that `word` is most likely a slip for, if any is near enough. */
export function nearest(word: string, names: Iterable<string>): string | undefined {
  if (word.length > LONGEST_WORD) return undefined;
  const typed = nameKey(word);
  let best: string | undefined;
  let least = Math.max(1, Math.floor(typed.length / 3)) + 1;
  for (const name of names) {
    if (name.length > LONGEST_WORD) continue;
    const known = nameKey(name);
    // `TIM6` is another thing than `TIM1`, not a slip for it.
    if (digitsOf(typed) && digitsOf(known) && digitsOf(typed) !== digitsOf(known)) continue;
    const abbreviates = Math.min(typed.length, known.length) >= 3 &&
      (known.startsWith(typed) || typed.startsWith(known));
    const distance = Math.min(editDistance(typed, known), abbreviates ? 1.9 : Infinity);
    if (distance < least) [best, least] = [name, distance];
  }
  return best;
}

function digitsOf(name: string): string {
  return name.replace(/\D/g, "");
}

/** What other tools and datasheets call a key, where no spelling check would find it. */
const SYNONYMS: Record<string, string> = {
  pin: "gpio",
  number: "gpio",
  direction: "mode",
  inverted: "activeLow",
  speed: "frequency",
  clk: "sck",
  copi: "mosi",
  pico: "mosi",
  cipo: "miso",
  poci: "miso",
  ss: "cs",
  lrclk: "ws",
  lrck: "ws",
};

/** The key of a pinout that an unknown one most likely stands for. */
export function meantKey(key: string, known: readonly string[]): string | undefined {
  return known.find((name) => name === SYNONYMS[keyword(key)]) ?? nearest(key, known);
}

/** What to add to the offer of a key, where one such as `frequencyKHz` had another unit. */
export function unitWarning(key: string, meant = ""): string {
  const hasUnit = /([km]hz|sec|[^m]s)$/.test(nameKey(key));
  const isMeasure = /^(frequency|baud|clock|debounceMs)$/.test(meant);
  return hasUnit && isMeasure ? " Convert the value to its unit too" : "";
}

/** Counts a swap of two neighbouring letters as one edit. */
export function editDistance(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = upTo(b.length + 1);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        last[j]! + 1,
        row[j - 1]! + 1,
        last[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1),
        swapped ? beforeLast[j - 2]! + 1 : Infinity,
      );
    }
    [beforeLast, last] = [last, row];
  }
  return last[b.length]!;
}
