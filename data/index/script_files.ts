// Written by `deno task refresh`.
import script_bench from "../../templates/script/bench.ts" with { type: "text" };
import script_bundle from "../../templates/script/bundle.ts" with { type: "text" };
import script_gpio from "../../templates/script/gpio.ts" with { type: "text" };
import script_handle from "../../templates/script/handle.ts" with { type: "text" };
import script_language_arithmetic from "../../templates/script/language/arithmetic.ts" with { type: "text" };
import script_language_attributes from "../../templates/script/language/attributes.ts" with { type: "text" };
import script_language_builtins from "../../templates/script/language/builtins.ts" with { type: "text" };
import script_language_callable from "../../templates/script/language/callable.ts" with { type: "text" };
import script_language_collection_methods from "../../templates/script/language/collection_methods.ts" with { type: "text" };
import script_language_comparison from "../../templates/script/language/comparison.ts" with { type: "text" };
import script_language_errors from "../../templates/script/language/errors.ts" with { type: "text" };
import script_language_float_text from "../../templates/script/language/float_text.ts" with { type: "text" };
import script_language_indexing from "../../templates/script/language/indexing.ts" with { type: "text" };
import script_language_interpolation from "../../templates/script/language/interpolation.ts" with { type: "text" };
import script_language_limits from "../../templates/script/language/limits.ts" with { type: "text" };
import script_language_numbers from "../../templates/script/language/numbers.ts" with { type: "text" };
import script_language_operations from "../../templates/script/language/operations.ts" with { type: "text" };
import script_language_signature from "../../templates/script/language/signature.ts" with { type: "text" };
import script_language_string_methods from "../../templates/script/language/string_methods.ts" with { type: "text" };
import script_language_tables from "../../templates/script/language/tables.ts" with { type: "text" };
import script_language_text from "../../templates/script/language/text.ts" with { type: "text" };
import script_language_thread from "../../templates/script/language/thread.ts" with { type: "text" };
import script_language_utf8 from "../../templates/script/language/utf8.ts" with { type: "text" };
import script_language_values from "../../templates/script/language/values.ts" with { type: "text" };
import script_mod from "../../templates/script/mod.ts" with { type: "text" };
import script_pin from "../../templates/script/pin.ts" with { type: "text" };
import script_pinout from "../../templates/script/pinout.ts" with { type: "text" };
import script_pwm from "../../templates/script/pwm.ts" with { type: "text" };

/** The text of each file, by its path in the output folder. */
export const SCRIPT_FILES: Record<string, string> = {
  "script/bench.ts": script_bench,
  "script/bundle.ts": script_bundle,
  "script/gpio.ts": script_gpio,
  "script/handle.ts": script_handle,
  "script/language/arithmetic.ts": script_language_arithmetic,
  "script/language/attributes.ts": script_language_attributes,
  "script/language/builtins.ts": script_language_builtins,
  "script/language/callable.ts": script_language_callable,
  "script/language/collection_methods.ts": script_language_collection_methods,
  "script/language/comparison.ts": script_language_comparison,
  "script/language/errors.ts": script_language_errors,
  "script/language/float_text.ts": script_language_float_text,
  "script/language/indexing.ts": script_language_indexing,
  "script/language/interpolation.ts": script_language_interpolation,
  "script/language/limits.ts": script_language_limits,
  "script/language/numbers.ts": script_language_numbers,
  "script/language/operations.ts": script_language_operations,
  "script/language/signature.ts": script_language_signature,
  "script/language/string_methods.ts": script_language_string_methods,
  "script/language/tables.ts": script_language_tables,
  "script/language/text.ts": script_language_text,
  "script/language/thread.ts": script_language_thread,
  "script/language/utf8.ts": script_language_utf8,
  "script/language/values.ts": script_language_values,
  "script/mod.ts": script_mod,
  "script/pin.ts": script_pin,
  "script/pinout.ts": script_pinout,
  "script/pwm.ts": script_pwm,
};
