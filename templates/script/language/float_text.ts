/** Floats as text. */

/** `%e`, `%f` or `%g`, which is also what `str` gives. */
export function floatText(value: number, style: string): string {
  if (Number.isNaN(value)) return "nan";
  if (!Number.isFinite(value)) return value > 0 ? "+inf" : "-inf";
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  const size = Math.abs(value);
  const text = style === "f" ? fixed(size) : style === "e" ? scientific(size) : compact(size);
  return sign + text.replace(/e([+-])(\d)$/, "e$10$2");
}

function compact(size: number): string {
  if (size !== 0 && (size < 1e-4 || size >= 1e6)) return size.toExponential();
  return Number.isInteger(size) ? `${size}.0` : String(size);
}

/** JavaScript rounds an exact half up, where Starlark rounds it to an even digit. */
const HALF_AFTER_EVEN = /^(\d+\.\d{5}[02468])50*(e.*)?$/;

function fixed(size: number): string {
  if (size >= 1e21) return `${BigInt(size)}.000000`;
  return HALF_AFTER_EVEN.exec(size.toFixed(100))?.[1] ?? size.toFixed(6);
}

function scientific(size: number): string {
  const half = HALF_AFTER_EVEN.exec(size.toExponential(100));
  return half ? half[1]! + half[2] : size.toExponential(6);
}
