/** The chip's controllers, PWM units and RMT channels, and what using each one claims. */
import type { ClockSource, Counter, Divider } from "../kernel/clocking.ts";
import type { Facts } from "./facts.ts";
import { type Claim, Ledger } from "./ledger.ts";
import type { Row } from "./rows.ts";

export interface PwmUnit extends Counter {
  readonly name: string;
  readonly engine: string;
  readonly timers: number;
  readonly channels: number;
  readonly channelGroup: number;
  /** Each channel's pins, unless every channel reaches every pin. */
  readonly pins: readonly (readonly number[])[] | undefined;
  readonly clocks: readonly ClockSource[];
}

export function pwmUnits(facts: Facts): PwmUnit[] {
  return facts.rows("pwm").map((row) => {
    const pins = row.has("pins") ? row.lists("pins") : undefined;
    return {
      name: row.name,
      engine: row.words("engine")[0]!,
      timers: row.number("timers")!,
      channels: pins?.length ?? row.number("channels") ?? 0,
      channelGroup: row.number("group") ?? 1,
      pins,
      ...clockingOf(row),
      counterBits: row.number("bits")!,
      period: row.has("anyPeriod") ? "any" : "power-of-two",
    };
  });
}

/** A clock's name is its place in the list. */
export function clockingOf(row: Row): { clocks: ClockSource[]; divider: Divider } {
  const [min = 1, max = 1, fractionBits = 0] = row.numbers("divider");
  const shared = row.numbers("shared");
  return {
    clocks: row.numbers("clocks").map((hz, n) => ({
      name: `${n}`,
      hz,
      shared: shared.includes(n),
    })),
    divider: { min, max, fractionBits, only: row.has("only") ? row.numbers("only") : undefined },
  };
}

export function timerName({ name, timers }: PwmUnit, timer: number): string {
  return timers > 1 ? `${name} timer ${timer}` : name;
}

/** The clocks that a unit can still use, given the shared one that it may be running on. */
export function openClocks(
  ledger: Ledger,
  unit: string,
  clocks: readonly ClockSource[],
): ClockSource[] {
  return clocks.filter(({ name }) => ledger.admits(clockClaims(unit, clocks, name)));
}

function clockClaims(unit: string, clocks: readonly ClockSource[], clock: string): Claim[] {
  const index = Number(clock);
  return clocks[index]?.shared ? [{ unit: `${unit} clock`, sharedAs: index }] : [];
}

export function channelClaims(unit: PwmUnit, timer: number, channel: number): Claim[] {
  const first = channel - channel % unit.channelGroup;
  const group = `${unit.name} channels ${first} to ${first + unit.channelGroup - 1}`;
  return [
    { unit: `${unit.name} channel ${channel}` },
    ...unit.channelGroup > 1 ? [{ unit: group, sharedAs: timer }] : [],
  ];
}

export interface PwmUse {
  readonly timer: number;
  readonly channel: number;
  readonly frequency: number;
  readonly exclusive?: boolean;
  readonly timing: NonNullable<Claim["timing"]>;
}

export function pwmClaims(unit: PwmUnit, use: PwmUse): Claim[] {
  const { timer, channel, frequency, exclusive, timing } = use;
  return [
    { unit: timerName(unit, timer), sharedAs: exclusive ? undefined : frequency, timing },
    ...channelClaims(unit, timer, channel),
    ...clockClaims(unit.name, unit.clocks, timing.clock),
  ];
}

export function rmtChannel(channel: number): Claim {
  return { unit: `RMT channel ${channel}` };
}

/** A channel with several blocks of memory takes those of the channels after it. */
export function rmtClaims(facts: Facts, channel: number, blocks: number, clock: string): Claim[] {
  return [
    ...Array.from({ length: blocks }, (_, n) => rmtChannel(channel + n)),
    ...clockClaims("RMT", clockingOf(facts.row("rmt")).clocks, clock),
  ];
}

export function lineClaim(line: number): Claim {
  return { unit: `interrupt line ${line}` };
}

export function controllers(facts: Facts): Row[] {
  return (["i2c", "spi", "uart", "i2s", "twai"] as const).flatMap((type) => facts.rows(type));
}

/** The hardware that a controller occupies: I2S2 may be a mode of SPI2. */
export function blockOf(controller: Row): string {
  return controller.words("block")[0] ?? controller.name;
}

export const RESERVED = "the firmware";

/** What the pinout has taken or reserved. A reserved controller is refused by its own name. */
export function pinoutLedger(facts: Facts): Ledger {
  const ledger = new Ledger();
  const units = pwmUnits(facts);
  const reserved = facts.row("reserved").words("units");
  units.forEach((unit, index) => {
    const timers = reserved.includes(unit.name)
      ? Array.from({ length: unit.timers }, (_, timer) => timer)
      : facts.rows("pwm")[index]!.numbers("reserved");
    ledger.add(timers.map((timer) => ({ unit: timerName(unit, timer) })), RESERVED);
  });
  const claimsOf = (row: Row): Claim[] => {
    const [channel = 0, timer = 0, frequency = 0, resolution = 0, clock = 0, blocks = 0] = [
      "channel",
      "timer",
      "frequency",
      "resolution",
      "clock",
      "blocks",
    ].map((k) => row.number(k));
    if (row.has("lines")) return row.numbers("lines").map(lineClaim);
    if (row.has("blocks")) return rmtClaims(facts, channel, blocks, `${clock}`);
    const unit = units.find(({ name }) => name === row.name);
    const timing = { clock: `${clock}`, resolution };
    const exclusive = row.has("exclusive");
    if (unit) return pwmClaims(unit, { timer, channel, frequency, exclusive, timing });
    const controller = controllers(facts).find(({ name }) => name === row.name);
    return controller ? [{ unit: blockOf(controller) }] : [];
  };
  for (const row of facts.rows("used")) ledger.add(claimsOf(row), `"${row.text}"`);
  return ledger;
}
