/** Which controllers suit a bus's settings. One that none can meet is reported, and then set aside. */
import type { Controller } from "../../hardware/schema.ts";
import { unique } from "../../../templates/runtime/kernel/collections.ts";
import { hertz, listed, quoted } from "../../../templates/runtime/kernel/phrases.ts";
import type { BusRequest, Located } from "../../model/request.ts";
import type { Plan } from "./plan.ts";

export function suitingSettings(plan: Plan, bus: BusRequest, all: Controller[]): Controller[] {
  let controllers = suitingRate(plan, bus, all);
  controllers = suitingFraming(plan, bus, controllers, "dataBits");
  controllers = suitingFraming(plan, bus, controllers, "stopBits");
  return suitingWord(plan, bus, controllers);
}

/** A clock is "at most", so only one that is too slow is wrong. A baud rate must be met. */
function suitingRate(plan: Plan, bus: BusRequest, controllers: Controller[]): Controller[] {
  const isBaud = bus.type === "uart" || bus.type === "twai";
  const shown = (rate: number): string => (isBaud ? `${rate} baud` : hertz(rate));
  const rates = [bus.rate, ...bus.spi?.devices.map(({ frequency }) => frequency) ?? []];
  return rates.reduce((left, asked) => {
    if (!asked) return left;
    const { value, at } = asked;
    const able = left.filter(({ rate }) =>
      !rate || (value >= rate.min && (!isBaud || value <= rate.max))
    );
    if (able.length > 0) return able;
    const least = Math.min(...left.map(({ rate }) => rate?.min ?? 0));
    const most = Math.max(...left.map(({ rate }) => rate?.max ?? 0));
    const unitHint = !isBaud && value < least
      ? '; a plain number is in hertz, so for kilohertz write "400kHz"'
      : "";
    plan.findings.push({
      code: "bad-frequency",
      severity: "error",
      message: `${shown(value)} is too ${value < least ? "slow" : "fast"} for ${quoted(bus.name)}`,
      reason: `no clock and divider of ${listed(left.map(({ name }) => name), "or")} reaches it`,
      help: `use ${shown(least)} to ${shown(most)}${unitHint}`,
      at,
    });
    return left;
  }, controllers);
}

function suitingFraming(
  plan: Plan,
  bus: BusRequest,
  controllers: Controller[],
  key: "dataBits" | "stopBits",
): Controller[] {
  const asked: Located<number> | undefined = bus.uart?.[key];
  const able = controllers.filter((controller) =>
    !asked || (controller[key]?.includes(asked.value) ?? true)
  );
  if (!asked || able.length > 0) return able;
  plan.findings.push({
    code: "wrong-function",
    severity: "error",
    message:
      `${quoted(bus.name)} asks for ${asked.value} ${
        key === "dataBits" ? "data" : "stop"
      } bits, which ` +
      `${listed(controllers.map(({ name }) => name))} can't frame`,
    help: `write ${
      listed(unique(controllers.flatMap((controller) => controller[key] ?? [])).map(String), "or")
    }`,
    at: asked.at,
  });
  return controllers;
}

/** Some UARTs count the parity bit as one of a word's bits. */
function suitingWord(
  plan: Plan,
  { name, uart }: BusRequest,
  controllers: Controller[],
): Controller[] {
  if (!uart?.dataBits) return controllers;
  const { value, at } = uart.dataBits;
  const total = value + (uart.parity === "none" ? 0 : 1);
  const able = controllers.filter(({ wordBits, dataBits }) =>
    !wordBits || wordBits.includes(total) || dataBits?.includes(value) === false
  );
  if (able.length > 0) return able;
  const totals = listed(
    unique(controllers.flatMap(({ wordBits = [] }) => wordBits)).map(String),
    "or",
  );
  plan.findings.push({
    code: "wrong-function",
    severity: "error",
    message: `${quoted(name)} can't have ${value} data bits ${
      uart.parity === "none" ? "without" : "with"
    } parity`,
    reason: `data and parity bits together must make a word of ${totals}`,
    help: `${uart.parity === "none" ? "add" : "remove"} "parity", or use 8 data bits`,
    at,
  });
  return controllers;
}
