import { counted, quoted } from "#kernel/phrases.ts";
import { UsageError } from "../../diagnostics/usage_error.ts";
import { Client, type ClientOptions, isRefusal } from "../client.ts";
import { pause } from "../waiting.ts";
import type { Scenario } from "./scenario.ts";

export type Outcome = "finished" | "refused" | "stopped";

export interface Journal {
  /** Shows a line of progress, and logs it. */
  tell(text: string): void;
  log(text: string): void;
}

/** Ends at the first command that the board refuses. Pins stay as the last command left them. */
export async function runScenario(
  scenario: Scenario,
  port: string,
  options: ClientOptions,
  { tell, log }: Journal,
  stop: AbortSignal,
): Promise<Outcome> {
  const name = quoted(scenario.name);
  const total = counted(scenario.steps.length, "command");
  const unasked = (line: string): void => tell(`  ${line}`);
  try {
    return await Client.use(port, { ...options, unasked }, stop, async (client) => {
      tell(`Running ${name} on ${port}: ${total}`);
      const [outcome, done] = await runSteps(scenario, client, tell, stop);
      const ending = {
        finished: `Finished ${name}`,
        refused: `Failed: the board refused command ${done + 1} of ${name}`,
        stopped: `Stopped ${name} after ${done} of ${total}`,
      };
      tell(ending[outcome]);
      return outcome;
    });
  } catch (error) {
    if (error instanceof UsageError) log(`Failed to run ${name}: ${error.message}`);
    throw error;
  }
}

async function runSteps(
  { steps }: Scenario,
  client: Client,
  tell: Journal["tell"],
  stop: AbortSignal,
): Promise<[Outcome, done: number]> {
  for (const [index, { room, action, line, delay }] of steps.entries()) {
    if (stop.aborted) return ["stopped", index];
    const reply = await client.ask(line);
    tell(`[${index + 1}/${steps.length}] ${room} ${action} -> ${reply}`);
    if (isRefusal(reply)) return ["refused", index];
    if (delay > 0) await pause(delay, stop);
  }
  return [stop.aborted ? "stopped" : "finished", steps.length];
}
