import type { Code } from "../../kernel/codes.ts";

/** The compiler's codes that a configuration can draw. `unsupported` is the back end's refusal. */
export type ConfigCode = Exclude<Code, `lock-${string}`>;

export interface ConfigDiagnostic {
  readonly code: ConfigCode;
  readonly severity: "error" | "warning";
  readonly message: string;
  /** A JSON Pointer to the value at fault. */
  readonly pointer: string;
}

export type Report = (
  code: ConfigCode,
  at: { readonly pointer: string },
  message: string,
  severity?: ConfigDiagnostic["severity"],
) => void;

/** Past this many of one severity, more help nobody. */
const MOST = 100;

export class Diagnostics {
  readonly all: ConfigDiagnostic[] = [];
  readonly #counts = { error: 0, warning: 0 };

  readonly report: Report = (code, { pointer }, message, severity = "error") => {
    if (this.#counts[severity]++ < MOST) this.all.push({ code, severity, message, pointer });
  };

  get failed(): boolean {
    return this.#counts.error > 0;
  }
}
