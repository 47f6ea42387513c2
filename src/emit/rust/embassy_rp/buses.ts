/** embassy-rp's blocking I2C, SPI and UART drivers. */
import type { I2cEntry, SpiEntry, UartEntry } from "../../../model/board.ts";
import { signalsOf } from "../../native/signals.ts";
import {
  configWith,
  constructed,
  NO_CONSTRUCTOR,
  SPI_CONSTRUCTORS,
  uartConfig,
} from "../embassy.ts";
import type { BusDriver, Reason } from "../hal.ts";
import { integer } from "../syntax.ts";

const UART_CONSTRUCTORS = new Map([
  ["tx", ["UartTx", "new_blocking"]],
  ["rx", ["UartRx", "new_blocking"]],
  ["tx rx", ["Uart", "new_blocking"]],
  ["tx rx rts cts", ["Uart", "new_with_rtscts_blocking"]],
]);

export function i2c({ instance }: I2cEntry): BusDriver {
  return {
    type: `i2c::I2c<'d, peripherals::${instance}, i2c::Blocking>`,
    configType: "i2c::Config",
    config: configWith("i2c", { frequency: "Self::FREQUENCY" }),
    setUp: constructed("i2c::I2c::new_blocking", ["scl", "sda"]),
  };
}

export function spi(bus: SpiEntry): BusDriver | Reason {
  const signals = signalsOf(bus).map(([signal]) => signal);
  const path = SPI_CONSTRUCTORS.get(signals.join(" "));
  if (!path) return NO_CONSTRUCTOR;
  return {
    type: `spi::Spi<'d, peripherals::${bus.instance}, spi::Blocking>`,
    configType: "spi::Config",
    config: configWith("spi", {
      frequency: integer(bus.frequency),
      polarity: `spi::Polarity::${bus.mode & 2 ? "IdleHigh" : "IdleLow"}`,
      phase: `spi::Phase::CaptureOn${bus.mode & 1 ? "Second" : "First"}Transition`,
    }),
    setUp: constructed(path, signals),
  };
}

export function uart(bus: UartEntry): BusDriver | Reason {
  const signals = signalsOf(bus).map(([signal]) => signal);
  const [type, constructor] = UART_CONSTRUCTORS.get(signals.join(" ")) ?? [];
  if (!type) return NO_CONSTRUCTOR;
  return {
    type: `uart::${type}<'d, uart::Blocking>`,
    configType: "uart::Config",
    config: uartConfig("uart", bus),
    setUp: constructed(`uart::${type}::${constructor}`, signals),
  };
}
