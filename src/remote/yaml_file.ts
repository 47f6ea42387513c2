import type { Alias, Document, Node } from "yaml";
import { isAlias, isMap, isNode, isScalar, isSeq, parseDocument, visit } from "yaml";
import { listed, printable, quoted } from "#kernel/phrases.ts";
import type { Finding, Place } from "../diagnostics/diagnostic.ts";
import { MAX_FINDINGS } from "../diagnostics/limits.ts";
import { didYouMean } from "../diagnostics/nearest.ts";

/** The version of the scenario and schedule formats. */
export const FORMAT_VERSION = "1";

/** The parser takes about a hundred times a file's size in memory. */
const MOST_CHARACTERS = 1024 * 1024;
const START: Place = { file: "", offset: 0, length: 0, pointer: "" };

/** A value of the file, and where it is. */
export interface Field {
  node: unknown;
  at: Place;
  /** What messages call it. */
  label: string;
}

/** In one pass: the library's own look-up walks the whole document for each alias. */
function resolveAliases(document: Document): Map<Alias, Node | undefined> {
  const anchors = new Map<string, Node>();
  const aliased = new Map<Alias, Node | undefined>();
  visit(document, {
    Node(_, node) {
      if (isAlias(node)) aliased.set(node, anchors.get(node.source));
      else if (node.anchor) anchors.set(node.anchor, node);
    },
  });
  return aliased;
}

/**
 * Reads a YAML file's values and gathers its mistakes. Every scalar is text, so that a bare `on`,
 * `1` or `0b10` is what its quoted form is.
 */
export class YamlFile {
  readonly findings: Finding[] = [];
  /** Undefined if the text is not YAML. */
  readonly root: Field | undefined;
  readonly #document: Document | undefined;
  #aliased: Map<Alias, Node | undefined> | undefined;

  constructor(text: string, label: string) {
    if (text.length > MOST_CHARACTERS) {
      this.report(START, "the file is larger than 1 MiB", "split it into several", "syntax");
      return;
    }
    const options = { schema: "failsafe", uniqueKeys: false, prettyErrors: false } as const;
    // Lone CRs and no-break spaces come from old editors and web pages. No offset moves.
    const plain = text.replace(/\r(?!\n)/g, "\n").replaceAll("\u00a0", " ");
    this.#document = parseDocument(plain, options);
    // A parser's later errors mostly follow from its first.
    const [error] = this.#document.errors;
    if (!error) this.root = this.#field(this.#document.contents, label, "", START);
    else {
      const [message, help] = error.code === "MULTIPLE_DOCS"
        ? ["a second document starts here", "give each its own file"]
        : [printable(error.message), "indent with spaces, and quote text that has : or # in it"];
      const at = { ...START, offset: error.pos[0], length: 1 };
      this.report(at, `this is not YAML that can be read: ${message}`, help, "syntax");
    }
  }

  report(at: Place, message: string, help: string, code: Finding["code"] = "schema"): undefined {
    if (this.findings.length >= MAX_FINDINGS) return;
    this.findings.push({ code, severity: "error", message, help, at });
  }

  /** The fields of a mapping. A key that is unknown, repeated or missing is reported. */
  mapping<Key extends string>(
    field: Field | undefined,
    required: readonly Key[],
    optional: readonly Key[],
  ): Partial<Record<Key, Field>> {
    const fields: Partial<Record<Key, Field>> = {};
    // Aliases can repeat a large, wrong mapping without end.
    if (!field || this.findings.length >= MAX_FINDINGS) return fields;
    const { node, at, label } = field;
    if (!isMap(node)) {
      const help = `write ${listed(required.map((key) => `"${key}: ..."`))}, each on its own line`;
      this.report(at, `${label} must have keys and values`, help);
      return fields;
    }
    const known = [...required, ...optional];
    const suggestions: string[] = [];
    for (const pair of node.items.slice(0, MAX_FINDINGS)) {
      const written = isScalar(pair.key) ? String(pair.key.value) : "";
      const key = known.find((name) => name === written.toLowerCase());
      const keyAt = this.#field(pair.key, label, at.pointer, at).at;
      if (key === undefined) {
        const help = didYouMean(written, known, "the keys here are");
        suggestions.push(help);
        this.report(keyAt, `${label} has an unknown key, ${quoted(written)}`, help);
      } else if (fields[key]) this.report(keyAt, `"${key}" is given twice`, "remove one of them");
      else fields[key] = this.#field(pair.value, `"${key}"`, `${at.pointer}/${key}`, keyAt);
    }
    for (const key of required) {
      if (fields[key] || suggestions.includes(`did you mean "${key}"?`)) continue;
      this.report({ ...at, length: 1 }, `${label} has no "${key}"`, `add "${key}: ..."`);
    }
    return fields;
  }

