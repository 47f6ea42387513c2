import * as z from "zod/mini";

/** A zod definition as the text of a JSON Schema, in the draft that editors know best. */
export function jsonSchemaSource(title: string, schema: z.ZodMiniType): string {
  const { $schema, ...rest } = z.toJSONSchema(schema, { target: "draft-7", io: "input" });
  // To a draft 7 validator, `id` is a keyword of an older draft.
  for (const definition of Object.values(rest.definitions ?? {})) delete definition.id;
  return `${JSON.stringify({ $schema, title, ...rest }, null, 2)}\n`;
}

/** The pinout's schema without what only editors use, so that a check parses no list of chips. */
export function bareSchemaSource(schemaText: string): string {
  const schema = JSON.parse(
    schemaText,
    (key, value) => key === "description" && typeof value === "string" ? undefined : value,
  );
  // Each is a list of names to offer, and then a pattern that takes them all.
  for (const name of ["chipName", "moduleName"]) schema.definitions[name].anyOf.shift();
  return `${JSON.stringify(schema)}\n`;
}
