/** The pinout that `init` writes. Its pins are "auto", so that it is right on every chip. */
import type { Board } from "../model/board.ts";
import { compileText } from "./chip_target.ts";

const PINS = `"pins": {
    "led": { "gpio": "auto", "mode": "output" },
    "button": { "gpio": "auto", "mode": "input", "pull": "up", "activeLow": true }
  }`;

const PERIPHERALS = `"peripherals": {
    "sensors": { "type": "i2c", "sda": "auto", "scl": "auto", "frequency": "400kHz" }
  }`;

/** The fullest example that draws no diagnostic: a user's own chip may lack I2C, or pins. */
export async function starterPinout(board: Board, chip: string, schema: string): Promise<string> {
  const uses = [board.chip.wifi && '"wifi"', board.chip.usb && '"usb"'].filter(Boolean);
  const settings = [
    `"chip": ${JSON.stringify(chip)}`,
    board.module && `"module": ${JSON.stringify(board.module.name)}`,
    `"uses": [${uses.join(", ")}]`,
  ];
  const pinout = (...sections: string[]): string =>
    `{
  "$schema": "./${schema}",
  "version": 1,
  "targets": {
    "${board.chip.id}": {
      ${settings.filter(Boolean).join(",\n      ")}
    }
  },
  ${sections.join(",\n  ")},
  "emit": { "runtime": ["simulator"] }
}
`;
  for (const text of [pinout(PINS, PERIPHERALS), pinout(PINS)]) {
    if ((await compileText(text)).diagnostics.length === 0) return text;
  }
  return pinout('"pins": {}');
}
