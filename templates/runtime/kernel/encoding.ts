/**
 * The text of bytes that may not be UTF-8. Each run of bytes above 127 is judged alone, so a stray
 * byte changes no other name. What is not UTF-8 is read as Windows-1252, and that is mostly a guess.
 */

export interface Decoded {
  readonly text: string;
  /** The offset of the first guess that is not in a comment. */
  readonly guessAt?: number | undefined;
}

/** Gives a file's text with a space for each character of its comments. */
export type CommentBlanker = (text: string) => string;

/** `pattern` finds each string and each comment, and its first group is a comment. */
export function blankComments(text: string, pattern: RegExp): string {
  return text.replace(pattern, (found, comment) => comment ? " ".repeat(found.length) : found);
}

export function blankJsonComments(text: string): string {
  return blankComments(text, /"(?:[^"\\\r\n]+|\\.)*"?|(\/\/.*|\/\*[^]*?(?:\*\/|$))/g);
}

/** What Windows-1252 has from 0x80 to 0x9f. Its other bytes are their code points. */
const WINDOWS_1252 = "\u20ac\u0081\u201a\u0192\u201e\u2026\u2020\u2021\u02c6\u2030\u0160" +
  "\u2039\u0152\u008d\u017d\u008f\u0090\u2018\u2019\u201c\u201d\u2022" +
  "\u2013\u2014\u02dc\u2122\u0161\u203a\u0153\u009d\u017e\u0178";

