/** Judges everything that the file wrote, one entry at a time. What passes goes on to the search. */
import type { ChipPin, Controller, PwmUnit } from "../../hardware/schema.ts";
import type { Finding } from "../../diagnostics/diagnostic.ts";
import type {
  BusRequest,
  EntryRequest,
  PinRequest,
  PwmRequest,
  Request,
} from "../../model/request.ts";
import { isBus, pinsOf } from "../../model/request.ts";
import type { Wording } from "../rules/mod.ts";
import { type Site, siteOf } from "../target_facts.ts";
import { checkAddresses } from "./addresses.ts";
import { planBus } from "./buses.ts";
import { checkBundlePins, checkConflicts } from "./conflicts.ts";
import { planPin } from "./pins.ts";
import { planPwm } from "./pwm.ts";

/** A written pin that won't do. Its help waits for the search, which knows what pins are free. */
export interface WrongPin extends Pick<Wording, "able" | "otherwise"> {
  request: PinRequest;
  finding: Finding;
}

export interface Plan {
  site: Site;
  entries: readonly EntryRequest[];
  /** The requests without a mistake. The others are left out, so that nothing follows from them. */
  pins: Map<PinRequest, ChipPin | "auto">;
  /** Each written pin's users. */
  users: Map<ChipPin, PinRequest[]>;
  /** The controllers that suit each bus's settings, best first, whatever its pins. */
  controllers: Map<BusRequest, Controller[]>;
  /** The units that reach each PWM output's frequency. */
  pwmUnits: Map<PwmRequest, PwmUnit[]>;
  findings: Finding[];
  wrongPins: WrongPin[];
  /** A request to take as `"auto"`, to see what that would mend. */
  asAuto?: PinRequest;
}

export function planOf({ target, entries, bundles }: Request, asAuto?: PinRequest): Plan {
  const findings: Finding[] = [];
  const readsAdc = entries.some((entry) => pinsOf(entry).some(({ mode }) => mode === "analog"));
  const plan: Plan = {
    site: siteOf(target, readsAdc, (finding) => findings.push(finding)),
    entries,
    pins: new Map(),
    users: new Map(),
    controllers: new Map(),
    pwmUnits: new Map(),
    findings,
    wrongPins: [],
    asAuto,
  };
  for (const entry of entries) {
    if (isBus(entry)) {
      planBus(plan, entry);
      checkAddresses(entry, (finding) => findings.push(finding));
    } else {
      for (const request of pinsOf(entry)) planPin(plan, request);
      if (entry.type === "pwm") planPwm(plan, entry);
    }
  }
  checkConflicts(plan);
  for (const bundle of bundles) checkBundlePins(plan, bundle);
  return plan;
}
