/** Reading within a limit, with failures worded for the user. */
import { MAX_FILE_BYTES } from "../source/input.ts";
import { UsageError } from "../diagnostics/usage_error.ts";
import { system } from "./system.ts";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of its path is not a folder",
  EEXIST: "a part of its path is not a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "it would be too large",
  ELOOP: "its links form a loop",
  ENAMETOOLONG: "its name is too long",
};

export class FileError extends UsageError {
  readonly code?: string;

  constructor(verb: string, path: string, cause: unknown) {
    const { code, message } = cause as { code?: string; message?: string };
    super(`can't ${verb} ${path}: ${CAUSES[code ?? ""] ?? message}`);
    this.code = code;
  }
}

/** Runs a file operation, and words its failure for the user. */
export function attempt<Result>(verb: string, path: string, operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    throw error instanceof UsageError ? error : new FileError(verb, path, error);
  }
}

const FIRST_READ_BYTES = 16 * 1024;

/** A file's bytes, or one more than the limit if it is larger. */
export function readUpToLimit(path: string, limit: number = MAX_FILE_BYTES): Uint8Array {
  return attempt("read", path, () => {
    const file = system.open(path);
    try {
      let bytes = new Uint8Array(Math.min(limit, FIRST_READ_BYTES) + 1);
      for (let length = 0;;) {
        const count = file.read(bytes.subarray(length));
        length += count;
        if (count === 0 || length > limit) return bytes.subarray(0, length);
        if (length < bytes.length) continue;
        const larger = new Uint8Array(Math.min(length * 8, limit + 1));
        larger.set(bytes);
        bytes = larger;
      }
    } finally {
      file.close();
    }
  });
}

export function readIfPresent(path: string, limit?: number): Uint8Array | undefined {
  return system.kindOf(path) ? readUpToLimit(path, limit) : undefined;
}

export function readInput(path: string): Uint8Array {
  const bytes = readUpToLimit(path);
  if (bytes.length <= MAX_FILE_BYTES) return bytes;
  throw new UsageError(`can't read ${path}: it is larger than ${MAX_FILE_BYTES / 2 ** 20} MiB`);
}
