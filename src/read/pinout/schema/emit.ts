import * as z from "zod/mini";
import { optional } from "../../../json/described.ts";
import { WORDS } from "../vocabulary.ts";
import * as values from "./values.ts";

export const emitSchema = z.strictObject({
  dir: optional(
    "Where `gen` writes, relative to this file. The default is generated.",
    values.folder,
  ),
  languages: optional(
    "What `gen` writes. The default is ts.",
    z.array(values.of(WORDS.languages)).check(z.minLength(1)),
  ),
});
