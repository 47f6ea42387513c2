import { addressText } from "../kernel/spelling.ts";
import { wholeNumber } from "./arguments.ts";
import { invalid } from "./errors.ts";

export function checkAddress(address: number): number {
  if (Number.isInteger(address) && address > 0x7f && address <= 0xff) {
    const rule = `7 bits (without the read bit, ${addressText(address)} is ${
      addressText(address >> 1)
    })`;
    throw invalid("an I2C address", rule, address);
  }
  return wholeNumber("an I2C address", address, 0, 0x7f);
}
