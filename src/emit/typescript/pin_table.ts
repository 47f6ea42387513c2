/** The module's `pins`: every pin in use, nested as the pinout nests it. */
import type { Board, BoardPin, Entry } from "../../model/board.ts";
import { brackets, type Code, type Item, label, literal } from "./layout.ts";

export function pinTable(board: Board): Code {
  return brackets("{", board.entries.map(entryItem), "}", { expand: true });
}

function entryItem(entry: Entry): Item {
  return { label: label(entry.name), value: entryPins(entry), comment: entry.description };
}

function entryPins(entry: Entry): Code {
  switch (entry.type) {
    case "gpio":
      return literal(oneOrMany(entry.pins, entry.list));
    case "group":
      return brackets("{", entry.members.map(entryItem), "}");
    case "pwm":
    case "rmt":
      return literal(facts(entry.gpio));
    case "i2c":
      return signals({ sda: entry.sda, scl: entry.scl });
    case "uart":
      return signals({ tx: entry.tx, rx: entry.rx, rts: entry.rts, cts: entry.cts });
    case "twai":
      return signals({ tx: entry.tx, rx: entry.rx });
    case "i2s": {
      const { ws, bclk, dout, din, mclk } = entry;
      return signals({ ws, bclk, dout, din, mclk });
    }
    case "spi": {
      const selected = entry.devices.filter((device) => device.cs);
      const devices = selected.map(({ name, cs }) => [name, { cs: facts(cs) }]);
      return literal({
        sck: facts(entry.sck),
        mosi: facts(entry.mosi),
        miso: facts(entry.miso),
        cs: oneOrMany(entry.cs, entry.csList) ?? undefined,
        devices: devices.length ? Object.fromEntries(devices) : undefined,
      });
    }
  }
}

function signals(pins: Record<string, BoardPin | undefined>): Code {
  return literal(Object.fromEntries(Object.entries(pins).map(([key, pin]) => [key, facts(pin)])));
}

function oneOrMany(pins: readonly (BoardPin | null)[], list: boolean): unknown {
  return list ? pins.map(facts) : facts(pins[0]);
}

function facts(pin: BoardPin | null | undefined): object | null | undefined {
  return pin && { gpio: pin.number, name: pin.name };
}
