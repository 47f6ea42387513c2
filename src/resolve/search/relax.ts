/**
 * The problem as a flow: demand -> unit -> lane -> pad. Every solution is such a flow, so no flow
 * means no solution, and the cheapest flow bounds the cost. A flow need not be a solution: it knows
 * nothing of buses or shared timers, and can leave a lane by another demand's pad.
 */
import { Network } from "./network.ts";
import { type Contender, type Demand, NONE, type Option, type Problem } from "./problem.ts";

export interface Relaxed {
  problem: Problem;
  cost: number;
  /** By contender and demand, the ways that the flow took. Only an `each` contender's have a unit. */
  ways: Way[][][];
}

export type Way = Pick<Option, Stage | "cost">;

type Stage = "unit" | "lane" | "pad";

export function relax(problem: Problem, anyWayWillDo: boolean): Relaxed | undefined {
  const graph = new Graph();
  const sources: number[] = [];
  const starts = problem.map((contender) =>
    contender.demands.map((demand) => {
      const start = graph.addDemand(contender, demand);
      for (let n = 0; n < demand.count; n++) sources.push(start);
      return start;
    })
  );
  if (!graph.network.send(sources, anyWayWillDo)) return undefined;
  const ways = starts.map((nodes) => nodes.map((start) => graph.waysFrom(start)));
  const cost = ways.flat(2).reduce((total, way) => total + way.cost, 0);
  return { problem, cost, ways };
}

class Graph {
  readonly network = new Network();
  readonly #nodes: Record<Stage, number[]> = { unit: [], lane: [], pad: [] };
  readonly #meanings: [Stage, number][] = [];

  addDemand({ use }: Contender, { count, options }: Demand): number {
    const { network } = this;
    const start = network.addNode();
    if (count === 0) return start;
    if (options[0].lane === NONE) {
      for (const { pad, cost } of options) network.connect(start, this.#node("pad", pad), cost);
      return start;
    }
    // Demands share the later edges, so each edge costs only what its step adds to the least.
    const leastByUnit = leastCosts(options, "unit");
    const leastByLane = leastCosts(options, "lane");
    const ownPad = options[0].pad === NONE ? this.#add("pad", NONE) : undefined;
    for (const { unit, lane, pad, cost } of options) {
      const laneNode = this.#node("lane", lane);
      if (use === "each") {
        const unitNode = this.#node("unit", unit);
        network.connect(start, unitNode, leastByUnit[unit]);
        network.connect(unitNode + 1, laneNode, leastByLane[lane] - leastByUnit[unit]);
      } else {
        network.connect(start, laneNode, leastByLane[lane]);
      }
      network.connect(laneNode + 1, ownPad ?? this.#node("pad", pad), cost - leastByLane[lane]);
    }
    return start;
  }

  waysFrom(start: number): Way[] {
    return this.network.outflow(start).map((first) => {
      const way = { pad: NONE, unit: NONE, lane: NONE, cost: 0 };
      for (let step = first;; step = this.network.outflow(step.to + 1)[0]) {
        const [stage, id] = this.#meanings[step.to];
        way[stage] = id;
        way.cost += step.cost;
        if (stage === "pad") return way;
      }
    });
  }

  #node(stage: Stage, id: number): number {
    return this.#nodes[stage][id] ??= this.#add(stage, id);
  }

  /** A unit or a lane is two nodes, with one edge between them to let one pin's flow through. */
  #add(stage: Stage, id: number): number {
    const node = this.network.addNode();
    this.network.addEdge(node, stage === "pad" ? Network.SINK : this.network.addNode(), 0);
    this.#meanings[node] = [stage, id];
    return node;
  }
}

function leastCosts(options: readonly Option[], stage: Stage): number[] {
  const least: number[] = [];
  for (const option of options) {
    if (option[stage] === NONE) continue;
    least[option[stage]] = Math.min(least[option[stage]] ?? Infinity, option.cost);
  }
  return least;
}
