/** esp-hal's I2C, SPI and UART drivers, which are all made in one way. */
import { hertz } from "#kernel/phrases.ts";
import type { SpiEntry, UartEntry } from "../../../model/board.ts";
import type { BusDriver, Reason } from "../hal.ts";
import { bind, call, capitalized, integer, record } from "../syntax.ts";
import type { BusClocks } from "./support.ts";

/** How many of its 128 bytes the receive FIFO may hold before RTS asks the sender to stop. */
const RTS_THRESHOLD = 122;

const MOST_SPI_DIVIDER = 16 * 64;
/** With a prescaler and 12 bits, or on the oldest chips with 20 bits. */
const MOST_UART_DIVIDER = { withCrystal: 256 * 4095, without: 2 ** 20 - 1 };

const FREQUENCY = "frequency(time::Rate::from_hz(Self::FREQUENCY))";

function driver(module: string, type: string, options: string[], first: string[] = []): BusDriver {
  const steps = options.map((option) => `config.with_${option}`);
  return {
    type: `${module}::${type}<'d, esp_hal::Blocking>`,
    error: `${module}::ConfigError`,
    configType: `${module}::Config`,
    config: {
      statements: [
        ...first,
        `let config = ${module}::Config::default();`,
        ...steps.slice(0, -1).flatMap((step) => bind("config", step)),
      ],
      value: steps[steps.length - 1],
    },
    setUp: ({ controller }) => ({
      statements: [],
      value: call(`${module}::${type}::new`, controller, "Self::config()"),
    }),
    connect: (parts) =>
      Object.entries(parts).filter(([signal]) => signal !== "controller")
        .map(([signal, pin]) => `let bus = bus.with_${signal}(${pin});`),
  };
}

export function i2c(): BusDriver {
  return driver("i2c::master", "I2c", [FREQUENCY]);
}

export function spi({ frequency, mode }: SpiEntry, clocks?: BusClocks): BusDriver | Reason {
  const { spiHz = 0, crystalHz = spiHz } = clocks ?? {};
  const slowest = Math.floor(crystalHz / MOST_SPI_DIVIDER);
  if (frequency < slowest) return `esp-hal's SPI driver doesn't run below ${hertz(slowest)}`;
  const needsCrystal = frequency < Math.floor(spiHz / MOST_SPI_DIVIDER);
  return driver("spi::master", "Spi", [
    ...needsCrystal ? ["clock_source(spi::master::ClockSource::Xtal)"] : [],
    `frequency(time::Rate::from_hz(${integer(frequency)}))`,
    `mode(spi::Mode::_${mode})`,
  ]);
}

export function uart(bus: UartEntry, clocks?: BusClocks): BusDriver | Reason {
  const { baud, dataBits, parity, stopBits, rts, cts } = bus;
  const { spiHz = 0, crystalHz } = clocks ?? {};
  const slowest = Math.ceil(
    crystalHz ? crystalHz / MOST_UART_DIVIDER.withCrystal : spiHz / MOST_UART_DIVIDER.without,
  );
  if (baud < slowest) return `esp-hal's UART driver doesn't run below ${slowest} baud`;
  const options = [
    "baudrate(Self::BAUD)",
    `data_bits(uart::DataBits::_${dataBits})`,
    `parity(uart::Parity::${capitalized(parity)})`,
    `stop_bits(uart::StopBits::_${String(stopBits).replace(".", "p")})`,
  ];
  if (!rts && !cts) return driver("uart", "Uart", options);
  const flow = record("uart::HwFlowControl", [
    ["cts", `uart::CtsConfig::${cts ? "Enabled" : "Disabled"}`],
    ["rts", `uart::RtsConfig::${rts ? `Enabled(${RTS_THRESHOLD})` : "Disabled"}`],
  ]);
  return driver("uart", "Uart", [...options, "hw_flow_ctrl(flow)"], bind("flow", flow));
}
