/** The schema of each type of peripheral. */
import * as z from "zod/mini";
import { defined, optional, required, value } from "../../../json/described.ts";
import { activeLow, allow, description, namedPins, oneOrList, perTarget, setting } from "./pins.ts";
import type { Word } from "../vocabulary.ts";
import * as values from "./values.ts";

const signalPin = defined(
  "signalPin",
  z.union([values.pin, z.strictObject({ gpio: perTarget(values.pin), allow })]),
);
const signalSchema = perTarget(signalPin);

const signal = (text: string): z.ZodMiniType => required(text, signalSchema);
const optionalSignal = (text: string): z.ZodMiniType => optional(text, signalSchema);

/** The validator finds each type's definition by the type's name. */
function peripheral(
  type: Word<"type">,
  text: string,
  shape: Record<string, z.ZodMiniType>,
): z.ZodMiniType {
  const name = value(`${type}Type`, `"${type}"`, values.anyCase([type]));
  return defined(
    type,
    z.strictObject({ type: required(text, name), ...shape, description, allow }),
  );
}

const spiFrequency = setting(
  "The fastest clock to use. A bus's default is 1MHz.",
  values.frequency,
);
const spiMode = setting("Clock polarity and phase, 0 to 3. A bus's default is 0.", values.spiMode);
const spiDevice = z.strictObject({
  cs: optionalSignal("Its chip select."),
  frequency: spiFrequency,
  mode: spiMode,
});

const instance = setting(
  'The controller to use, or "software" for none. Without this, one is chosen.',
  values.instanceName,
);

const PERIPHERALS: Record<Word<"type">, z.ZodMiniType> = {
  i2c: peripheral("i2c", "An I2C bus.", {
    sda: signal("The data line."),
    scl: signal("The clock line."),
    frequency: setting("The fastest clock to use. The default is 100kHz.", values.frequency),
    devices: optional(
      "Each device's 7-bit address.",
      z.record(values.entryName, perTarget(values.address)),
    ),
    instance,
  }),
  spi: peripheral("spi", "An SPI bus.", {
    sck: signal("The clock line."),
    mosi: optionalSignal("Data from the chip."),
    miso: optionalSignal("Data to the chip."),
    cs: optional(
      "A chip select, or a list of them. Any output pin will do.",
      oneOrList(signalPin),
    ),
    frequency: spiFrequency,
    mode: spiMode,
    dma: setting("Transfer by DMA.", values.flag),
    devices: optional(
      "Each device's chip select and settings.",
      z.record(values.entryName, spiDevice),
    ),
    instance,
  }),
  uart: peripheral("uart", "A serial port. It needs tx, rx or both.", {
    tx: optionalSignal("Data from the chip."),
    rx: optionalSignal("Data to the chip."),
    rts: optionalSignal("Request to send, an output."),
    cts: optionalSignal("Clear to send, an input."),
    baud: setting("Bits a second. The default is 115200.", values.frequency),
    dataBits: setting("The default is 8.", values.dataBits),
    parity: setting("The default is none.", values.word.parity),
    stopBits: setting("The default is 1.", values.stopBits),
    instance,
  }),
  pwm: peripheral("pwm", "A PWM output.", {
    gpio: signal("The output."),
    frequency: setting("The default is 1kHz.", values.frequency),
    resolution: setting(
      "The fewest bits that will do. The default is the most that fit.",
      values.resolution,
    ),
    activeLow,
    exclusive: setting("It has its timer to itself, so its frequency may change.", values.flag),
    engine: setting("On ESP32 chips: ledc (the default) or mcpwm.", values.word.engine),
    instance,
  }),
  rmt: peripheral("rmt", "A train of pulses, sent or received.", {
    gpio: signal("The pin."),
    direction: setting("The default is tx.", values.word.direction),
    frequency: setting("Ticks a second. The default is 8MHz.", values.frequency),
    blocks: setting("Blocks of memory. The default is 1.", values.blocks),
    instance,
  }),
  i2s: peripheral("i2s", "An I2S or PDM audio bus.", {
    ws: optionalSignal("Word select."),
    bclk: optionalSignal("The bit clock."),
    dout: optionalSignal("Data from the chip."),
    din: optionalSignal("Data to the chip."),
    mclk: optionalSignal("The master clock."),
    instance,
  }),
  twai: peripheral("twai", "A CAN bus.", {
    tx: signal("To the transceiver."),
    rx: signal("From the transceiver."),
    baud: setting("Bits a second. The default is 500000.", values.frequency),
    instance,
  }),
  group: peripheral("group", "Pins that are taken and released as one thing.", {
    pins: required("Its pins, by name.", namedPins),
  }),
};

/** The check of `type` is implied by the rest. It gives editors one list of types to offer. */
export const peripheralSchema: z.ZodMiniType = defined(
  "peripheral",
  z.intersection(z.looseObject({ type: values.word.type }), z.union(Object.values(PERIPHERALS))),
);
