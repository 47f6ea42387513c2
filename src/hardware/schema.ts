/** The chip file's format. Import it with `import type` on the usual path: ajv checks users' files. */
import * as z from "zod/mini";
import { BUS_TYPES } from "#kernel/kinds.ts";
import { about, optional } from "../json/described.ts";
import { registersSchema } from "./register_schema.ts";
import { systemClockSchema } from "./system_schema.ts";

const identifier = () => z.string().check(z.regex(/^[A-Za-z][A-Za-z0-9_]*$/));
const text = () => z.string().check(z.minLength(1));
const count = (least = 0, most = 1024) => z.int().check(z.minimum(least), z.maximum(most));
const positive = () => z.number().check(z.positive(), z.maximum(1e12));
const pinNames = () => z.array(identifier());
const flag = (description: string) => optional(description, z.boolean());

const pin = z.strictObject({
  name: about("As results print it: GPIO4, PA5.", identifier()),
  number: about("Its bank times bankSize, plus its bit in the bank.", count()),
  aliases: optional("Other names that a pinout may write for it.", z.array(identifier())),
  pad: optional("Its pad on the package. Pins with the same pad are one wire.", text()),
  inputOnly: flag("It has no output driver."),
  analogOnly: flag("It has no digital input or output."),
  noPull: flag("It has no pull resistor that software can switch."),
  noPullDown: flag("It has a pull-up, but no pull-down."),
  fixedPull: optional("A resistor that is always on.", z.enum(["up", "down"])),
  noInterrupt: flag("It can't raise an interrupt."),
  adc: optional("Its ADC input.", z.strictObject({ unit: count(), channel: count() })),
  dac: optional("Its DAC channel.", count()),
  touch: optional("Its touch channel.", count()),
  wake: flag("It can wake the chip from deep sleep."),
  interruptLine: optional("Pins with the same line can't both raise interrupts.", count()),
  strapping: optional('What its level at reset decides; completes "it decides ...".', text()),
});

const routes = z.record(identifier(), z.record(identifier(), count()));

const takes = optional(
  "What it also takes of the chip's resources: one of each inner list.",
  z.array(z.array(identifier()).check(z.minLength(1), z.maxLength(8))).check(z.maxLength(3)),
);

const controller = z.strictObject({
  name: about("The instance's name: I2C0, USART2.", identifier()),
  aliases: optional("Other names that users know it by: VSPI.", z.array(identifier())),
  block: optional("The controller whose hardware it is a mode of: SPI2 for I2S2.", identifier()),
  lowPower: flag("It is used only where an entry names it."),
  anyPin: flag("A signal that routes leaves out reaches every pin."),
  routes: optional(
    "For each signal, the only pins that carry it, with their function numbers.",
    routes,
  ),
  routeSets: optional(
    "Alternatives that add to routes, such as remaps. A bus has all of its signals in one of them.",
    z.array(z.strictObject({ name: identifier(), routes })).check(z.minLength(1), z.maxLength(64)),
  ),
  takes,
  secondData: optional(
    "The pins of an I2S controller's second data line. With both din and dout, one must be on these and one not.",
    pinNames(),
  ),
  direct: optional(
    "For each signal, the pins that reach it without the matrix.",
    z.record(identifier(), pinNames()),
  ),
  matrixLimit: optional(
    "The fastest safe full-duplex clock off the direct pins, in hertz.",
    positive(),
  ),
  rate: optional(
    "The slowest and fastest clock, or baud rate, on any usual clock source.",
    z.strictObject({ min: positive(), max: positive() }),
  ),
  bitTiming: optional(
    "How a CAN controller makes its rates: a clock, over a divider, over the quanta in a bit.",
    z.strictObject({
      clocks: about("In hertz.", z.array(positive()).check(z.minLength(1), z.maxLength(8))),
      dividers: about(
        "Every multiple of step up to max, for each of these.",
        z.array(z.strictObject({ step: count(1), max: count(1, 2 ** 24) }))
          .check(z.minLength(1), z.maxLength(8)),
      ),
      quanta: z.strictObject({ min: count(1), max: count(1) }),
    }),
  ),
  dataBits: optional("A UART's word lengths.", z.array(count(5, 9))),
  wordBits: optional("What a UART's data and parity bits must add up to.", z.array(count(5, 10))),
  stopBits: optional("A UART's stop lengths.", z.array(positive())),
});

