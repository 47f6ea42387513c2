import { addressText, isUsableAddress } from "../../../templates/runtime/kernel/spelling.ts";
import { quoted } from "../../../templates/runtime/kernel/phrases.ts";
import type { BusRequest, Located } from "../../model/request.ts";
import type { Report } from "../report.ts";

export function checkAddresses({ name: bus, i2c }: BusRequest, report: Report): void {
  const owners = new Map<number, { name: string; address: Located<number> }>();
  for (const device of i2c?.devices ?? []) {
    const { value, at } = device.address;
    const owner = owners.get(value);
    if (!isUsableAddress(value)) {
      const isEightBit = value >= 0x78 && value <= 0xff && isUsableAddress(value >> 1);
      report({
        code: "bad-address",
        severity: "error",
        message: `${quoted(device.name)} has the address ${
          addressText(value)
        }, which is not a usable 7-bit address`,
        reason: "devices answer from 0x08 to 0x77; I2C keeps the rest for itself",
        help: isEightBit
          ? `it looks like the 8-bit form, which has the read/write bit: write "${
            addressText(value >> 1)
          }"`
          : "look up the device's 7-bit address in its datasheet",
        at,
      });
    } else if (owner) {
      report({
        code: "address-conflict",
        severity: "error",
        message: `${quoted(device.name)} and ${quoted(owner.name)} both have the address ${
          addressText(value)
        } on ${quoted(bus)}`,
        reason: "both would answer at once",
        help:
          "give one its other address (most devices have an address pin), or put it on another bus",
        at,
        related: [{ message: `${quoted(owner.name)} has it here`, at: owner.address.at }],
      });
    } else owners.set(value, device);
  }
}
