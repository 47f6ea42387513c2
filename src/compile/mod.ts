/** The whole way from what a reader gives to its boards and its lock. It touches no file. */
import { isError } from "#kernel/codes.ts";
import { deviceName } from "#kernel/hardware.ts";
import { pinsOf } from "#kernel/requests.ts";
import { nameKey } from "#kernel/spelling.ts";
import type { Diagnostic, Finding } from "../diagnostics/diagnostic.ts";
import { FindingLog } from "../diagnostics/finding_log.ts";
import type { Board } from "../model/board.ts";
import type { Design } from "../model/design.ts";
import type { Request } from "../model/request.ts";
import { type ChipFileReader, chipLoader, readPinout } from "../read/pinout/mod.ts";
import type { Lock, LockUpdate, TargetLock } from "../resolve/lock/lock.ts";
import { resolve } from "../resolve/mod.ts";
import { type Input, openInput } from "../source/input.ts";

export interface CompileOptions {
  /** The lock file's contents, if there is one. */
  lock?: Input;
  /** What diagnostics call the lock file. */
  lockName?: string;
  /** It is an error if the lock is missing or would change. */
  locked?: boolean;
  /** The entries whose locked pins may move. If it is empty, the fewest that must. */
  update?: readonly string[];
  maxSteps?: number;
}

export interface Compilation {
  diagnostics: Diagnostic[];
  /** There were more diagnostics than are listed. */
  truncated: boolean;
  log: FindingLog;
  /** Every target that resolved. */
  boards: Board[];
  /** Each target's request, by its name, whether or not it resolved. */
  requests: Map<string, Request>;
  targetCount: number;
  emit: Design["emit"];
  /** Set if there is no error, and a lock to keep. */
  lock?: LockUpdate;
}

const lockFormat = () => import("../resolve/lock/lock.ts");

/** Compiles a pinout. */
export async function compile(
  input: Input,
  options: CompileOptions & { readChipFile?: ChipFileReader } = {},
): Promise<Compilation> {
  return compileDesign(await readPinout(input, chipLoader(options.readChipFile)), options);
}

export async function compileDesign(
  design: Design,
  options: CompileOptions = {},
): Promise<Compilation> {
  const lockFile = options.lock === undefined
    ? undefined
    : openInput(options.lock, options.lockName ?? "pinout.lock.json");
  const { lock: stored, findings: lockFindings = [] } = lockFile
    ? (await lockFormat()).parseLock(lockFile)
    : {};
  const log = new FindingLog(design.sources.concat(lockFile ?? []));
  log.add([...design.chipFindings ?? [], ...lockFindings, ...design.findings]);
  const failed = new Set(design.findings.filter(isError).map(({ target }) => target));
  // A target that is missing would pass for renamed, and leave its pins to another.
  const before: Lock = stored && !design.isPartial
    ? (await lockFormat()).lockedByTarget(stored, design.targets)
    : new Map();
  const { update, maxSteps } = options;
  const isReleased = (path: string): boolean =>
    update?.some((name) => isWithin(path, name)) ?? false;

  const after = new Map<string, TargetLock>();
  const requests = new Map<string, Request>();
  const boards: Board[] = [];
  for (const declared of design.targets) {
    const read = log.isFull ? undefined : await declared.read();
    if (!read) continue;
    const { request } = read;
    const { name: target, chip } = request.target;
    log.add(read.findings, { target });
    const old = before.get(target);
    const { board, chosen, findings } = await resolve(request, {
      locked: {
        pins: old && nameKey(old.chip) === nameKey(chip.id) ? old.pins : new Map(),
        isReleased,
      },
      mayMoveLocked: update?.length === 0,
      maxSteps,
      incomplete: failed.has(undefined) || failed.has(target) || read.findings.some(isError) ||
        // Without its lock, a board would not be the one that is soldered.
        lockFindings.length > 0,
    });
    const certain = design.isPartial ? withoutChoiceWarnings(findings, request) : findings;
    log.add(certain, { target, device: deviceName(request.target) });
    requests.set(target, request);
    if (board) boards.push(board);
    if (chosen.size > 0) after.set(target, { chip: chip.id, pins: chosen });
  }

  const lock = log.hasErrors || (!stored && after.size === 0)
    ? undefined
    : (await lockFormat()).nextLock(stored, before, after);
  if (options.locked && lock?.isChanged) {
    log.add([
      (await import("../resolve/lock/findings.ts")).lockOutdated(lock, [...requests.values()]),
    ]);
  }
  const targetCount = design.targets.length;
  return {
    ...log.close(targetCount),
    log,
    boards,
    requests,
    targetCount,
    emit: design.emit,
    lock,
  };
}

/** With entries missing, an `"auto"` may have got another pin than it will have. */
function withoutChoiceWarnings(findings: readonly Finding[], { entries }: Request): Finding[] {
  const open = entries.flatMap(pinsOf).filter(({ written }) => written === undefined);
  const places = new Set(open.map(({ at }) => at));
  return findings.filter((finding) => isError(finding) || !places.has(finding.at));
}

/** Whether a path is the entry with this name, or a part of it. */
export function isWithin(path: string, name: string): boolean {
  return path === name || path.startsWith(`${name}.`) || path.startsWith(`${name}[`);
}
