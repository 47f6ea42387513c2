/** The simulator of a board with only pins. A bus, a PWM output or the pool brings in the rest. */
export { FightError } from "./sim/fight_error.ts";
export type { PinName } from "./sim/pin_names.ts";
export { PinSimulator as Simulator, type SimulatorOptions } from "./sim/pin_simulator.ts";
