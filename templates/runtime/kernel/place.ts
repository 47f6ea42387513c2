/** A stretch of a file's text, in UTF-16 units. `pointer` is a JSON Pointer, or "" outside JSON. */
export interface Place {
  /** A path from the folder of the file that was given, or "" for that file itself. */
  readonly file: string;
  readonly offset: number;
  readonly length: number;
  readonly pointer: string;
}

export interface Located<Value> {
  readonly value: Value;
  readonly at: Place;
}

/** Orders things as they are written: by file, the given one first, and then within it. */
export function byPlace({ at: a }: { at: Place }, { at: b }: { at: Place }): number {
  return a.file === b.file ? a.offset - b.offset : a.file < b.file ? -1 : 1;
}
