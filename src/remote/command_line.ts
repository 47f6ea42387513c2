/** Turns a room and an action, as `send` and scenarios give them, into a line of the protocol. */
import { quoted } from "#kernel/phrases.ts";
import { COMMAND_LIMIT } from "../../templates/runtime/remote/line_reader.ts";
import * as values from "../../templates/runtime/remote/values.ts";

export const ROOM_HELP = "a room is an output's number, from 1, or a name from the pinout";
export const ACTION_HELP = "an action is on, off, toggle, status, a duty (40%), bits (0b1010) " +
  'or a colour in quotes ("#ff8000")';

/** An output's number, or a name. */
export type Room = number | string;

export interface Refusal {
  message: string;
  help: string;
}

export function readRoom(text: string): Room | undefined {
  if (/^\d{1,9}$/.test(text)) return Number(text) || undefined;
  return text === "" || /^[-+]?[\d.]+$/.test(text) || !isOneLine(text) ? undefined : text;
}

/** The text, if some kind of entry would accept it. */
export function readAction(text: string): string | undefined {
  const known = values.isToggle(text) || values.isQuestion(text) ||
    (values.readDuty(text) ?? values.readBits(text) ?? values.readColor(text)) !== undefined;
  return known && isOneLine(text) ? text : undefined;
}

export function commandLine(room: Room, action: string): string | Refusal {
  if (values.isQuestion(action)) return checkedLine(`${room}?`);
  if (typeof room === "string" || values.isToggle(action)) return checkedLine(`${room} ${action}`);
  const on = values.readSwitch(action);
  // The digits alone, which the simplest firmware understands too.
  if (on !== undefined) return `${room}${Number(on)}`;
  return {
    message: `output ${room} can't be set to ${quoted(action)}`,
    help: "a numbered output takes on, off, toggle or status; call anything else by its name",
  };
}

/** The line, if a board would read it as one command. */
export function checkedLine(line: string): string | Refusal {
  if (line === "" || !isOneLine(line)) {
    return { message: `${quoted(line)} is not one line of text`, help: "send one command" };
  }
  if (new TextEncoder().encode(line).length <= COMMAND_LIMIT) return line;
  return {
    message: `the command ${quoted(line)} is longer than ${COMMAND_LIMIT} bytes`,
    help: "use a shorter name in the pinout",
  };
}

export function isOneLine(text: string): boolean {
  return values.oneLine(text) === text;
}
