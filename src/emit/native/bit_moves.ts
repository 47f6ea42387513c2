/** How a bundle's bits reach a register's, in expressions that are both C and Rust. */
import { groupBy } from "#kernel/collections.ts";
import type { Bundle } from "../../model/board.ts";

/** Bit `from` of a bundle is bit `to` of a register. */
export interface Link {
  from: number;
  to: number;
}

/** The pins of a bundle that one register write reaches. */
export interface Port {
  bank: number;
  /** Its pins are driven low by enabling them, because the chip has no open-drain mode. */
  byDirection: boolean;
  links: Link[];
}

export type PortUse = "write" | Reading;
export type Writing = "setHigh" | "setLow" | "write";
export type Reading = "outputLevels" | "levels";

/** Code for some of a bundle's pins. The statements find a word for the register in `pins`. */
export interface Access {
  links: Link[];
  setHigh: string[];
  setLow: string[];
  write: string[];
  outputLevels: string;
  levels: string;
}

export type Literal = (value: number) => string;

export function hex(value: number | bigint): string {
  return `0x${value.toString(16).toUpperCase()}`;
}

export function maskOf(bits: readonly number[]): number {
  return bits.reduce((mask, bit) => mask | 1 << bit, 0) >>> 0;
}

/** A bit for each channel that has a pin on this target. */
export function channelMask(bundle: Bundle): number {
  return maskOf(bundle.channels.flatMap((pins, channel) => pins.length > 0 ? [channel] : []));
}

export function pinMask(port: Port): number {
  return maskOf(port.links.map((link) => link.to));
}

/** A write reaches all of a channel's pins. A read takes the first. */
export function portsOf(bundle: Bundle, use: PortUse, lacksOpenDrain = false): Port[] {
  const links = bundle.channels.flatMap((pins, from) =>
    (use === "write" ? pins : pins.slice(0, 1)).map(({ bank, bit, settings }) => {
      const byDirection = lacksOpenDrain && use !== "levels" && settings.drive === "open-drain";
      return { bank, byDirection, from, to: bit };
    })
  );
  return [...groupBy(links, ({ bank, byDirection }) => bank * 2 + Number(byDirection))]
    .sort(([a], [b]) => a - b)
    .map(([, links]) => ({ bank: links[0].bank, byDirection: links[0].byDirection, links }));
}

/** The name of the word that is read from each port, and terms whose OR is the bundle's bits. */
export function gathered(ports: readonly Access[], literal: Literal): [string[], string[]] {
  const words = ports.map((_, index) => ports.length > 1 ? `pins${index}` : "pins");
  const reversed = ports.map(({ links }) => links.map(({ from, to }) => ({ from: to, to: from })));
  return [words, reversed.flatMap((links, index) => movedBits(words[index], links, literal))];
}

/** The bitwise OR of the terms, with `gap` before each `|`. */
export function unionOf(terms: readonly string[], gap: string): string {
  return terms.length > 1 ? terms.map((term) => `(${term})`).join(`${gap}| `) : terms[0] ?? "0";
}

/** Terms whose bitwise OR is `word` with its bits moved. Bits that go equally far share a term. */
export function movedBits(word: string, links: readonly Link[], literal: Literal): string[] {
  return [...groupBy(links, ({ from, to }) => to - from)].map(([distance, moved]) => {
    const masked = `${word} & ${literal(maskOf(moved.map(({ from }) => from)))}`;
    return distance === 0 ? masked : shifted(`(${masked})`, distance);
  });
}

/** As `movedBits`, for a result that is masked afterwards: a lone term needs no mask of its own. */
export function looselyMovedBits(word: string, links: readonly Link[], literal: Literal): string[] {
  const terms = movedBits(word, links, literal);
  return terms.length === 1 ? [shifted(word, links[0].to - links[0].from)] : terms;
}

function shifted(word: string, distance: number): string {
  return distance === 0 ? word : `${word} ${distance > 0 ? "<<" : ">>"} ${Math.abs(distance)}`;
}
