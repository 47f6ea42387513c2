import { counted, printable, quoted } from "#kernel/phrases.ts";
import { UsageError } from "../../diagnostics/usage_error.ts";
import type { ClientOptions } from "../../remote/client.ts";
import { requireDevices } from "../../remote/permissions.ts";
import { runScenario } from "../../remote/scenarios/run.ts";
import { readScenario } from "../../remote/scenarios/scenario.ts";
import {
  describe,
  localTime,
  readSchedule,
  type Schedule,
} from "../../remote/schedules/schedule.ts";
import { runScheduler } from "../../remote/schedules/scheduler.ts";
import { pause } from "../../remote/waiting.ts";
import { printError, survive } from "../terminal.ts";
import { checked } from "./checked_file.ts";
import { log, tell } from "./journal.ts";
import { findScenario } from "./stored_scenarios.ts";
import { scheduleFile, scheduleIds } from "./stored_schedules.ts";

type Entry = Schedule & { id: string };

/**
 * Runs the stored schedules until `stop`, and gives the exit status. Everything is checked at the
 * start; after that a failure is reported and the timetable goes on.
 */
export async function runTimetable(
  usualPort: string | undefined,
  options: ClientOptions,
  stop: AbortSignal,
): Promise<number> {
  const portOf = ({ id, port = usualPort }: Entry): string => {
    if (port) return port;
    throw new UsageError(`schedule ${id} has no port`, 'give "schedule run" one with --port');
  };
  const scenarioOf = (entry: Entry) => checked(findScenario(entry.scenario), readScenario);
  const timetable = watchTimetable();
  const entries = timetable();
  if (entries.length < scheduleIds().length || !entries.every(scenarioOf)) return 1;
  if (entries.length === 0) {
    throw new UsageError("there are no schedules", "add one: anypin schedule add NAME --at 07:30");
  }
  entries.forEach(portOf);
  requireDevices();
  tell(`Following ${counted(entries.length, "schedule")}; Ctrl-C stops`);
  for (const entry of entries) {
    tell(`  ${entry.id}: ${quoted(entry.scenario)}, ${describe(entry).join(", ")}`);
  }
  await runScheduler({
    now: () => new Date(),
    sleep: (ms) => pause(ms, stop),
    timetable,
    missed: ({ id }, due) => tell(`Missed schedule ${id}, which was due at ${localTime(due)}`),
    async run(entry) {
      tell(`Schedule ${entry.id} is due, at ${localTime(new Date())}`);
      const failure = await survive(async () => {
        const scenario = scenarioOf(entry);
        if (scenario) await runScenario(scenario, portOf(entry), options, { tell, log }, stop);
        else log(`Schedule ${entry.id} failed: its scenario has mistakes`);
      });
      if (failure) log(`Schedule ${entry.id} failed: ${failure.message}`);
    },
  }, stop);
  tell("Stopped following the schedules");
  return 0;
}

/** Gives the good schedules of the moment. A file's mistakes are printed once, when it changes. */
function watchTimetable(): () => Entry[] {
  let known = new Map<string, { text: string; schedule?: Schedule }>();
  let lastFault = "";
  return () => {
    try {
      known = new Map(
        scheduleIds().map((id) => {
          const file = scheduleFile(id);
          const earlier = known.get(id);
          if (earlier?.text === file.text) return [id, earlier];
          return [id, { text: file.text, schedule: checked(file, readSchedule) }];
        }),
      );
      lastFault = "";
    } catch (error) {
      // Most likely a file that was removed this instant. The timetable as last read still holds.
      if (!(error instanceof UsageError)) throw error;
      if (error.message !== lastFault) printError(printable(`warning: ${error.message}`));
      lastFault = error.message;
    }
    return [...known].flatMap(([id, { schedule }]) => schedule ? [{ ...schedule, id }] : []);
  };
}
