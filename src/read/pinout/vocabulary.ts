/** The words of a pinout, which its schema and its reader share. */
import { ALLOWABLE_CODES } from "../../../templates/runtime/kernel/codes.ts";

export const WORDS = {
  mode: ["input", "output", "flex", "analog", "dac", "touch"],
  pull: ["none", "up", "down"],
  drive: ["push-pull", "open-drain"],
  initial: ["low", "high"],
  interrupt: ["rising", "falling", "any", "low", "high"],
  type: ["i2c", "spi", "uart", "pwm", "rmt", "i2s", "twai", "group"],
  parity: ["none", "even", "odd"],
  engine: ["ledc", "mcpwm"],
  direction: ["tx", "rx"],
  flash: ["dual", "quad", "octal"],
  psram: ["none", "quad", "octal", "hex"],
  uses: ["wifi", "usb", "jtag", "console"],
  languages: ["ts", "rust", "c"],
  allow: ALLOWABLE_CODES,
} as const;

export type WordKey = keyof typeof WORDS;
export type Word<Key extends WordKey> = (typeof WORDS)[Key][number];

/** The keys of the long form, which are never a pin's name in the short one. */
export const SECTIONS = ["targets", "pins", "peripherals", "bundles", "emit"] as const;

/** It must be a file name on every system, and a plain path in an import. */
export const TARGET_NAME: RegExp =
  /^[\w\u00c0-\u1fff\u3040-\ud7ff][\w\u00c0-\u1fff\u3040-\ud7ff.+ -]{0,63}$/;
