import { resolve } from "node:path";
import { listed, quoted } from "#kernel/phrases.ts";
import { UsageError } from "../../diagnostics/usage_error.ts";
import { requireStorage } from "../../remote/permissions.ts";
import { readScenario } from "../../remote/scenarios/scenario.ts";
import * as schedules from "../../remote/schedules/schedule.ts";
import type { Arguments, Command } from "../command.ts";
import { checked } from "../driving/checked_file.ts";
import { discard } from "../driving/config_folder.ts";
import { CLIENT_FLAGS, clientOptions, dispatch } from "../driving/flags.ts";
import { untilInterrupted } from "../driving/interrupt.ts";
import { tell } from "../driving/journal.ts";
import { runTimetable } from "../driving/run_timetable.ts";
import { findScenario } from "../driving/stored_scenarios.ts";
import * as timetable from "../driving/stored_schedules.ts";
import { printTable } from "../table.ts";
import { print } from "../terminal.ts";

export const command: Command = {
  usage: "add SCENARIO | list | remove ID | run",
  maxPositionals: 2,
  flags: {
    at: { value: "HH:MM", help: "add: every day at this time" },
    cron: { value: "LINE", help: 'add: on this cron line, such as "30 7 * * MON-FRI"' },
    ...CLIENT_FLAGS,
  },
  example: "schedule add lights-on --at 19:30 --port /dev/ttyUSB0",
  run(args) {
    requireStorage();
    return dispatch("schedule", {
      add: { operand: "SCENARIO", flags: ["at", "cron", "port"], run: add },
      list: { run: list },
      remove: { operand: "ID", run: remove },
      run: { flags: Object.keys(CLIENT_FLAGS), run: (_, args) => run(args) },
    }, args);
  },
};

function add(name: string, { values }: Arguments): number {
  const { port } = values;
  if ((values.at === undefined) === (values.cron === undefined)) {
    throw new UsageError("a schedule needs one time", 'give --at 07:30, or --cron "30 7 * * *"');
  }
  const read = (flag: string, parse: (text: string) => string | undefined, help: string) => {
    const text = values[flag];
    if (text === undefined) return undefined;
    const value = parse(text);
    if (value === undefined) throw new UsageError(`--${flag} can't be ${quoted(text)}`, help);
    return value;
  };
  const at = read("at", schedules.readTime, schedules.TIME_HELP);
  const cron = read("cron", schedules.readCron, schedules.CRON_HELP);
  const scenario = checked(findScenario(name), readScenario);
  if (!scenario) return 1;
  // The timetable may be run from another folder.
  const schedule = { scenario: scenario.name, at, cron, port: port ? resolve(port) : undefined };
  if (!schedules.nextRun(schedule, new Date())) {
    throw new UsageError(`${quoted(cron ?? "")} never comes again`, schedules.CRON_HELP);
  }
  const id = timetable.addSchedule(schedule);
  tell(
    `Added schedule ${id}: ${quoted(scenario.name)}, ${schedules.describe(schedule).join(", ")}`,
  );
  return 0;
}

function list(): number {
  const ids = timetable.scheduleIds();
  const rows = ids.flatMap((id) => {
    const schedule = checked(timetable.scheduleFile(id), schedules.readSchedule);
    if (!schedule) return [];
    return [[id, schedule.scenario, ...schedules.describe(schedule), schedule.port ?? ""]];
  });
  if (ids.length === 0) print(`No schedules. Add one: anypin ${command.example}`);
  printTable(rows);
  return rows.length === ids.length ? 0 : 1;
}

/** A scenario's name will do where it has one schedule. */
function remove(idOrName: string): number {
  const ids = timetable.scheduleIds().includes(idOrName)
    ? [idOrName]
    : timetable.schedulesOf(idOrName);
  if (ids.length === 0) {
    throw new UsageError(`there is no schedule ${quoted(idOrName)}`, 'see "anypin schedule list"');
  }
  if (ids.length > 1) {
    throw new UsageError(`${quoted(idOrName)} has several schedules`, `give ${listed(ids, "or")}`);
  }
  discard(timetable.schedulePath(ids[0]));
  tell(`Removed schedule ${ids[0]}`);
  return 0;
}

function run(args: Arguments): Promise<number> {
  const options = clientOptions(args);
  return untilInterrupted((stop) => runTimetable(args.values.port, options, stop));
}
