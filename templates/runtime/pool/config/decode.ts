/** A file's text, however an editor saved it: as UTF-8, UTF-16 or Windows-1252. */
import { blankJsonComments, decodeBytes, type Decoded } from "../../kernel/encoding.ts";

export function decode(bytes: Uint8Array): Decoded {
  const [first, second] = bytes;
  // JSON begins with ASCII, so without a byte order mark a zero byte tells of UTF-16.
  const little = (first === 0xff && second === 0xfe) || second === 0;
  const big = (first === 0xfe && second === 0xff) || first === 0;
  if (!little && !big) return decodeBytes(bytes, blankJsonComments);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = "";
  for (let at = 0; at + 1 < bytes.length; at += 2) {
    text += String.fromCharCode(view.getUint16(at, little));
  }
  return { text };
}
