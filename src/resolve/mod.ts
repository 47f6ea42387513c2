/** A request becomes a board, or the reasons why it can't. */
import { blockOf } from "../hardware/lookup.ts";
import type { ChipPin, Controller } from "../hardware/schema.ts";
import type { Finding } from "../diagnostics/diagnostic.ts";
import type { BusRequest, PinRequest, Request } from "../model/request.ts";
import type { Board } from "../model/board.ts";
import { buildBoard } from "./build_board.ts";
import { choose, type Locked } from "./choose.ts";
import { Needs } from "./needs.ts";
import type { Placement } from "./placement.ts";
import { warningFinding } from "./check/pins.ts";
import { type Plan, planOf } from "./check/plan.ts";
import { objectionsTo, verdict } from "./rules/mod.ts";
import { spiMatrixCaveat } from "./rules/spi_matrix.ts";
import { matrixSeats, routedSeats } from "./units/pwm.ts";

export interface ResolveOptions {
  locked?: Locked;
  /** Whether any locked pin may move where nothing else will do. */
  mayMoveLocked?: boolean;
  maxSteps?: number;
  /** The file has mistakes that the request leaves out, so there is no board to build. */
  incomplete?: boolean;
}

export interface Resolution {
  board?: Board;
  /** The pin chosen for each `"auto"`, by its path. */
  chosen: Map<string, string>;
  findings: Finding[];
}

const MAX_STEPS = 50_000;
const NOTHING_LOCKED: Locked = { pins: new Map(), isReleased: () => false };

/** It is async only because the parts that most boards never need are loaded on demand. */
export async function resolve(request: Request, options: ResolveOptions = {}): Promise<Resolution> {
  const { locked = NOTHING_LOCKED, maxSteps = MAX_STEPS } = options;
  const plan = planOf(request);
  const { site, findings } = plan;
  const report = (finding: Finding): void => void findings.push(finding);
  const needs = new Needs(plan);
  const choice = await choose(needs, request.bundles, locked, { steps: maxSteps });
  const placement = typeof choice === "string" ? undefined : choice.placement;
  if (plan.wrongPins.length > 0) {
    (await import("./explain/offers.ts")).offerPins(request, plan, locked, placement);
  }
  if (choice === "impossible") {
    const { explain } = await import("./explain/mod.ts");
    findings.push(...explain(request, needs, locked, { steps: maxSteps }));
  }
  if (choice === "undecided") report(searchLimit(request, maxSteps));
  const pwm = await matrixSeats(plan, report);
  const rmt = request.entries.some(({ type }) => type === "rmt")
    ? (await import("./units/rmt.ts")).rmtSeats(plan, report)
    : undefined;
  const dedicated = request.bundles.some(({ dedicated }) => dedicated)
    ? (await import("./units/dedicated.ts")).dedicatedSeats(site.chip, request.bundles, report)
    : undefined;
  if (typeof choice === "string") return { findings, chosen: new Map() };

  const pins = seatedPins(plan, choice.placement);
  const controllers = seatedControllers(needs, choice.placement);
  const chosen = new Map<string, string>();
  for (const [request, pin] of pins) {
    if (plan.pins.get(request) !== "auto") continue;
    chosen.set(request.path, pin.name);
    for (const warning of verdict(objectionsTo(pin, request, site), request.allow)) {
      report(warningFinding(warning, request));
    }
  }
  for (const [bus, controller] of controllers) {
    const caveat = spiMatrixCaveat(site.chip, bus, controller, pins);
    if (caveat) report(caveat);
  }
  if (choice.forced.length > 0 && !options.mayMoveLocked) {
    const { lockConflict } = await import("./lock/findings.ts");
    const conflict = lockConflict(plan, choice.forced, locked, pins);
    if (conflict) report(conflict);
  }
  if (options.incomplete || findings.some(({ severity }) => severity === "error")) {
    return { findings, chosen };
  }

  for (const [output, seat] of routedSeats(needs, choice.placement)) pwm.set(output, seat);
  const board = buildBoard(request, site, { pins, controllers, pwm, rmt, dedicated }, findings);
  return { board, chosen, findings };
}

function seatedPins({ pins, site }: Plan, { options }: Placement): Map<PinRequest, ChipPin> {
  return new Map(
    [...pins].map((
      [request, pin],
    ) => [request, pin === "auto" ? site.chip.pins[options.get(request)?.pin as number] : pin]),
  );
}

function seatedControllers(
  { plan, ids }: Needs,
  { units }: Placement,
): Map<BusRequest, Controller> {
  return new Map(
    [...plan.controllers].map(([bus, suitable]) => {
      const block = ids.names[units.get(bus) as number];
      return [bus, suitable.find((controller) => blockOf(controller) === block) as Controller];
    }),
  );
}

function searchLimit({ target }: Request, steps: number): Finding {
  return {
    code: "search-limit",
    severity: "error",
    message: `the search for pins gave up after ${steps} steps; a solution may exist`,
    help:
      'name the "instance" of some buses, or write some of the pins, to leave fewer choices open',
    at: target.at,
  };
}
