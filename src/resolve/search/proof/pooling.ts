/**
 * Demands that differ only in their homes, or in costs below a tier, are one demand to a proof. Any of
 * their homes is free to it and any other pin is a move, so it never tries who goes where.
 */
import { sum } from "#kernel/collections.ts";
import { type Demand, MOVE, type Option, type Problem, type Solution, tierOf } from "../problem.ts";

export interface Pooled {
  /** Its costs are tiers. */
  problem: Problem;
  /** What it charges for moves to pins that have no home to leave. */
  overcharge: number;
  /** Shares out the options chosen for each pooled demand, counted through all contenders. */
  unpool(chosen: readonly (readonly Option[])[]): Solution;
}

interface Pool {
  members: Demand[];
  /** Its options are in the order of each member's. */
  demand: Demand;
  overcharge: number;
}

/** Without costs, every option is free. */
export function pooled(problem: Problem, hasCosts: boolean): Pooled {
  const pools = problem.map(({ use, demands }) => {
    const groups: Demand[][] = [];
    for (const demand of demands) {
      const group = use !== "one" && groups.find(([first]) => areAlike(first, demand));
      if (group) group.push(demand);
      else groups.push([demand]);
    }
    return groups.map((members) => poolOf(members, hasCosts));
  });
  return {
    problem: problem.map(({ use, units }, n) => {
      return { use, units, demands: pools[n].map(({ demand }) => demand) };
    }),
    overcharge: sum(pools.flat().map(({ overcharge }) => overcharge)),
    unpool(chosen) {
      const shares = new Map(pools.flat().flatMap((pool, n) => sharesOf(pool, chosen[n])));
      return problem.map(({ demands }) => demands.map((demand) => shares.get(demand)!));
    },
  };
}

function areAlike(a: Demand, b: Demand): boolean {
  return a.options.length === b.options.length && a.options.every((one, n) => {
    const other = b.options[n];
    return one.pin === other.pin && one.lane === other.lane && !one.want && !other.want &&
      tierInPlace(one) === tierInPlace(other);
  });
}

function tierInPlace({ cost }: Option): number {
  return tierOf(cost) % tierOf(MOVE);
}

function isLocked({ options }: Demand): boolean {
  return options.some(({ cost }) => cost >= MOVE);
}

function homeOf({ options }: Demand): number | undefined {
  return options.find(({ cost }) => cost < MOVE)?.pin;
}

function poolOf(members: Demand[], hasCosts: boolean): Pool {
  const homes = hasCosts ? members.filter(isLocked).map(homeOf) : [];
  const count = sum(members.map(({ count }) => count));
  const move = homes.length > 0 ? tierOf(MOVE) : 0;
  const options = members[0].options.map((option) => {
    const { pin, pad, unit, lane, routing, want } = option;
    const cost = hasCosts ? tierInPlace(option) + (homes.includes(pin) ? 0 : move) : 0;
    return { pin, pad, unit, lane, routing, cost, want };
  });
  return { members, demand: { count, options }, overcharge: (count - homes.length) * move };
}

/** Those whose homes were chosen have them, and the rest take what is left. */
function sharesOf({ members, demand }: Pool, chosen: readonly Option[]): [Demand, Option[]][] {
  const left = chosen.map((option) => demand.options.indexOf(option));
  const atHome = members.map((member) => {
    const home = isLocked(member) ? homeOf(member) : undefined;
    const at = left.findIndex((index) => member.options[index].pin === home);
    return at === -1 ? undefined : left.splice(at, 1);
  });
  return members.map((member, n) => {
    const indexes = atHome[n] ?? left.splice(0, member.count || 1);
    return [member, indexes.map((index) => member.options[index])];
  });
}
