import type { EntryRequest, GpioRequest, PinRequest } from "../model/request.ts";

/** The entry, with each of its pins replaced. */
export function withPins(
  entry: EntryRequest,
  change: (pin: PinRequest) => PinRequest,
): EntryRequest {
  const ofGpio = (gpio: GpioRequest): GpioRequest => ({
    ...gpio,
    pins: gpio.pins.map((pin) => pin && change(pin)),
  });
  if (entry.type === "gpio") return ofGpio(entry);
  if (entry.type === "group") return { ...entry, members: entry.members.map(ofGpio) };
  if (entry.type === "pwm" || entry.type === "rmt") {
    return { ...entry, gpio: entry.gpio && change(entry.gpio) };
  }
  const signals = new Map([...entry.signals].map(([signal, pin]) => [signal, change(pin)]));
  const spi = entry.spi && {
    ...entry.spi,
    cs: entry.spi.cs.map((pin) => pin && change(pin)),
    devices: entry.spi.devices.map((device) => ({ ...device, cs: device.cs && change(device.cs) })),
  };
  return { ...entry, signals, spi };
}
