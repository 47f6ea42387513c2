/** embassy-stm32, for the STM32F4 chips. */
import type { GpioSettings } from "#kernel/requests.ts";
import type { Board } from "../../../model/board.ts";
import { type Access, hex, pinMask, type Port } from "../../native/bit_moves.ts";
import { controllerOf, portLetter } from "../../native/signals.ts";
import { embassy } from "../embassy.ts";
import { level, madeBy, madeInSteps, pull } from "../gpio.ts";
import type { GpioDriver, Hal } from "../hal.ts";
import { bind, call, capitalized } from "../syntax.ts";
import * as buses from "./buses.ts";
import { timer, timerLack } from "./pwm.ts";

const SPEED = "gpio::Speed::Medium";

export function embassyStm32(board: Board): Hal {
  return {
    ...embassy,
    crate: "embassy-stm32",
    version: "0.6",
    modules: "exti gpio i2c mode pac peripherals rcc spi time timer usart".split(" "),
    features: (code) => [
      ...code.includes("exti::TriggerEdge") ? ["exti"] : [],
      ...code.includes("pac::GPIO") ? ["unstable-pac"] : [],
    ],
    pinSingleton: (pin) => pin.name,
    controllerSingleton: (bus) => controllerOf(board, bus)?.block ?? bus.instance,
    gpio,
    trigger: (trigger) => ({ type: "exti::TriggerEdge", variant: capitalized(trigger) }),
    ...buses,
    i2c: (bus) => buses.i2c(bus, board.chip),
    pwmSingleton: ({ unit }) => unit,
    pwmLack: (output) => timerLack(board.chip, output),
    pwm: (outputs, unit) => timer(board.chip, outputs, unit),
    access,
  };
}

function gpio(settings: GpioSettings): GpioDriver {
  const initial = level(settings.initial === "high");
  if (settings.mode === "input") return madeBy("gpio::Input::new", [pull(settings)]);
  if (settings.mode === "output") {
    return settings.drive === "open-drain"
      ? madeBy("gpio::OutputOpenDrain::new_pull", [initial, SPEED, pull(settings)])
      : madeBy("gpio::Output::new", [initial, SPEED]);
  }
  return madeInSteps("gpio::Flex", (pin) => [
    ...bind("mut pin", call("gpio::Flex::new", pin)),
    `pin.set_as_input(${pull(settings)});`,
    `pin.set_level(${initial});`,
  ]);
}

function access(port: Port): Access {
  const registers = `pac::GPIO${portLetter(port.bank)}`;
  const store = (word: string): string => `${registers}.bsrr().write(|w| w.0 = ${word});`;
  return {
    links: port.links,
    setHigh: [store("pins")],
    setLow: [store("pins << 16")],
    write: [
      "// The upper half clears pins. Where both halves name one, it is set.",
      store(`${hex(pinMask(port) * 0x10000)} | pins`),
    ],
    outputLevels: `${registers}.odr().read().0`,
    levels: `${registers}.idr().read().0`,
  };
}
