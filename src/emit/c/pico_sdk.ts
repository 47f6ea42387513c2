/** The Pico SDK's names, from its `hardware/` headers. */
import { plainNumbers, type Sdk, wideMask } from "./sdk.ts";

const TRIGGERS = {
  rising: "GPIO_IRQ_EDGE_RISE",
  falling: "GPIO_IRQ_EDGE_FALL",
  any: "(GPIO_IRQ_EDGE_RISE | GPIO_IRQ_EDGE_FALL)",
  low: "GPIO_IRQ_LEVEL_LOW",
  high: "GPIO_IRQ_LEVEL_HIGH",
};

export const picoSdk: Sdk = {
  ...plainNumbers,
  name: "the Pico SDK",
  wrongChip: () => "defined(PICO_RP2350) && PICO_RP2350",
  masks: (pins) => ({ MASK: wideMask(pins, "UL") }),
  digital: ({ mode, drive, initial, pull, interrupt }) => ({
    // An open-drain pin is let go by making it an input.
    DIRECTION: mode === "output" && (drive === "push-pull" || initial === "low")
      ? "GPIO_OUT"
      : "GPIO_IN",
    PULL_UP: pull === "up",
    PULL_DOWN: pull === "down",
    INTERRUPT: interrupt && TRIGGERS[interrupt],
  }),
  bus: (bus) => ({
    INSTANCE: bus.instance.toLowerCase(),
    FUNCTION: `GPIO_FUNC_${bus.type.toUpperCase()}`,
    PARITY: bus.type === "uart" ? `UART_PARITY_${bus.parity.toUpperCase()}` : undefined,
  }),
  spiMode: (mode) => ({ CPOL: `SPI_CPOL_${mode >> 1}`, CPHA: `SPI_CPHA_${mode & 1}` }),
  pwm: ({ unit, channel, clockHz, divider, period }) => ({
    FUNCTION: "GPIO_FUNC_PWM",
    SLICE: unit.replace("PWM", ""),
    CHANNEL: channel === 0 ? "PWM_CHAN_A" : "PWM_CHAN_B",
    CLOCK_HZ: clockHz,
    DIVIDER_INT: Math.floor(divider),
    DIVIDER_FRAC: divider % 1 * 16,
    WRAP: period - 1,
  }),
  // GPIO_OUT and GPIO_OE are each followed by their _SET, _CLR and _XOR.
  registers: { latch: (set) => set - 4, toggle: (clear) => clear + 4, lacksOpenDrain: true },
};
