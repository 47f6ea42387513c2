import { groupBy } from "../../templates/runtime/kernel/collections.ts";
import type { SourceText } from "../source/source_text.ts";
import type { Diagnostic, Finding } from "./diagnostic.ts";
import { MAX_FINDINGS } from "./limits.ts";

/** The findings of one run, in the pinout and in the files that go with it. The list is bounded. */
export class FindingLog {
  /** The text of each other file that has findings, by the name that its diagnostics give. */
  readonly otherSources: Map<string, SourceText> = new Map();
  readonly #errors: Finding[] = [];
  readonly #warnings: Finding[] = [];
  readonly #elsewhere: Diagnostic[] = [];
  readonly #failedTargets = new Set<string | undefined>();

  constructor(readonly source: SourceText) {}

  add(findings: readonly Finding[], context: Pick<Finding, "target" | "device"> = {}): void {
    for (const finding of findings) {
      const list = finding.severity === "error" ? this.#errors : this.#warnings;
      if (finding.severity === "error") this.#failedTargets.add(context.target ?? finding.target);
      if (list.length <= MAX_FINDINGS) list.push({ ...finding, ...context });
    }
  }

  addElsewhere(file: string, source: SourceText, findings: readonly Finding[]): void {
    if (findings.length === 0) return;
    this.otherSources.set(file, source);
    for (const diagnostic of source.diagnose(findings)) {
      this.#elsewhere.push({ ...diagnostic, file });
    }
  }

  /** Whether there is an error in this target, or one in the pinout that is no one target's. */
  blocks(target: string): boolean {
    return this.#failedTargets.has(target) || this.#failedTargets.has(undefined);
  }

  get hasErrors(): boolean {
    return this.#errors.length + this.#elsewhere.length > 0;
  }

  get isFull(): boolean {
    return this.#errors.length > MAX_FINDINGS;
  }

  /** Errors get the room first. A mistake that every target has, whatever its chip, is given once. */
  close(targetCount: number): { diagnostics: Diagnostic[]; truncated: boolean } {
    const isChipFree = ({ device, code }: Finding): boolean =>
      !device || code === "bad-address" || code === "address-conflict";
    const alike = groupBy(
      this.#errors,
      (error) => isChipFree(error) ? `${error.at.offset} ${error.message}` : error,
    );
    const errors = [...alike.values()].flatMap((group) =>
      group.length === targetCount && targetCount > 1
        ? [{ ...group[0], target: undefined, device: undefined }]
        : group
    );
    const room = Math.max(0, MAX_FINDINGS - this.#elsewhere.length);
    const own = [...errors, ...this.#warnings];
    return {
      diagnostics: [
        ...this.#elsewhere.slice(0, MAX_FINDINGS),
        ...this.source.diagnose(own.slice(0, room)),
      ],
      truncated: this.isFull || own.length + this.#elsewhere.length > MAX_FINDINGS,
    };
  }
}