  /** An optional field, unless it is a bare `null` or `~`, as programs write one that is absent. */
  unlessNull(field: Field | undefined): Field | undefined {
    const node = field?.node;
    const isBare = isScalar(node) && node.type === "PLAIN";
    return isBare && /^(null|~)$/i.test(String(node.value)) ? undefined : field;
  }

  /** The items of a list that has at least one. */
  list(field: Field | undefined, noun: string): Field[] {
    if (!field) return [];
    const { node, at, label } = field;
    if (isSeq(node) && node.items.length > 0) {
      return node.items.map((item, index) =>
        this.#field(item, `${noun} ${index + 1}`, `${at.pointer}/${index}`, at)
      );
    }
    this.report(at, `${label} must list at least one ${noun}`, `start each ${noun} with "- "`);
    return [];
  }

  /** A scalar's text, trimmed. It may be empty. */
  text(field: Field | undefined): string | undefined {
    if (!field) return undefined;
    if (field.node === null) return "";
    if (isScalar(field.node)) return String(field.node.value ?? "").trim();
    const fault = field.node === undefined
      ? "is an alias of no anchor"
      : "must be one value, not a list or a mapping";
    return this.report(field.at, `${field.label} ${fault}`, "quote text that has *, : or [ in it");
  }

  /** A scalar as `read` understands it. What `read` gives no value for is reported. */
  value<Value>(
    field: Field | undefined,
    read: (text: string) => Value | undefined,
    help: string,
  ): Value | undefined {
    const text = this.text(field);
    if (!field || text === undefined) return undefined;
    const fault = text === "" ? "is empty" : `can't be ${quoted(text)}`;
    return (text === "" ? undefined : read(text)) ??
      this.report(field.at, `${field.label} ${fault}`, help);
  }

  /** Whether this release reads the file. A later version's other keys are not mistakes. */
  hasKnownVersion(): boolean {
    const node = this.root?.node;
    const pair = isMap(node) && node.items.find(({ key }) => /^version$/i.test(String(key)));
    if (!pair) return true;
    const help = `this anypin reads version ${FORMAT_VERSION}; a later one needs a later anypin`;
    const field = this.#field(pair.value, '"version"', "/version", START);
    return this.value(field, (text) => text === FORMAT_VERSION || undefined, help) ?? false;
  }

  /** The text again, comments and all, with a version if it had none. */
  withVersion(): string {
    const document = this.#document?.clone();
    const contents = document?.contents;
    if (isMap(contents) && !contents.items.some(({ key }) => /^version$/i.test(String(key)))) {
      contents.items.unshift(document!.createPair("version", FORMAT_VERSION));
    }
    return String(document);
  }

  #field(node: unknown, label: string, pointer: string, near: Place): Field {
    const range = isNode(node) ? node.range : undefined;
    const place = range && range[1] > range[0] && { offset: range[0], length: range[1] - range[0] };
    if (isAlias(node)) this.#aliased ??= resolveAliases(this.#document!);
    return {
      node: isAlias(node) ? this.#aliased?.get(node) : node,
      at: { ...near, ...place, pointer },
      label,
    };
  }
}
