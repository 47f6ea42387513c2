import { deepStrictEqual, match, strictEqual } from "node:assert";
import { diagnosticsOf } from "./mod.ts";

/** A pinout for one target, named `t`. */
export function on(target: string | object, rest: object) {
  return { targets: { t: typeof target === "string" ? { chip: target } : target }, ...rest };
}

/** Asserts every diagnostic, each as its code and its pointer: `input-only /pins/a`. */
export async function expectDiagnostics(pinout: unknown, ...expected: string[]) {
  const diagnostics = await diagnosticsOf(pinout);
  deepStrictEqual(diagnostics.map(({ code, pointer }) => `${code} ${pointer}`), expected);
  return diagnostics;
}

/** Asserts that there is one diagnostic, with this code and with words that match. */
export async function expectOne(pinout: unknown, code: string, ...patterns: RegExp[]) {
  const diagnostics = await diagnosticsOf(pinout);
  strictEqual(diagnostics.map(({ code }) => code).join(), code);
  const [{ message, reason, help }] = diagnostics;
  for (const pattern of patterns) match(`${message}\n${reason}\n${help}`, pattern);
  return diagnostics[0];
}

/** An output on MCPWM. */
export const motor = (frequency, more) => ({
  type: "pwm",
  gpio: "auto",
  engine: "mcpwm",
  frequency,
  ...more,
});
