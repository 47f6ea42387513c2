/** Facts about entries that both Rust and C need. */
import type { Controller, Pin } from "#kernel/hardware.ts";
import type { Board, BoardPin, BusEntry } from "../../model/board.ts";

/** Undefined for a bus in software. */
export function controllerOf(board: Board, bus: BusEntry): Controller | undefined {
  return board.chip.controllers?.[bus.type]?.find(({ name }) => name === bus.instance);
}

/** `data_bits` for `dataBits`. */
export function snakeCase(key: string): string {
  return key.replace(/[A-Z]/g, "_$&").toLowerCase();
}

export function chipPinOf(board: Board, pin: BoardPin): Pin {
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
