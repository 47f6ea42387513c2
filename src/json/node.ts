import type { Place } from "../diagnostics/diagnostic.ts";

export type JsonKind = "object" | "array" | "string" | "number" | "boolean" | "null";
export type JsonScalar = string | number | boolean | null;

const NO_MEMBERS: ReadonlyMap<string, JsonNode> = new Map();
const NO_ITEMS: readonly JsonNode[] = [];

/** A JSON value that knows where it stands in its file. */
export class JsonNode implements Place {
  length = 0;
  scalar: JsonScalar = null;
  /** By key, without the stray spaces around it. */
  members = NO_MEMBERS;
  items = NO_ITEMS;
  keyOffset = 0;
  keyLength = 0;
  /** A syntax error in it or beside it may have cost it some of its contents. */
  isPartial = false;

  constructor(
    readonly file: string,
    readonly kind: JsonKind,
    readonly offset: number,
    readonly parent: JsonNode | undefined,
    /** Its key or index in its parent. */
    readonly key: string,
  ) {}

  get pointer(): string {
    if (!this.parent) return "";
    return `${this.parent.pointer}/${this.key.replaceAll("~", "~0").replaceAll("/", "~1")}`;
  }

  /** Where its key stands; for a value without one, where the value does. */
  get keyPlace(): Place {
    if (this.keyLength === 0) return this;
    return {
      file: this.file,
      offset: this.keyOffset,
      length: this.keyLength,
      pointer: this.pointer,
    };
  }
}

/** The value that `JSON.parse` would give. */
export function plainValue(node: JsonNode): unknown {
  if (node.kind === "array") return node.items.map(plainValue);
  if (node.kind !== "object") return node.scalar;
  return Object.fromEntries([...node.members].map(([key, member]) => [key, plainValue(member)]));
}

/** The node at a JSON Pointer, or the deepest one on the way that exists. */
export function nodeAt(root: JsonNode, pointer: string): JsonNode {
  let node = root;
  for (const part of pointer.split("/").slice(1)) {
    const key = part.replaceAll("~1", "/").replaceAll("~0", "~");
    const child = node.members.get(key.trim()) ?? node.items[Number(key)];
    if (!child) break;
    node = child;
  }
  return node;
}

/** The key or the string that a place lies in, or else that place. */
export function placeAround(node: JsonNode, place: Place): Place {
  const holds = ({ offset, length }: Place): boolean =>
    offset <= place.offset && place.offset < offset + length;
  for (const child of [...node.members.values(), ...node.items]) {
    if (child.keyLength > 0 && holds(child.keyPlace)) return child.keyPlace;
    if (holds(child)) return child.kind === "string" ? child : placeAround(child, place);
  }
  return place;
}
