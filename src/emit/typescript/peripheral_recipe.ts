/** The settings that the runtime's open function needs for each bus, PWM output and RMT channel. */
import type { I2sSettings, TwaiSettings } from "../../../templates/runtime/peripherals/claim.ts";
import type { I2cSettings } from "../../../templates/runtime/peripherals/i2c.ts";
import type { PwmSettings } from "../../../templates/runtime/peripherals/pwm.ts";
import type { RmtSettings } from "../../../templates/runtime/peripherals/rmt.ts";
import type { SpiSettings } from "../../../templates/runtime/peripherals/spi_bus.ts";
import type { UartSettings } from "../../../templates/runtime/peripherals/uart_bus.ts";
import type { Board, BoardPin, BusEntry, PwmEntry, RmtEntry } from "../../model/board.ts";
import type { Opening } from "./recipe.ts";

export function peripheralRecipe(board: Board, entry: BusEntry | PwmEntry | RmtEntry): Opening {
  const pins = new Set<number>();
  /** Gives a pin's number, and notes that the entry needs that pin. */
  function use(pin: BoardPin): number;
  function use(pin: BoardPin | null | undefined): number | undefined;
  function use(pin: BoardPin | null | undefined): number | undefined {
    if (pin) pins.add(pin.number);
    return pin?.number;
  }
  const opening = <Settings extends object>(
    kind: Opening["kind"],
    settings: Settings,
  ): Opening => ({
    kind,
    pins: [...pins],
    settings,
    devices: "devices" in entry ? entry.devices.map((device) => device.name) : undefined,
  });

  switch (entry.type) {
    case "i2c":
      return opening<I2cSettings>("i2c", {
        instance: entry.instance,
        sda: use(entry.sda),
        scl: use(entry.scl),
        frequency: entry.frequency,
        devices: unlessEmpty(entry.devices.map(({ name, address }) => ({ name, address }))),
      });
    case "spi":
      return opening<SpiSettings>("spi", {
        instance: entry.instance,
        sck: use(entry.sck),
        mosi: use(entry.mosi),
        miso: use(entry.miso),
        cs: unlessEmpty(entry.cs.map((pin) => use(pin) ?? null)),
        csList: entry.csList || undefined,
        frequency: entry.frequency,
        mode: entry.mode,
        devices: unlessEmpty(
          entry.devices.map(({ name, cs, frequency, mode }) => ({
            name,
            cs: use(cs),
            frequency,
            mode,
          })),
        ),
        bankSize: board.chip.bankSize,
      });
    case "uart":
      return opening<UartSettings>("uart", {
        instance: entry.instance,
        tx: use(entry.tx),
        rx: use(entry.rx),
        rts: use(entry.rts),
        cts: use(entry.cts),
        baud: entry.baud,
        dataBits: entry.dataBits,
        parity: entry.parity,
        stopBits: entry.stopBits,
      });
    case "i2s":
      return opening<I2sSettings>("i2s", {
        instance: entry.instance,
        ws: use(entry.ws),
        bclk: use(entry.bclk),
        dout: use(entry.dout),
        din: use(entry.din),
        mclk: use(entry.mclk),
      });
    case "twai":
      return opening<TwaiSettings>("twai", {
        instance: entry.instance,
        tx: use(entry.tx),
        rx: use(entry.rx),
        baud: entry.baud,
      });
    case "rmt":
      return opening<RmtSettings>(entry.direction === "tx" ? "rmtTx" : "rmtRx", {
        gpio: use(entry.gpio),
        direction: entry.direction,
        frequency: entry.frequency,
        channel: entry.hardware?.channel,
      });
    case "pwm":
      return opening<PwmSettings>(entry.exclusive ? "exclusivePwm" : "pwm", {
        gpio: use(entry.gpio),
        frequency: entry.frequency,
        resolution: entry.resolution,
        activeLow: entry.activeLow || undefined,
        exclusive: entry.exclusive || undefined,
        timer: entry.hardware?.timerIndex,
        channel: entry.hardware?.channel,
        counter: entry.exclusive ? counterOf(board, entry) : undefined,
      });
  }
}

function unlessEmpty<Item>(items: Item[]): Item[] | undefined {
  return items.length ? items : undefined;
}

/** A change to another shared clock would change the unit's other timers too. */
function counterOf({ chip }: Board, { hardware }: PwmEntry): PwmSettings["counter"] {
  const unit = chip.pwm?.find(({ name }) => name === hardware?.unit);
  return unit && {
    divider: unit.divider,
    counterBits: unit.counterBits,
    period: unit.period,
    clocks: unit.clocks.filter(({ name, shared }) => !shared || name === hardware?.clock)
      .map(({ name, hz }) => ({ name, hz })),
  };
}
