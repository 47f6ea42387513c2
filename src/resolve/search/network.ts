/** A flow network in which every edge carries one unit, and flow takes the cheapest way to `SINK`. */
export class Network {
  static readonly SINK = 0;

  /** Edges come in pairs: edge `e ^ 1` is the way back, which opens when edge `e` is used. */
  readonly #targets: number[] = [];
  readonly #costs: number[] = [];
  readonly #open: boolean[] = [];
  readonly #edgesFrom: number[][] = [[]];
  /** The edges that `connect` has made, by the nodes at their two ends. */
  readonly #known: number[][] = [];

  addNode(): number {
    return this.#edgesFrom.push([]) - 1;
  }

  addEdge(from: number, to: number, cost: number): number {
    const edge = this.#targets.push(to, from) - 2;
    this.#open.push(true, false);
    this.#costs.push(cost, -cost);
    this.#edgesFrom[from].push(edge);
    this.#edgesFrom[to].push(edge + 1);
    return edge;
  }

  /** Adds an edge, or lowers the cost of the one that is there. */
  connect(from: number, to: number, cost: number): void {
    const known = this.#known[from] ??= [];
    const edge = known[to] ??= this.addEdge(from, to, cost);
    if (cost >= this.#costs[edge]) return;
    this.#costs[edge] = cost;
    this.#costs[edge + 1] = -cost;
  }

  /** Sends one unit from each source, at the least total cost. False if one can't get through. */
  send(sources: readonly number[], anyWayWillDo: boolean): boolean {
    const size = this.#edgesFrom.length;
    const distances = new Float64Array(size);
    const arrivals = new Int32Array(size);
    const queued = new Uint8Array(size);
    const targets = this.#targets;
    const costs = this.#costs;
    const open = this.#open;
    for (const source of sources) {
      distances.fill(Infinity);
      queued.fill(0);
      distances[source] = 0;
      const queue = [source];
      for (let head = 0; head < queue.length; head++) {
        const node = queue[head];
        const edges = this.#edgesFrom[node];
        queued[node] = 0;
        for (let n = 0; n < edges.length; n++) {
          const edge = edges[n];
          if (!open[edge]) continue;
          const next = targets[edge];
          const distance = anyWayWillDo ? 0 : distances[node] + costs[edge];
          if (distance >= distances[next]) continue;
          distances[next] = distance;
          arrivals[next] = edge;
          if (next === Network.SINK || queued[next]) continue;
          queued[next] = 1;
          queue.push(next);
        }
        if (anyWayWillDo && distances[Network.SINK] === 0) break;
      }
      if (distances[Network.SINK] === Infinity) return false;
      for (let node = Network.SINK; node !== source; node = targets[arrivals[node] ^ 1]) {
        open[arrivals[node]] = false;
        open[arrivals[node] ^ 1] = true;
      }
    }
    return true;
  }

  /** The edges along which flow leaves a node. */
  outflow(node: number): { to: number; cost: number }[] {
    return this.#edgesFrom[node]
      .filter((edge) => edge % 2 === 0 && !this.#open[edge])
      .map((edge) => ({ to: this.#targets[edge], cost: this.#costs[edge] }));
  }
}
