/** The stored schedules. Each has its own file, so two commands at once can't lose one. */
import { createHash } from "node:crypto";
import { readSchedule, type Schedule, scheduleText } from "../../remote/schedules/schedule.ts";
import { writeByRename } from "../files.ts";
import { readYamlFile, type TextFile } from "./checked_file.ts";
import { configPath, storedNames } from "./config_folder.ts";
import { nameKey } from "./stored_scenarios.ts";

const FOLDER = "schedules";
const ID_LENGTH = 8;

export function scheduleIds(): string[] {
  return storedNames(FOLDER);
}

export function schedulePath(id: string): string {
  return configPath(FOLDER, `${id}.yaml`);
}

export function scheduleFile(id: string): TextFile {
  return readYamlFile(schedulePath(id));
}

/** Gives its ID, which comes from its content: adding it twice leaves one. */
export function addSchedule(schedule: Schedule): string {
  const text = scheduleText(schedule);
  const ids = scheduleIds();
  for (let salt = 0;; salt++) {
    const id = createHash("sha256").update(`${salt}${text}`).digest("hex").slice(0, ID_LENGTH);
    // A file that was edited since it got this ID is another schedule now.
    if (ids.includes(id) && scheduleFile(id).text !== text) continue;
    writeByRename(schedulePath(id), text);
    return id;
  }
}

/** The IDs of a scenario's schedules. */
export function schedulesOf(scenario: string): string[] {
  return scheduleIds().filter((id) => {
    const { value } = readSchedule(scheduleFile(id).text);
    return value && nameKey(value.scenario) === nameKey(scenario);
  });
}
