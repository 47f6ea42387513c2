/** Facts about entries that both Rust and C need. */
import type { ChipPin, Controller } from "../../hardware/schema.ts";
import type { Board, BoardPin, BusEntry } from "../../model/board.ts";

const SIGNALS = {
  i2c: ["sda", "scl"],
  spi: ["sck", "mosi", "miso"],
  uart: ["tx", "rx", "rts", "cts"],
  i2s: ["ws", "bclk", "dout", "din", "mclk"],
  twai: ["tx", "rx"],
};

/** The pins that the bus's controller drives or reads. Chip selects are plain outputs. */
export function signalsOf(bus: BusEntry): [signal: string, pin: BoardPin][] {
  const pins = new Map<string, BoardPin | undefined>(Object.entries(bus));
  return SIGNALS[bus.type].flatMap((signal) => {
    const pin = pins.get(signal);
    return pin ? [[signal, pin]] : [];
  });
}

/** Undefined for a bus in software. */
export function controllerOf(board: Board, bus: BusEntry): Controller | undefined {
  return board.chip.controllers?.[bus.type]?.find(({ name }) => name === bus.instance);
}

export function chipPinOf(board: Board, pin: BoardPin): ChipPin {
  return board.chip.pins.find(({ name }) => name === pin.name)!;
}

/** The 2 of `SPI2`. */
export function numberIn(name: string): number {
  return Number(/\d+$/.exec(name)?.[0] ?? 0);
}

/** The A of `PA5`. */
export function portLetter(bank: number): string {
  return String.fromCharCode("A".charCodeAt(0) + bank);
}
