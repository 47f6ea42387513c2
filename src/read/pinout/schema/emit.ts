import * as z from "zod/mini";
import { optional, value } from "../../../json/described.ts";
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
  runtime: optional(
    "How much of the TypeScript runtime is copied. The default, true, is all of it. A list copies " +
      "those parts and what the board's entries need. With false, each module has only constants.",
    z.union([
      value("wholeRuntime", 'true, false, or a list such as ["simulator"]', z.boolean()),
      z.array(values.of(WORDS.runtimePart)),
    ]),
  ),
});
