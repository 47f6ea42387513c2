import type { Place } from "#kernel/place.ts";
import type { Position } from "../package/api.d.ts";

/** A file's text, which turns offsets into lines and columns. */
export class SourceText {
  /** The first name or text that was read by a guess at the file's encoding. */
  guess?: Place;
  #lineStarts?: number[];
  #pairEnds?: number[];

  /** `file` is what places call it. A file that is too large has no text. */
  constructor(readonly text: string, readonly file = "", readonly isTooLarge = false) {}

  locate(place: Place): Position {
    const [line, column] = this.#lineAndColumn(place.offset);
    const [endLine, endColumn] = this.#lineAndColumn(place.offset + place.length);
    return { line, column, endLine, endColumn, pointer: place.pointer };
  }

  /** Up to `reach` characters of a line on each side of a column. A line can be megabytes long. */
  around(line: number, column: number, reach: number): { before: string[]; after: string[] } {
    const start = this.#lines()[line - 1] ?? this.text.length;
    const end = this.#lines()[line] ?? this.text.length;
    let offset = start + column - 1;
    for (let short; (short = column - this.#lineAndColumn(offset)[1]) > 0 && offset < end;) {
      offset += short;
    }
    const before = [...this.text.slice(Math.max(start, offset - 2 * reach - 1), offset)];
    const after = [
      ...this.text.slice(offset, Math.min(end, offset + 2 * reach + 1)).replace(/[\r\n]+$/, ""),
    ];
    return { before: before.slice(-reach), after: after.slice(0, reach) };
  }

  /** A line's text, without its ending. Lines count from 1. */
  line(line: number): string {
    const starts = this.#lines();
    return this.text.slice(starts[line - 1] ?? this.text.length, starts[line]).replace(
      /[\r\n]+$/,
      "",
    );
  }

  #lines(): number[] {
    return this.#lineStarts ??= [0, ...this.#endsOf(/\r\n?|\n/g)];
  }

  #lineAndColumn(offset: number): [number, number] {
    const line = countUpTo(this.#lines(), offset);
    const start = this.#lines()[line - 1];
    // A character outside the Basic Multilingual Plane is two units of the text, but one column.
    this.#pairEnds ??= this.#endsOf(/[\uD800-\uDBFF][\uDC00-\uDFFF]/g);
    const pairs = countUpTo(this.#pairEnds, offset) - countUpTo(this.#pairEnds, start);
    return [line, offset - start - pairs + 1];
  }

  #endsOf(pattern: RegExp): number[] {
    const ends: number[] = [];
    while (pattern.test(this.text)) ends.push(pattern.lastIndex);
    return ends;
  }
}

function countUpTo(sorted: readonly number[], limit: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
