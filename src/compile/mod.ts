/** The whole way from a pinout's bytes to its boards and its lock. It touches no file. */
import { nameKey } from "../../templates/runtime/kernel/spelling.ts";
import type { Diagnostic, Finding } from "../diagnostics/diagnostic.ts";
import type { FindingLog } from "../diagnostics/finding_log.ts";
import { type ChipFileReader, openPinout } from "./open_pinout.ts";
import type { PinoutFile } from "../read/pinout/mod.ts";
import type { Request } from "../model/request.ts";
import type { Board } from "../model/board.ts";
import type { Lock, LockUpdate, TargetLock } from "../resolve/lock/lock.ts";
import { resolve } from "../resolve/mod.ts";
import { deviceName } from "../resolve/target_facts.ts";
import { type Input, openInput } from "../source/input.ts";

export interface CompileOptions {
  readChipFile?: ChipFileReader;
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
  emit: PinoutFile["emit"];
  /** Set if there is no error, and a lock to keep. */
  lock?: LockUpdate;
}

const lockFormat = () => import("../resolve/lock/lock.ts");

export async function compile(input: Input, options: CompileOptions = {}): Promise<Compilation> {
  const { pinout, log } = await openPinout(input, options.readChipFile);
  const stored = await readLock(options, log);
  const before: Lock = stored
    ? (await lockFormat()).lockedByTarget(stored, pinout.targets)
    : new Map();
  const { update, maxSteps } = options;
  const isReleased = (path: string): boolean =>
    update?.some((name) => isWithin(path, name)) ?? false;

  const after = new Map<string, TargetLock>();
  const requests = new Map<string, Request>();
  const boards: Board[] = [];
  for (const declared of pinout.targets) {
    const read = log.isFull ? undefined : await pinout.requestFor(declared);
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
      // Without its lock, a board would not be the one that is soldered.
      incomplete: log.blocks(target) || (options.lock !== undefined && !stored),
    });
    log.add(findings, { target, device: deviceName(request.target) });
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
  const targetCount = pinout.targets.length;
  return {
    ...log.close(targetCount),
    log,
    boards,
    requests,
    targetCount,
    emit: pinout.emit,
    lock,
  };
}

/** Whether a path is the entry with this name, or a part of it. */
export function isWithin(path: string, name: string): boolean {
  return path === name || path.startsWith(`${name}.`) || path.startsWith(`${name}[`);
}

async function readLock(
  { lock: input, lockName = "pinout.lock.json" }: CompileOptions,
  log: FindingLog,
): Promise<Lock | undefined> {
  if (input === undefined) return undefined;
  const { source, tooLarge } = openInput(input);
  const { lock, findings }: { lock?: Lock; findings: Finding[] } = tooLarge
    ? { findings: [tooLarge] }
    : (await lockFormat()).parseLock(source.text);
  log.addElsewhere(lockName, source, findings);
  return lock;
}
