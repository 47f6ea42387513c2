import { LinkError } from "../system.ts";
import {
  ANALOG_MAPPING_QUERY,
  ANALOG_MAPPING_RESPONSE,
  CAPABILITY_RESPONSE,
  type Message,
  REPORT_FIRMWARE,
  REPORT_VERSION,
  sysex,
  textOf,
} from "./protocol.ts";
import type { Session } from "./session.ts";

/** Ends a pin's list of modes, and stands for "no analog channel". */
const NONE = 0x7f;

/** What the firmware says of itself. */
export interface Firmware {
  /** `StandardFirmata.ino` */
  readonly name: string;
  readonly version: readonly [major: number, minor: number];
  readonly protocol: readonly [major: number, minor: number];
  /** By the firmware's pin number. `modes` gives each mode's resolution in bits. */
  readonly pins: readonly {
    modes: ReadonlyMap<number, number>;
    analogChannel?: number | undefined;
  }[];
}

export function identify(session: Session, startMs: number): Firmware {
  const replies = session.greet(startMs);
  const [major = 0, minor = 0] = dataOf(replies, REPORT_VERSION);
  const [firmwareMajor = major, firmwareMinor = minor, ...name] = dataOf(replies, REPORT_FIRMWARE);
  if (minor < 4) {
    // Before 2.4 an input is reported only when it changes, so its level can't be asked for.
    throw new LinkError(
      `the board speaks Firmata ${major}.${minor}, and 2.4 is the oldest that will do`,
      "upload a newer StandardFirmata",
    );
  }
  const channels = dataOf(session.ask(sysex(ANALOG_MAPPING_QUERY)), ANALOG_MAPPING_RESPONSE);
  return {
    name: textOf(name) || "the firmware",
    version: [firmwareMajor, firmwareMinor],
    protocol: [major, minor],
    pins: modesByPin(dataOf(replies, CAPABILITY_RESPONSE)).map((modes, pin) => ({
      modes,
      analogChannel: channels[pin] === NONE ? undefined : channels[pin],
    })),
  };
}

function dataOf(messages: readonly Message[], command: number): readonly number[] {
  return messages.find((message) => message.command === command)?.data ?? [];
}

function modesByPin(data: readonly number[]): Map<number, number>[] {
  const pins: Map<number, number>[] = [];
  let modes = new Map<number, number>();
  for (let at = 0; at < data.length; at++) {
    if (data[at] !== NONE) modes.set(data[at]!, data[++at] ?? 0);
    else {
      pins.push(modes);
      modes = new Map();
    }
  }
  return pins;
}
