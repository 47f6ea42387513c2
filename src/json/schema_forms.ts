/**
 * Reads the JSON Schemas that are written from the zod definitions. zod and ajv each take longer to
 * load than a whole check may, so the validator works from these, and tests hold all three alike.
 */
import type { JsonScalar } from "./node.ts";

/** The keywords that those schemas use. */
export interface Schema {
  $ref?: string;
  allOf?: Schema[];
  anyOf?: Schema[];
  definitions?: Record<string, Schema>;
  /** A single value has one. It completes "must be ...". */
  title?: string;
  type?: string;
  const?: JsonScalar;
  enum?: JsonScalar[];
  pattern?: string;
  minimum?: number;
  exclusiveMinimum?: number;
  maximum?: number;
  items?: Schema;
  minItems?: number;
  properties?: Record<string, Schema>;
  required?: string[];
  propertyNames?: Schema;
  additionalProperties?: Schema | false;
}

/** One of the things that a schema is a choice between. */
export type Form =
  | { kind: "value"; definition: string; expected: string; schema: Schema }
  | { kind: "object"; properties: Record<string, Schema>; required: readonly string[] }
  | { kind: "record"; key: ValueForm; value: Schema }
  | { kind: "array"; item: Schema; nonEmpty: boolean };

export type ValueForm = Extract<Form, { kind: "value" }>;

const DEFINITIONS = "#/definitions/";

export class SchemaFile {
  readonly root: Schema;
  readonly #forms = new Map<Schema, readonly Form[]>();
  readonly #patterns = new Map<string, RegExp>();

  constructor(text: string) {
    this.root = JSON.parse(text);
  }

  definition(name: string): Schema {
    return this.root.definitions?.[name] as Schema;
  }

  /** The name of the definition that a schema refers to. */
  nameOf(schema: Schema): string | undefined {
    return (schema.allOf?.[0] ?? schema).$ref?.slice(DEFINITIONS.length);
  }

  formsOf(schema: Schema, definition = ""): readonly Form[] {
    const name = this.nameOf(schema);
    if (name !== undefined) return this.formsOf(this.definition(name), name);
    let forms = this.#forms.get(schema);
    if (!forms) this.#forms.set(schema, forms = this.#read(schema, definition));
    return forms;
  }

  #read(schema: Schema, definition: string): readonly Form[] {
    const { title, anyOf, items, properties, required = [], propertyNames, additionalProperties } =
      schema;
    if (properties) return [{ kind: "object", properties, required }];
    if (items) return [{ kind: "array", item: items, nonEmpty: schema.minItems === 1 }];
    if (propertyNames && additionalProperties) {
      return [{
        kind: "record",
        key: this.formsOf(propertyNames)[0] as ValueForm,
        value: additionalProperties,
      }];
    }
    if (anyOf && title === undefined) return anyOf.flatMap((option) => this.formsOf(option));
    return [{ kind: "value", definition, expected: title ?? "text", schema }];
  }

  accepts(schema: Schema, value: JsonScalar): boolean {
    if (schema.anyOf) return schema.anyOf.some((option) => this.accepts(option, value));
    if (schema.enum) return schema.enum.includes(value);
    if (schema.const !== undefined) return schema.const === value;
    if (typeof value === "string") {
      return schema.type === "string" && this.#matches(schema.pattern, value);
    }
    if (typeof value !== "number") return schema.type === (value === null ? "null" : "boolean");
    const { type, minimum = -Infinity, exclusiveMinimum = -Infinity, maximum = Number.MAX_VALUE } =
      schema;
    return (type === "number" || (type === "integer" && Number.isInteger(value))) &&
      value >= minimum && value > exclusiveMinimum && value <= maximum;
  }

  #matches(pattern: string | undefined, text: string): boolean {
    if (pattern === undefined) return true;
    if (!this.#patterns.has(pattern)) this.#patterns.set(pattern, new RegExp(pattern));
    return this.#patterns.get(pattern)?.test(text) ?? false;
  }
}