const clock = z.strictObject({
  name: identifier(),
  hz: positive(),
  shared: flag("A unit's timers can use only one of its shared clocks between them."),
  prescaler: optional(
    "The unit can first divide this shared clock by any whole number up to this.",
    count(1),
  ),
  rough: flag("It is an RC oscillator. RMT uses it only where no other clock reaches."),
  source: optional("The clock that the unit's own prescaler makes this one from.", identifier()),
});

const divider = z.strictObject({
  min: positive(),
  max: positive(),
  fractionBits: count(0, 16),
  only: optional("The only values that it takes.", z.array(positive())),
});

const pwmOutput = z.strictObject({
  pin: identifier(),
  channel: about("Counted from 0.", count()),
  alternate: about("The pin's function number.", count()),
  complementary: flag("It is the channel's complementary output (CH1N)."),
  takes,
});

const pwmUnit = z.strictObject({
  name: about("LEDC, MCPWM0, PWM3 (a slice), TIM2.", identifier()),
  engine: about(
    "A pinout's `engine` picks units by this. The first unit's is the default.",
    identifier(),
  ),
  timers: about(
    "Any channel can run on any of these.",
    z.array(identifier()).check(z.minLength(1), z.maxLength(32)),
  ),
  channels: count(1, 32),
  channelGroup: optional("This many neighbouring channels must run on one timer.", count(1, 32)),
  outputs: optional(
    "The pins that it reaches. Without this it reaches every pin.",
    z.array(pwmOutput),
  ),
  clocks: about("Best first.", z.array(clock).check(z.minLength(1), z.maxLength(16))),
  divider,
  counterBits: count(1, 32),
  period: about("The numbers of ticks that a period can have.", z.enum(["power-of-two", "any"])),
});

const rmt = z.strictObject({
  channels: about(
    "What each channel can do. Channel n has memory block n, and may borrow those after it.",
    z.array(z.enum(["tx", "rx", "both"])).check(z.minLength(1), z.maxLength(16)),
  ),
  wordsPerBlock: count(1),
  clocks: about("Best first.", z.array(clock).check(z.minLength(1), z.maxLength(16))),
  divider,
});

const caveat = z.strictObject({
  pins: pinNames(),
  when: optional(
    "The use that has the catch. Without this, every use.",
    z.enum(["output", "interrupt", "analog"]),
  ),
  beside: optional(
    "It matters only if the board uses one of these.",
    z.array(z.enum(["wifi", "adc"])),
  ),
  unlessStated: optional(
    "It matters only to a target that names neither this nor a module.",
    z.enum(["psram"]),
  ),
  reason: about("The catch, as a sentence without its full stop.", text()),
  help: text(),
});

const flashMode = z.enum(["dual", "quad", "octal"]);
const psramMode = z.enum(["quad", "octal", "hex"]);

const module = z.strictObject({
  names: about(
    "Order codes with these same pins; the usual one first.",
    z.array(text()).check(z.minLength(1)),
  ),
  kind: z.enum(["module", "package"]),
  flash: optional(
    "Its own flash, as wired. A pinout's `dual` frees none of these lines.",
    flashMode,
  ),
  psram: optional("Its own PSRAM.", psramMode),
  noPsram: flag("It can't use PSRAM, though the chip can."),
  flashPins: optional("Its flash's pins, where they are not the chip's usual ones.", pinNames()),
  psramPins: optional(
    "The pins that PSRAM takes, its own or the board's, where they are not the chip's usual ones.",
    pinNames(),
  ),
  missing: about("Pins that it doesn't bring out.", pinNames()),
  onBoard: optional(
    'Pins that it wires to its own parts. They may be written, but "auto" avoids them.',
    pinNames(),
  ),
  pads: optional(
    "Each pin's pad. Pins with the same pad are one wire.",
    z.record(identifier(), text()),
  ),
  pins: optional(
    "Pins that can do other things in it. Each replaces the chip's pin of that name.",
    z.array(pin).check(z.maxLength(512)),
  ),
  wifi: flag("It has a Wi-Fi radio beside the chip."),
  caveats: z.optional(z.array(caveat)),
});