const BYTE_ORDER_MARK = "\xef\xbb\xbf";
const UTF8_CHARACTER =
  /(?:[\xc2-\xdf]|\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|(?:[\xe1-\xec\xee\xef]|\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf]/g;

/** Bytes that are two-byte characters of UTF-8, and of GBK, EUC-KR and Shift-JIS's kana as well. */
const PAIRS = /^(?:[\xc2-\xdf][\xa1-\xbf]){1,32}$/;
/** Letters of one alphabet: Latin, Greek, Cyrillic, Armenian, Hebrew or Arabic. */
const ONE_ALPHABET =
  /^(?:[\xc0-\u017f\u01a1\u01af\u01b0]*|[\u0386-\u03ce\u03f1\u03f5]+|[\u0400-\u045f\u0490-\u04ff]+|[\u0531-\u058a]+|[\u0591-\u05f4]+|[\u0600-\u06ff]+)$/;
/** Rarer Cyrillic letters, Armenian and Hebrew's marks, whose bytes are everyday GBK characters. */
const SELDOM_IN_SHORT_WORDS = /[\u04a0-\u05cf]/;
/** What a Windows-1252 capital or `ß` makes with a sign after it, and no Latin word ends with. */
const NOT_AFTER_LATIN = /^[\u0250-\u0258\u025a-\u02af\u04c0-\u07ff]$/;

/** One or two of the characters that the Windows code pages for Latin letters all agree on. */
const SURE_SIGN = /^[\x80\xa7\xa9\xae\xb0\xb1\xb5\xd7]?$/;
/** A pair that starts below 0xd8 is an everyday character of GBK or EUC-KR. */
const SURE_LETTERS = /^(?:[\xc4\xc9\xd3\xd6]|[\xdc\xdf\xe4\xe9\xf3\xf6\xfc]{1,2}\x80?)$/;

/** A run of bytes above 127, with a character for each byte. */
interface Run {
  readonly bytes: string;
  readonly followsLetter: boolean;
  readonly touchesLetter: boolean;
}

interface Reading {
  readonly text: string;
  /** `western` is Windows-1252 that is beyond doubt, unless the file has UTF-8 too. */
  readonly as: "utf8" | "western" | "guess";
}

export function decodeBytes(bytes: Uint8Array, blank: CommentBlanker): Decoded {
  let raw = "";
  for (let at = 0; at < bytes.length; at += 256) {
    raw += String.fromCharCode(...bytes.subarray(at, at + 256));
  }
  let hasUtf8 = raw.startsWith(BYTE_ORDER_MARK);
  if (hasUtf8) raw = raw.slice(BYTE_ORDER_MARK.length);
  const outsideComments = blank(raw);
  const rest = raw.replace(UTF8_CHARACTER, " ");
  const file = { hasStrays: /[\x80-\xff]/.test(rest), hasPairs: /[\xa1-\xfe]{2}/.test(rest) };

  let guessAt: number | undefined;
  let notUtf8At: number | undefined;
  let shortenedBy = 0;
  const text = raw.replace(/[\x80-\xff]+/g, (bytes, at: number) => {
    const followsLetter = /[a-z]/i.test(raw.charAt(at - 1));
    const touchesLetter = followsLetter || /[a-z]/i.test(raw.charAt(at + bytes.length));
    const { text, as } = read({ bytes, followsLetter, touchesLetter }, file);
    if (outsideComments[at] !== " ") {
      if (as === "utf8") hasUtf8 = true;
      else if (text.trim() !== "") notUtf8At ??= at - shortenedBy;
      if (as === "guess") guessAt ??= at - shortenedBy;
    }
    shortenedBy += bytes.length - text.length;
    return text;
  });
  // Valid UTF-8 is in doubt only where nothing in it speaks for UTF-8.
  return { text, guessAt: !hasUtf8 ? guessAt : file.hasStrays ? notUtf8At : undefined };
}

function read(run: Run, file: { hasStrays: boolean; hasPairs: boolean }): Reading {
  const { bytes } = run;
  const strays = bytes.replace(UTF8_CHARACTER, "").length;
  if (strays === 0) {
    const text = asUtf8(bytes);
    const isWestern = run.followsLetter && NOT_AFTER_LATIN.test(text);
    const isOdd = PAIRS.test(bytes) && !isWord(text, run);
    if (file.hasStrays && (isWestern || isOdd)) return { text: asWindows1252(bytes), as: "guess" };
    const isShort = PAIRS.test(bytes) && !run.touchesLetter && /^[\xc0-\u07ff]{1,2}$/.test(text);
    return { text, as: isOdd || (isShort && file.hasPairs) ? "guess" : "utf8" };
  }
  if (strays === 1 && bytes.length > 1) {
    const pieces = new RegExp(`(${UTF8_CHARACTER.source})|[^]`, "g");
    const text = bytes.replace(
      pieces,
      (byte, whole) => whole ? asUtf8(whole) : asWindows1252(byte),
    );
    return { text, as: "guess" };
  }
  const visible = bytes.replace(/^\xa0+|\xa0$/g, "");
  const isSure = SURE_SIGN.test(visible) || (run.touchesLetter && SURE_LETTERS.test(visible));
  return { text: asWindows1252(bytes), as: isSure ? "western" : "guess" };
}

/** Whether someone may have written this, or it is more likely other bytes that are UTF-8 by chance. */
function isWord(text: string, { touchesLetter }: Run): boolean {
  // A Latin word beyond Latin-1 has a plain letter somewhere.
  if (!touchesLetter && text.length > 1 && /[\u0100-\u017f]/.test(text)) return false;
  if (text.length <= 2 && SELDOM_IN_SHORT_WORDS.test(text)) return false;
  // Signs go with any alphabet, and so do the Ω and μ of units.
  const letters = text.replace(/[\xa0-\xbf\xd7\xf7\u03a9\u03bc]/g, "");
  return ONE_ALPHABET.test(letters) || (touchesLetter && !/[^\xc0-\u036f]/.test(letters));
}

/** The language's only UTF-8 decoder: a microcontroller's engine may have no TextDecoder. */
function asUtf8(bytes: string): string {
  return decodeURIComponent(bytes.replace(/[^]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`));
}

function asWindows1252(bytes: string): string {
  return bytes.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
}
