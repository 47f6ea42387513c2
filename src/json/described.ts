/** Descriptions on zod schemas, which reach editors through the JSON Schemas. */
import * as z from "zod/mini";

export function about<Schema extends z.ZodMiniType>(description: string, schema: Schema): Schema {
  z.globalRegistry.add(schema, { description });
  return schema;
}

export function optional<Schema extends z.ZodMiniType>(
  description: string,
  schema: Schema,
): z.ZodMiniOptional<Schema> {
  return about(description, z.optional(schema));
}

/** Makes a schema one of the JSON Schema's `definitions`, by which the validator knows it too. */
export function defined<Schema extends z.ZodMiniType>(id: string, schema: Schema): Schema {
  z.globalRegistry.add(schema, { id });
  return schema;
}

/** A single value. `expected` completes "must be ..." in messages. */
export function value<Schema extends z.ZodMiniType>(
  id: string,
  expected: string,
  schema: Schema,
): Schema {
  z.globalRegistry.add(schema, { id, title: expected });
  return schema;
}

export function required(description: string, schema: z.ZodMiniType): z.ZodMiniType {
  return about(description, z.lazy(() => schema));
}
