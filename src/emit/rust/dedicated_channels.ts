/** Which dedicated channels a board's bundles are on, and whether esp-hal can have them so. */
import { unique } from "#kernel/collections.ts";
import type { Bundle, NamedPin } from "../../model/board.ts";
import type { Link } from "../native/bit_moves.ts";
import type { Module } from "./resource.ts";

/** A dedicated channel in use, with its pins. */
export interface Channel {
  mode: Bundle["mode"];
  number: number;
  pins: NamedPin[];
}

export const driverName = ({ mode, number }: Channel): string => `${mode}${number}`;

export function linksOf(channels: readonly (number | null)[] = []): Link[] {
  return channels.flatMap((to, from) => to === null ? [] : [{ from, to }]);
}

export function channelsOf(bundle: Bundle): Channel[] {
  const { mode, dedicated, channels } = bundle;
  return linksOf(mode === "input" ? dedicated?.inputs : dedicated?.outputs)
    .map(({ from, to }) => ({ mode, number: to, pins: channels[from] }));
}

/** esp-hal needs a two-way pin's input and output channels to have one number, so they go first. */
export function renumbered(bundles: Bundle[]): Bundle[] {
  const ranked = [...bundles.filter(({ mode }) => mode === "flex"), ...bundles];
  const renumber = (bundle: Bundle, side: "inputs" | "outputs"): (number | null)[] | undefined => {
    const order = unique(ranked.flatMap(({ dedicated }) => dedicated?.[side] ?? []))
      .filter((channel) => channel !== null);
    return bundle.dedicated?.[side]?.map((old) => old === null ? null : order.indexOf(old));
  };
  return bundles.map((bundle) => ({
    ...bundle,
    dedicated: { inputs: renumber(bundle, "inputs"), outputs: renumber(bundle, "outputs") },
  }));
}

/** Why esp-hal can't connect this bundle beside the others, if it can't. */
export function obstacle({ hal, board }: Module, bundle: Bundle): string | undefined {
  if (!hal.dedicated) return `${hal.crate} has no dedicated GPIO on the ${board.chip.name}`;
  if (bundle.mode === "flex" && !hal.dedicated.twoWay) {
    return `esp-hal can't stop a dedicated pin of the ${board.chip.name} from driving`;
  }
  if (bundle.mode === "flex" && bundle.channels.some((pins) => pins.length > 1)) {
    return "esp-hal takes only one two-way pin on a channel";
  }
  const channels = board.bundles.flatMap(channelsOf);
  const torn = bundle.channels.flat().find(({ name, path }) => {
    const rivals = channels.filter(({ pins }) => pins.some((pin) => pin.name === name));
    const shared = rivals.some(({ pins }) => pins.some((p) => p.name === name && p.path !== path));
    return shared ||
      unique(rivals.filter(({ mode }) => mode !== "input").map(driverName)).length > 1;
  });
  return torn && `${torn.name} would have two of esp-hal's drivers at once`;
}
