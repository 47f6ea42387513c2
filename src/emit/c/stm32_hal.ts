/** The names in ST's HAL for the STM32F4, and in its CMSIS device headers. */
import { unique } from "#kernel/collections.ts";
import type { GpioSettings } from "#kernel/requests.ts";
import { domainClocks } from "../../hardware/system_clock.ts";
import type { Board, BoardPin, UartEntry } from "../../model/board.ts";
import { hex, maskOf } from "../native/bit_moves.ts";
import { controllerOf, portLetter } from "../native/signals.ts";
import { clockMacros } from "./clocks.ts";
import { initializer, type Macros, type Sdk } from "./sdk.ts";
import { stm32Outcomes } from "./stm32_outcomes.ts";

const PULLS = { none: "GPIO_NOPULL", up: "GPIO_PULLUP", down: "GPIO_PULLDOWN" };
const EDGES: Record<string, string> = {
  rising: "GPIO_MODE_IT_RISING",
  falling: "GPIO_MODE_IT_FALLING",
  any: "GPIO_MODE_IT_RISING_FALLING",
};

const port = (pin: BoardPin): string => `GPIO${portLetter(pin.bank)}`;
const clockOf = (unit: string): string => `__HAL_RCC_${unit}_CLK_ENABLE()`;

export const stm32Hal: Sdk = {
  name: "STM32's HAL",
  board: (board) => ({
    ...clockMacros(board),
    ...apbDividers(board),
    "ENABLE_PORT_CLOCKS()": enablePortClocks(board),
  }),
  pin: (pin) => ({
    PORT: port(pin),
    PIN: `GPIO_PIN_${pin.bit}`,
    // A routed pin's name depends on its controller, and is among the outcomes.
    ARDUINO: pin.alternate === undefined ? pin.name : undefined,
    AF: pin.alternate,
  }),
  pinList: (pins) => ({
    PORTS: initializer(pins.map((pin) => pin ? port(pin) : 0)),
    PINS: initializer(pins.map((pin) => pin ? `GPIO_PIN_${pin.bit}` : 0)),
  }),
  masks(pins) {
    const ports = unique(pins.map(port)).sort();
    return Object.fromEntries(ports.map((name) => [
      ports.length === 1 ? "MASK" : `${name}_MASK`,
      `${hex(maskOf(pins.filter((pin) => port(pin) === name).map((pin) => pin.bit)))}U`,
    ]));
  },
  digital: (settings) => ({ ...modes(settings), PULL: PULLS[settings.pull] }),
  interrupt: ({ interruptLine: line }) => ({
    IRQ: line === undefined
      ? undefined
      : `EXTI${line < 5 ? line : line < 10 ? "9_5" : "15_10"}_IRQn`,
  }),
  analog: ({ adc }) => ({
    ADC: adc && `ADC${adc.unit}`,
    ADC_CHANNEL: adc && `ADC_CHANNEL_${adc.channel}`,
  }),
  bus(bus, board) {
    const block = controllerOf(board, bus)?.block ?? bus.instance;
    return {
      INSTANCE: block,
      "ENABLE_CLOCK()": clockOf(block),
      ...bus.type === "uart" && frame(bus),
    };
  },
  spiMode: (mode) => ({
    POLARITY: mode & 2 ? "SPI_POLARITY_HIGH" : "SPI_POLARITY_LOW",
    PHASE: mode & 1 ? "SPI_PHASE_2EDGE" : "SPI_PHASE_1EDGE",
  }),
  pwm: ({ unit, channel, complementary, clockHz, divider, period }) => ({
    TIMER: unit,
    "ENABLE_CLOCK()": clockOf(unit),
    CHANNEL: `TIM_CHANNEL_${channel + 1}`,
    COMPLEMENTARY: complementary,
    CLOCK_HZ: clockHz,
    PRESCALER: divider - 1,
    RELOAD: period - 1,
  }),
  outcomes: stm32Outcomes,
  // ODR stands before BSRR.
  registers: { latch: (set) => set - 4 },
};

function apbDividers({ chip }: Board): Macros {
  return Object.fromEntries(
    domainClocks(chip).map(({ name, prescaler }) => [
      `${name.toUpperCase()}_DIVIDER`,
      prescaler && `RCC_HCLK_DIV${prescaler}`,
    ]),
  );
}

function enablePortClocks({ assignments }: Board): string {
  const ports = unique(assignments.map(([, pin]) => `GPIO${pin[1]}`)).sort();
  return ["do {", ...ports.map((name) => `    ${clockOf(name)};`), "} while (0)"].join("\n");
}

/** A two-way pin starts as an input, and has a second mode for when it drives. */
function modes({ mode, drive, interrupt }: GpioSettings): Macros {
  const output = drive === "open-drain" ? "GPIO_MODE_OUTPUT_OD" : "GPIO_MODE_OUTPUT_PP";
  return {
    MODE: mode === "output" ? output : EDGES[interrupt ?? ""] ?? "GPIO_MODE_INPUT",
    OUTPUT_MODE: mode === "flex" ? output : undefined,
  };
}

function frame({ dataBits, parity, stopBits, rts, cts }: UartEntry): Macros {
  // The HAL counts the parity bit in a word, and has names only for words of 8 and 9 bits.
  const bits = dataBits + (parity === "none" ? 0 : 1);
  return {
    WORD_LENGTH: bits === 8 || bits === 9 ? `UART_WORDLENGTH_${bits}B` : undefined,
    PARITY: `UART_PARITY_${parity.toUpperCase()}`,
    STOP_LENGTH: Number.isInteger(stopBits) ? `UART_STOPBITS_${stopBits}` : undefined,
    FLOW_CONTROL: `UART_HWCONTROL_${
      [rts && "RTS", cts && "CTS"].filter(Boolean).join("_") || "NONE"
    }`,
  };
}
