/** ESP-IDF's names, from the type headers of its drivers and from `soc/clk_tree_defs.h`. */
import type { GpioSettings } from "#kernel/requests.ts";
import type { BusEntry, PwmHardware } from "../../model/board.ts";
import { numberIn } from "../native/signals.ts";
import { initializer, type Macros, plainNumbers, type Sdk, wideMask } from "./sdk.ts";

const PULLS = { none: "GPIO_FLOATING", up: "GPIO_PULLUP_ONLY", down: "GPIO_PULLDOWN_ONLY" };
const TRIGGERS = {
  rising: "GPIO_INTR_POSEDGE",
  falling: "GPIO_INTR_NEGEDGE",
  any: "GPIO_INTR_ANYEDGE",
  low: "GPIO_INTR_LOW_LEVEL",
  high: "GPIO_INTR_HIGH_LEVEL",
};
const PARITIES = { none: "UART_PARITY_DISABLE", even: "UART_PARITY_EVEN", odd: "UART_PARITY_ODD" };

export const espIdf: Sdk = {
  name: "ESP-IDF",
  wrongChip: ({ chip }) =>
    /^esp32([a-z]\d+)?$/.test(chip.id)
      ? `defined(CONFIG_IDF_TARGET) && !defined(CONFIG_IDF_TARGET_${chip.id.toUpperCase()})`
      : undefined,
  pin: (pin) => ({ PIN: pin.number, GPIO: `GPIO_NUM_${pin.number}` }),
  pinList: (pins) => ({
    ...plainNumbers.pinList(pins),
    GPIOS: initializer(pins.map((pin) => `GPIO_NUM_${pin?.number ?? "NC"}`)),
  }),
  masks: (pins) => ({ MASK: wideMask(pins, "ULL") }),
  digital: (settings) => ({
    ...modes(settings),
    PULL: PULLS[settings.pull],
    INTERRUPT: settings.interrupt && TRIGGERS[settings.interrupt],
  }),
  analog({ adc, dac, touch }, { mode }) {
    if (mode === "dac") return { DAC_CHANNEL: `DAC_CHAN_${dac}` };
    if (mode === "touch") return { TOUCH_CHANNEL: touch };
    return { ADC_UNIT: `ADC_UNIT_${adc?.unit}`, ADC_CHANNEL: `ADC_CHANNEL_${adc?.channel}` };
  },
  bus: (bus) => ({
    INSTANCE: instance(bus),
    ...bus.type === "uart" && {
      WORD_LENGTH: `UART_DATA_${bus.dataBits}_BITS`,
      PARITY: PARITIES[bus.parity],
      STOP_LENGTH: `UART_STOP_BITS_${String(bus.stopBits).replace(".", "_")}`,
      FLOW_CONTROL: `UART_HW_FLOWCTRL_${
        [bus.cts && "CTS", bus.rts && "RTS"].filter(Boolean).join("_") || "DISABLE"
      }`,
    },
  }),
  pwm: (hardware, bits) => hardware.engine === "mcpwm" ? mcpwm(hardware) : ledc(hardware, bits),
  rmt({ hardware, blocks }, { chip }) {
    const clock = chip.rmt?.clocks.find(({ name }) => name === hardware?.clock);
    return {
      CLOCK: clock && `RMT_CLK_SRC_${clock.source ?? clock.name}`,
      SYMBOLS: chip.rmt && blocks * chip.rmt.wordsPerBlock,
    };
  },
  // GPIO_OUT_REG stands before GPIO_OUT_W1TS_REG.
  registers: { latch: (set) => set - 4 },
};

/** A two-way pin starts as an input, and has a second mode for when it drives. */
function modes({ mode, drive }: GpioSettings): Macros {
  const output = drive === "open-drain" ? "OUTPUT_OD" : "OUTPUT";
  return {
    MODE: `GPIO_MODE_${mode === "output" ? output : "INPUT"}`,
    OUTPUT_MODE: mode === "flex" ? `GPIO_MODE_INPUT_${output}` : undefined,
  };
}

function instance({ type, instance }: BusEntry): string | number {
  const lowPower = instance.startsWith("LP_");
  if (type === "twai" || (type === "spi" && lowPower)) return numberIn(instance);
  return type === "spi" ? `${instance}_HOST` : instance.replace(/\d+$/, "_NUM_$&");
}

function ledc({ unit, timerIndex, channel, clock }: PwmHardware, bits: number): Macros {
  const source = clock.startsWith("PLL") ? "PLL_DIV" : clock;
  return {
    SPEED_MODE: unit.endsWith("_HS") ? "LEDC_HIGH_SPEED_MODE" : "LEDC_LOW_SPEED_MODE",
    TIMER: `LEDC_TIMER_${timerIndex}`,
    CHANNEL: `LEDC_CHANNEL_${channel}`,
    DUTY_RESOLUTION: `LEDC_TIMER_${bits}_BIT`,
    CLOCK: clock === "REF_TICK" ? "LEDC_USE_REF_TICK" : `LEDC_USE_${source}_CLK`,
  };
}

function mcpwm({ unit, timerIndex, channel, clockHz, divider }: PwmHardware): Macros {
  return {
    GROUP: numberIn(unit),
    TIMER: timerIndex,
    OPERATOR: channel >> 1,
    GENERATOR: channel & 1,
    TICK_HZ: Math.round(clockHz / divider),
  };
}
