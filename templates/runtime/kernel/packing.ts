/** Fits outputs into timers, channels and memory, where any channel reaches any pin. */
import {
  clockChoices,
  type ClockSource,
  type Counter,
  type PwmNeed,
  type PwmTiming,
  pwmTiming,
} from "./clocking.ts";

export interface PwmRoom extends Counter {
  readonly clocks: readonly ClockSource[];
  readonly freeTimers: number;
  readonly freeChannels: number;
  /** This many channels go to a timer together. */
  readonly channelGroup?: number;
}

/** Outputs that may share a timer. */
export interface PwmGroup extends PwmNeed {
  readonly outputs: number;
  /** For each unit, how many of them name it as their instance. */
  readonly named?: readonly number[];
}

/** Some of a group's outputs, on one timer of one unit. */
export interface PwmShare {
  readonly unit: number;
  readonly outputs: number;
  readonly timing: PwmTiming;
}

/** Each group's shares, or undefined if there is no way to fit them all. */
export function packPwm(
  units: readonly PwmRoom[],
  groups: readonly PwmGroup[],
): PwmShare[][] | undefined {
  const total = (counts: number[]): number => counts.reduce((sum, count) => sum + count, 0);
  if (groups.length > total(units.map((unit) => unit.freeTimers))) return undefined;
  const outputs = total(groups.map((group) => group.outputs));
  if (outputs > total(units.map((unit) => unit.freeChannels))) return undefined;

  const failed = new Set<string>();
  const fill = (index: number, left: readonly number[]): PwmShare[][] | undefined => {
    if (left.every((count) => count === 0)) return groups.map(() => []);
    const unit = units[index];
    const state = `${index}:${left}`;
    if (!unit || failed.has(state)) return undefined;
    for (const clocks of clockChoices(unit.clocks)) {
      const timings = groups.map((group) => pwmTiming(unit, clocks, group));
      const size = unit.channelGroup ?? 1;
      const share = (
        next: number,
        rest: readonly number[],
        timers: number,
        channels: number,
      ): PwmShare[][] | undefined => {
        if (next === groups.length) return fill(index + 1, rest);
        const named = groups[next]?.named ?? [];
        const least = named[index] ?? 0;
        const timing = timings[next];
        const wanted = rest[next] ?? 0;
        const most = Math.min(wanted - total(named.slice(index + 1)), channels - (channels % size));
        for (let count = most; timing && timers > 0 && count > 0 && count >= least; count--) {
          const after = rest.map((value, group) => (group === next ? wanted - count : value));
          const shares = share(
            next + 1,
            after,
            timers - 1,
            channels - Math.ceil(count / size) * size,
          );
          shares?.[next]?.unshift({ unit: index, outputs: count, timing });
          if (shares) return shares;
        }
        return least > 0 ? undefined : share(next + 1, rest, timers, channels);
      };
      const shares = share(0, left, unit.freeTimers, unit.freeChannels);
      if (shares) return shares;
    }
    failed.add(state);
    return undefined;
  };
  return fill(0, groups.map((group) => group.outputs));
}

export interface RmtNeed {
  readonly direction: "tx" | "rx";
  readonly blocks: number;
}

/**
 * Each need's channel, or undefined if they don't all fit. A channel with n blocks takes the memory
 * of the n - 1 channels after it. A channel whose memory is already taken is `"taken"`.
 */
export function packRmt(
  channels: readonly ("tx" | "rx" | "both" | "taken")[],
  needs: readonly RmtNeed[],
): number[] | undefined {
  const chosen = needs.map(() => -1);
  const place = (channel: number, blocksLeft: number): boolean => {
    if (blocksLeft === 0) return true;
    if (blocksLeft > channels.length - channel) return false;
    const tried = new Set<string>();
    const placed = needs.some(({ direction, blocks }, index) => {
      if (chosen[index] !== -1 || tried.has(direction + blocks)) return false;
      tried.add(direction + blocks);
      if (channels[channel] !== "both" && channels[channel] !== direction) return false;
      if (channels.slice(channel, channel + blocks).includes("taken")) return false;
      chosen[index] = channel;
      if (place(channel + blocks, blocksLeft - blocks)) return true;
      chosen[index] = -1;
      return false;
    });
    return placed || place(channel + 1, blocksLeft);
  };
  return place(0, needs.reduce((sum, need) => sum + need.blocks, 0)) ? chosen : undefined;
}
