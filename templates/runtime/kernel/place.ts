/** A stretch of a file's text, in UTF-16 units. `pointer` is a JSON Pointer, or "" outside JSON. */
export interface Place {
  readonly offset: number;
  readonly length: number;
  readonly pointer: string;
}

export interface Located<Value> {
  readonly value: Value;
  readonly at: Place;
}
