import { decode } from "./decode.ts";
import { SourceText } from "./source_text.ts";

export const MAX_FILE_BYTES: number = 8 * 1024 * 1024;

/** A file's bytes in any usual encoding, or its text. */
export type Input = string | Uint8Array;

/** A file past the limit is not even decoded. `file` is what places in it call it. */
export function openInput(input: Input, file = ""): SourceText {
  // A character takes at most three bytes for each unit of a string.
  const mayBeLarge = typeof input === "string" && input.length * 3 > MAX_FILE_BYTES &&
    input.length <= MAX_FILE_BYTES;
  const size = mayBeLarge ? new TextEncoder().encode(input).length : input.length;
  if (size > MAX_FILE_BYTES) return new SourceText("", file, true);
  const text = typeof input === "string" ? input.replace(/^\uFEFF/, "") : decode(input);
  return new SourceText(text, file);
}
