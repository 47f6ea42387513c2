/** `format % values` and `format.format(...)`. */
import { fail } from "./errors.ts";
import { floatText } from "./float_text.ts";
import { checkText } from "./limits.ts";
import { characterOf, truncated } from "./numbers.ts";
import { Dict } from "./tables.ts";
import { brief, repr, str } from "./text.ts";
import { asFloat, isNumber, Tuple, type Value, wrongType } from "./values.ts";

export const NO_WIDTHS = "Starlark's formats have no widths, padding or precision";
export const NO_WIDTHS_HELP = 'pad by slicing, as in ("0" + "%x" % n)[-2:]';

const RADIXES = new Map([["d", 10], ["i", 10], ["o", 8], ["x", 16], ["X", 16]]);

function substitute(
  format: string,
  pattern: RegExp,
  fill: (whole: string, ...groups: (string | undefined)[]) => string,
): string {
  let length = format.length;
  return format.replace(pattern, (whole, ...groups: (string | undefined)[]) => {
    const text = fill(whole, ...groups);
    checkText(length += text.length - whole.length);
    return text;
  });
}

function convert(letter: string, value: Value): string {
  if (letter === "s") return str(value);
  if (letter === "r") return repr(value);
  if (letter === "c") {
    return typeof value === "string" && [...value].length === 1 ? value : characterOf(value);
  }
  if (!isNumber(value)) wrongType(`the value for %${letter}`, "a number", value);
  const radix = RADIXES.get(letter);
  const text = radix
    ? truncated(value).toString(radix)
    : floatText(asFloat(value, letter), letter.toLowerCase());
  return /[XEG]/.test(letter) && !/n/.test(text) ? text.toUpperCase() : text;
}

export function interpolate(format: string, operand: Value): string {
  const values = operand instanceof Tuple ? operand.items : [operand];
  let used = 0;
  const text = substitute(format, /%(?:\(([^()]*)\))?(.?)/gs, (whole, key, letter = "") => {
    if (whole === "%%") return "%";
    if (/[-+ #.*\d]/.test(letter)) fail(NO_WIDTHS, NO_WIDTHS_HELP);
    if (!/[srcdioxXeEfFgG]/.test(letter)) {
      fail(`${brief(whole)} is not a conversion`, "write %% for a percent sign");
    }
    if (key === undefined) {
      if (used === values.length) fail("the format has more conversions than there are values");
      return convert(letter, values[used++]!);
    }
    if (!(operand instanceof Dict)) wrongType(`the value for ${whole}`, "a dict", operand);
    if (!operand.has(key)) fail(`the dict has no key ${brief(key)}`);
    return convert(letter, operand.get(key) ?? null);
  });
  if (used < values.length && !(operand instanceof Dict)) {
    fail("the format has fewer conversions than there are values");
  }
  return text;
}

export function formatFields(format: string, positional: Tuple, named: Dict): string {
  let implied = 0;
  let numbered = false;
  return substitute(format, /\{\{|\}\}|\{([^{}]*)\}|[{}]/g, (whole, field) => {
    if (whole === "{{" || whole === "}}") return whole.charAt(0);
    if (field === undefined) {
      fail(`the format has an unmatched ${whole}`, `write ${whole}${whole} for a brace`);
    }
    const [, name = "", letter = "s", specification] = /^([^!:]*)(?:!([^:]*))?(?::(.*))?$/s.exec(
      field,
    )!;
    if (specification) fail(NO_WIDTHS, NO_WIDTHS_HELP);
    if (letter !== "s" && letter !== "r") fail(`${brief(whole)} can convert only by !s or !r`);
    numbered ||= /^\d+$/.test(name);
    const value = /^\d*$/.test(name)
      ? positional.items[name ? Number(name) : implied++]
      : named.get(name);
    if (numbered && implied > 0) fail("a format can't have both {} and numbered fields");
    return value === undefined
      ? fail(`no value is given for ${brief(whole)}`)
      : convert(letter, value);
  });
}
