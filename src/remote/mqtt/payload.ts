import { PinError } from "../../../templates/runtime/lease.ts";
import { COMMAND_LIMIT } from "../../../templates/runtime/remote/line_reader.ts";
import { decodeUtf8 } from "../../../templates/runtime/remote/utf8.ts";
import { showColor } from "../../../templates/runtime/remote/values.ts";
import { readAction } from "../command_line.ts";

/** A payload as the value of a command. To a strip, three bytes that are not text are a colour. */
export function payloadText(payload: Uint8Array, isForStrip: boolean): string {
  if (payload.length > COMMAND_LIMIT) {
    throw new PinError("invalid", `the payload is longer than ${COMMAND_LIMIT} bytes`);
  }
  const text = decodeUtf8(payload);
  if (isForStrip && payload.length === 3 && !looksTyped(text ?? "")) return showColor(payload);
  if (text === undefined) throw new PinError("invalid", "the payload is not valid UTF-8");
  return text.trim();
}

/** A word or a number, as `red` or `50%`; or a command with space around it, as `on` and an LF. */
function looksTyped(text: string): boolean {
  return /^[\p{L}\d#%.,+-]+$/u.test(text) || readAction(text.trim()) !== undefined;
}
