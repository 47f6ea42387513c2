/**
 * The problem as a flow: demand -> unit -> lane -> pad. Every solution is such a flow, so no flow
 * means no solution, and the cheapest flow bounds the cost. A flow need not be a solution: it knows
 * nothing of buses or shared timers, and can leave a lane by another demand's pad.
 */
import { Network, Wiring } from "./network.ts";
import {
  type Contender,
  type Demand,
  leastCosts,
  NONE,
  type Option,
  type Problem,
} from "./problem.ts";

export interface Relaxed {
  problem: Problem;
  cost: number;
  /** By contender and demand, the ways that the flow took. Only an `each` contender's have a unit. */
  ways: Way[][][];
}

export type Way = Pick<Option, Stage | "cost">;

type Stage = "unit" | "lane" | "pad";

export function relax(problem: Problem): Relaxed | undefined {
  const graph = new Graph();
  const sources: number[] = [];
  const starts = problem.map((contender) =>
    contender.demands.map((demand) => {
      const start = graph.addDemand(contender, demand);
      for (let n = 0; n < demand.count; n++) sources.push(start);
      return start;
    })
  );
  const network = new Network(graph.wiring);
  if (!sources.every((source) => network.send(source))) return undefined;
  const ways = starts.map((nodes) => nodes.map((start) => graph.waysFrom(network, start)));
  return { problem, cost: network.cost, ways };
}

class Graph {
  readonly wiring = new Wiring();
  readonly #nodes: Record<Stage, number[]> = { unit: [], lane: [], pad: [] };
  readonly #meanings: [Stage, number][] = [];
  /** The edges that `connect` has made, by the nodes at their two ends. */
  readonly #known: number[][] = [];

  addDemand({ use }: Contender, { count, options }: Demand): number {
    const start = this.wiring.addNode();
    if (count === 0) return start;
    if (options[0].lane === NONE) {
      for (const { pad, cost } of options) this.#connect(start, this.#node("pad", pad), cost);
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
        this.#connect(start, unitNode, leastByUnit[unit]);
        this.#connect(unitNode + 1, laneNode, leastByLane[lane] - leastByUnit[unit]);
      } else {
        this.#connect(start, laneNode, leastByLane[lane]);
      }
      this.#connect(laneNode + 1, ownPad ?? this.#node("pad", pad), cost - leastByLane[lane]);
    }
    return start;
  }

  waysFrom(network: Network, start: number): Way[] {
    return network.outflow(start).map((first) => {
      const way = { pad: NONE, unit: NONE, lane: NONE, cost: 0 };
      for (let step = first;; step = network.outflow(step.to + 1)[0]) {
        const [stage, id] = this.#meanings[step.to];
        way[stage] = id;
        way.cost += step.cost;
        if (stage === "pad") return way;
      }
    });
  }

  /** Adds an edge, or lowers the cost of the one that is there. */
  #connect(from: number, to: number, cost: number): void {
    const edge = (this.#known[from] ??= [])[to] ??= this.wiring.addEdge(from, to, cost);
    this.wiring.lowerCost(edge, cost);
  }

  #node(stage: Stage, id: number): number {
    return this.#nodes[stage][id] ??= this.#add(stage, id);
  }

  #add(stage: Stage, id: number): number {
    const node = stage === "pad" ? this.wiring.addOutlet() : this.wiring.addGate();
    this.#meanings[node] = [stage, id];
    return node;
  }
}
