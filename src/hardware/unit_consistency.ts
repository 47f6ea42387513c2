/** Checks that a chip file's controllers, PWM units and clocks make sense. */
import { nameKey } from "../../templates/runtime/kernel/spelling.ts";
import { didYouMean } from "../diagnostics/nearest.ts";
import { counted, quoted } from "../../templates/runtime/kernel/phrases.ts";
import { type Flaws, itemsOf, membersOf, type Placed, repeats, unknown } from "./flaw.ts";
import type { BusType, Chip, Controller, PwmUnit } from "./schema.ts";

/** The signals that a controller can route. An SPI `cs` is a plain output, and needs no route. */
const SIGNALS: Record<BusType, readonly string[]> = {
  i2c: ["sda", "scl"],
  spi: ["sck", "mosi", "miso"],
  uart: ["tx", "rx", "rts", "cts"],
  i2s: ["ws", "bclk", "dout", "din", "mclk"],
  twai: ["tx", "rx"],
};

export function* unitFlaws(chip: Chip): Flaws {
  yield* repeats("name", unitNames(chip));
  yield* controllerFlaws(chip);
  for (const [unit, at] of itemsOf(chip.pwm, "/pwm")) yield* pwmFlaws(unit, at);
  yield* engineFlaws(chip);
  if (chip.rmt) yield* clockFlaws(chip.rmt, "/rmt");
}

export function controllersOf(chip: Chip): [...Placed<Controller>, BusType][] {
  return membersOf(chip.controllers, "/controllers").flatMap(([list, at, type]) =>
    itemsOf(list, at).map((
      placed,
    ): [...Placed<Controller>, BusType] => [...placed, type as BusType])
  );
}

/** Everything that `instance` or `reserved` can name. */
function* unitNames(chip: Chip): Generator<Placed<string>> {
  for (const [{ name, aliases }, at] of controllersOf(chip)) {
    yield [name, `${at}/name`];
    yield* itemsOf(aliases, `${at}/aliases`);
  }
  for (const [{ name, timers }, at] of itemsOf(chip.pwm, "/pwm")) {
    // A unit may go by the name of its only timer.
    if (timers.length > 1 || timers[0] !== name) yield [name, `${at}/name`];
    yield* itemsOf(timers, `${at}/timers`);
  }
  yield* itemsOf(chip.otherTimers, "/otherTimers");
}

function* controllerFlaws(chip: Chip): Flaws {
  const names = controllersOf(chip).map(([controller]) => controller.name);
  for (const [name, pointer] of unitNames(chip)) {
    if (nameKey(name) !== "software") continue;
    const message = `"software" is a pinout's word for no controller at all`;
    yield { pointer, message, help: "give it another name" };
  }
  for (const [controller, at, type] of controllersOf(chip)) {
    for (const table of ["routes", "direct"] as const) {
      for (const [, pointer, signal] of membersOf<unknown>(controller[table], `${at}/${table}`)) {
        if (SIGNALS[type].includes(signal)) continue;
        const message = `${type} has no signal ${quoted(signal)} to route`;
        const help = didYouMean(signal, SIGNALS[type], "write");
        yield { pointer, onKey: true, message, help };
      }
    }
    if (!controller.anyPin && !controller.routes) {
      const message = `${quoted(controller.name)} reaches no pin`;
      yield { pointer: `${at}/name`, message, help: 'give it "routes", or "anyPin": true' };
    }
    if (controller.block !== undefined && !names.includes(controller.block)) {
      yield unknown("controller", [controller.block, `${at}/block`], names);
    }
    yield* rangeFlaws(controller.rate, `${at}/rate`);
  }
  if (!chip.console) return;
  const uarts = (chip.controllers?.uart ?? []).map((uart) => uart.name);
  if (!uarts.includes(chip.console.instance)) {
    yield unknown("UART", [chip.console.instance, "/console/instance"], uarts);
  }
  for (const [, pointer, signal] of membersOf(chip.console.pins, "/console/pins")) {
    if (signal === "tx" || signal === "rx") continue;
    const message = `the console has no signal ${quoted(signal)}`;
    yield { pointer, onKey: true, message, help: 'write "tx" or "rx"' };
  }
}

/** Units that reach every pin are counted, and the others searched, so an engine can't have both. */
function* engineFlaws({ pwm }: Chip): Flaws {
  for (const [unit, at] of itemsOf(pwm, "/pwm")) {
    const fixed = pwm?.find(({ engine, outputs }) => engine === unit.engine && outputs);
    if (unit.outputs || !fixed) continue;
    yield {
      pointer: `${at}/name`,
      message: `${quoted(unit.name)} has no "outputs", but ${
        quoted(fixed.name)
      } of the same engine has`,
      help: 'list its "outputs" too, or give it an "engine" of its own',
    };
  }
}

function* pwmFlaws(unit: PwmUnit, at: string): Flaws {
  const channels = counted(unit.channels, "channel");
  for (const [{ channel }, outputAt] of itemsOf(unit.outputs, `${at}/outputs`)) {
    if (channel < unit.channels) continue;
    yield {
      pointer: `${outputAt}/channel`,
      message: `${quoted(unit.name)} has ${channels}, and so no channel ${channel}`,
      help: "count channels from 0",
    };
  }
  if (unit.channels % (unit.channelGroup ?? 1) !== 0) {
    const message = `${channels} can't be in groups of ${unit.channelGroup}`;
    yield { pointer: `${at}/channelGroup`, message, help: 'write a divisor of "channels"' };
  }
  if (unit.outputs && unit.timers.length > 1) {
    const message = `${quoted(unit.name)} has fixed outputs, and so can have only one timer`;
    yield { pointer: `${at}/timers`, message, help: "write a unit for each timer" };
  }
  yield* clockFlaws(unit, at);
}

function* clockFlaws({ clocks, divider }: Pick<PwmUnit, "clocks" | "divider">, at: string): Flaws {
  const placed = itemsOf(clocks, `${at}/clocks`);
  yield* repeats("clock", placed.map(([{ name }, clockAt]) => [name, `${clockAt}/name`]));
  const names = clocks.map((clock) => clock.name);
  for (const [{ source }, clockAt] of placed) {
    if (source && !names.includes(source)) {
      yield unknown("clock", [source, `${clockAt}/source`], names);
    }
  }
  yield* rangeFlaws(divider, `${at}/divider`);
  for (const [value, pointer] of itemsOf(divider.only, `${at}/divider/only`)) {
    if (value >= divider.min && value <= divider.max) continue;
    const message = `the divider ${value} is outside ${divider.min} to ${divider.max}`;
    yield { pointer, message, help: 'remove it, or change "min" and "max"' };
  }
}

function* rangeFlaws(range: { min: number; max: number } | undefined, at: string): Flaws {
  if (!range || range.min <= range.max) return;
  const message = `"min" is ${range.min}, which is more than "max"`;
  yield { pointer: `${at}/min`, message, help: "swap the two, or correct one" };
}