const sharedFunction = {
  pins: about("Each signal's pin.", z.record(text(), identifier())),
  warns: about("Another use of these pins draws a warning.", z.boolean()),
};

export const chipSchema = z.strictObject({
  $schema: z.optional(z.string()),
  version: about("The version of the chip file's format.", z.literal(1)),
  id: about("As results print it: esp32c6.", identifier()),
  name: about("As its vendor writes it: ESP32-C6.", text()),
  family: optional(
    "The vendor's SDK that Rust and C are written for.",
    z.enum(["esp32", "rp2040", "stm32"]),
  ),
  sources: about(
    "Where the facts came from.",
    z.array(z.strictObject({
      repository: text(),
      commit: z.optional(text()),
      paths: z.optional(z.array(text())),
      facts: text(),
    })),
  ),
  notes: optional("Where sources disagree, and what was assumed.", z.array(text())),
  bankSize: about("How many pins one register write can reach.", count(1, 32)),
  namesOnly: flag("A bare number doesn't name a pin."),
  pins: z.array(pin).check(z.minLength(1), z.maxLength(512)),
  edgeInterruptsOnly: flag("It has no level interrupts."),
  memory: optional(
    "The pins that memory takes. A mode that is left out is one that the chip lacks.",
    z.strictObject({
      flash: z.optional(z.partialRecord(flashMode, pinNames())),
      supply: optional("The pad that powers the flash.", pinNames()),
      psram: z.optional(z.partialRecord(psramMode, pinNames())),
    }),
  ),
  wifi: optional(
    "Present if the chip has Wi-Fi.",
    z.strictObject({
      adc: optional(
        "The ADC unit that the radio uses too.",
        z.strictObject({ unit: count(), severity: z.enum(["error", "warning"]) }),
      ),
    }),
  ),
  usb: z.optional(z.strictObject(sharedFunction)),
  jtag: z.optional(z.strictObject({ name: about("JTAG or SWD.", text()), ...sharedFunction })),
  console: optional(
    "The boot console. Its signals are tx and rx.",
    z.strictObject({ instance: identifier(), ...sharedFunction }),
  ),
  controllers: z.optional(
    z.partialRecord(
      z.enum(BUS_TYPES),
      z.array(controller).check(z.maxLength(32)),
    ),
  ),
  pwm: z.optional(z.array(pwmUnit).check(z.maxLength(64))),
  otherTimers: optional(
    "Timers with no PWM output, which `reserved` may name.",
    z.array(identifier()),
  ),
  rmt: z.optional(rmt),
  dedicated: optional(
    "Dedicated GPIO channels.",
    z.strictObject({ inputs: count(), outputs: count() }),
  ),
  resources: optional(
    "How many it has of each thing that takes asks for.",
    z.record(identifier(), count(1, 64)),
  ),
  systemClock: optional("Without this, a target can't name a `clock`.", systemClockSchema),
  caveats: z.optional(z.array(caveat)),
  modules: z.optional(z.array(module)),
  registers: optional("Its GPIO registers, for the register back end.", registersSchema),
});

export type Chip = z.infer<typeof chipSchema>;
export type PwmUnit = z.infer<typeof pwmUnit>;
export type ChipCaveat = z.infer<typeof caveat>;
export type Module = z.infer<typeof module>;
