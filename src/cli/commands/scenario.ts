import { counted, printable, quoted } from "#kernel/phrases.ts";
import { UsageError } from "../../diagnostics/usage_error.ts";
import { requireStorage } from "../../remote/permissions.ts";
import { runScenario } from "../../remote/scenarios/run.ts";
import { readScenario, type Scenario } from "../../remote/scenarios/scenario.ts";
import type { Arguments, Command } from "../command.ts";
import { checked, printFindings, readYamlFile } from "../driving/checked_file.ts";
import { discard } from "../driving/config_folder.ts";
import { CLIENT_FLAGS, clientOptions, dispatch, requiredPort } from "../driving/flags.ts";
import { INTERRUPTED, untilInterrupted } from "../driving/interrupt.ts";
import { log, tell } from "../driving/journal.ts";
import * as library from "../driving/stored_scenarios.ts";
import { writeByRename } from "../files.ts";
import { printTable } from "../table.ts";
import { print } from "../terminal.ts";

const PINOUT_FLAGS = ["pinout", "target"];

export const command: Command = {
  usage: "list | show NAME | add FILE | remove NAME | run NAME",
  maxPositionals: 2,
  flags: {
    ...CLIENT_FLAGS,
    pinout: { value: "FILE", help: "show, run: check the rooms and actions against this pinout" },
    target: { value: "NAME", help: "which of its targets, if it has several" },
    force: { help: "add: replace a scenario of the same name" },
  },
  example: "scenario run blink --port /dev/ttyUSB0",
  run(args) {
    requireStorage();
    return dispatch("scenario", {
      list: { run: list },
      show: { operand: "NAME or FILE", flags: PINOUT_FLAGS, run: show },
      add: { operand: "FILE", flags: ["force"], run: add },
      remove: { operand: "NAME", run: remove },
      run: { operand: "NAME or FILE", flags: [...Object.keys(CLIENT_FLAGS), ...PINOUT_FLAGS], run },
    }, args);
  },
};

function list(): number {
  const names = library.scenarioNames();
  const rows = names.flatMap((name) => {
    const scenario = checked(library.findScenario(name), readScenario);
    if (!scenario) return [];
    const { steps, description } = scenario;
    const origin = library.isStored(name) ? "stored" : "built in";
    return [[scenario.name, origin, counted(steps.length, "command"), description]];
  });
  printTable(rows);
  return rows.length === names.length ? 0 : 1;
}

async function show(name: string, args: Arguments): Promise<number> {
  const scenario = await load(name, args);
  if (!scenario) return 1;
  print(scenario.storedText().trimEnd().split("\n").map(printable).join("\n"));
  return 0;
}

function add(path: string, { switches }: Arguments): number {
  const scenario = checked(readYamlFile(path), readScenario);
  if (!scenario) return 1;
  const { name } = scenario;
  if (!switches.has("force") && (library.isStored(name) || library.isBuiltIn(name))) {
    const help = 'change "name" in the file, or replace the other with --force';
    throw new UsageError(`there is a scenario named ${quoted(name)} already`, help);
  }
  writeByRename(library.storedPath(name), scenario.storedText());
  tell(`Stored ${quoted(name)} as ${library.storedPath(name)}`);
  return 0;
}

async function remove(name: string): Promise<number> {
  if (!library.isStored(name)) {
    if (!library.isBuiltIn(name)) throw library.unknownScenario(name);
    const help = 'to replace it, "scenario add --force" one of the same name';
    throw new UsageError(`${quoted(name)} is built in, and can't be removed`, help);
  }
  const { schedulesOf } = await import("../driving/stored_schedules.ts");
  const [user] = library.isBuiltIn(name) ? [] : schedulesOf(name);
  if (user) {
    const help = `remove that first: anypin schedule remove ${user}`;
    throw new UsageError(`schedule ${user} runs ${quoted(name)}`, help);
  }
  discard(library.storedPath(name));
  tell(`Removed ${quoted(name)}`);
  return 0;
}

async function run(name: string, args: Arguments): Promise<number> {
  const options = clientOptions(args);
  const scenario = await load(name, args);
  if (!scenario) return 1;
  const port = requiredPort(args);
  const outcome = await untilInterrupted((stop) =>
    runScenario(scenario, port, options, { tell, log }, stop)
  );
  return { finished: 0, refused: 1, stopped: INTERRUPTED }[outcome];
}

/** Undefined once the mistakes are printed. */
async function load(name: string, { values }: Arguments): Promise<Scenario | undefined> {
  const file = library.findScenarioOrFile(name);
  const scenario = checked(file, readScenario);
  const { pinout, target } = values;
  if (!scenario || (pinout ?? target) === undefined) return scenario;
  const { loadBoard } = await import("../project.ts");
  const { rehearse } = await import("../../remote/scenarios/rehearse.ts");
  const board = await loadBoard({ pinout, target });
  if (!board) return undefined;
  const findings = rehearse(scenario, board);
  printFindings(file, findings);
  return findings.length === 0 ? scenario : undefined;
}
