/** Flow networks in which every edge carries one unit, and flow takes the cheapest way to `SINK`. */

export const SINK = 0;

/** A network's nodes and edges. Edges come in pairs: `e ^ 1` is the way back along edge `e`. */
export class Wiring {
  nodes = 1;
  readonly targets: number[] = [];
  readonly costs: number[] = [];

  addNode(): number {
    return this.nodes++;
  }

  /** A node that one unit can pass, to `SINK`. */
  addOutlet(): number {
    const node = this.addNode();
    this.addEdge(node, SINK, 0);
    return node;
  }

  /** Two nodes that one unit can pass. It enters at the one returned, and leaves by the next. */
  addGate(): number {
    const node = this.addNode();
    this.addEdge(node, this.addNode(), 0);
    return node;
  }

  addEdge(from: number, to: number, cost: number): number {
    this.costs.push(cost, -cost);
    return this.targets.push(to, from) - 2;
  }

  lowerCost(edge: number, cost: number): void {
    if (cost >= this.costs[edge]) return;
    this.costs[edge] = cost;
    this.costs[edge + 1] = -cost;
  }
}

export class Network {
  /** The cost of all the flow. */
  cost = 0;

  readonly #targets: Int32Array;
  readonly #costs: Float64Array;
  /** A way back has room while its edge is used. An edge that is used and shut has -1. */
  readonly #room: Int8Array;
  /** The edges from each node, as a chain that ends in -1. */
  readonly #firstEdges: Int32Array;
  readonly #nextEdges: Int32Array;
  /** Each edge that flow was pushed along, so that `rewind` can take it back. */
  readonly #pushed: number[] = [];
  // What `send` knows of each node.
  readonly #distances: Float64Array;
  readonly #arrivals: Int32Array;
  readonly #isQueued: Uint8Array;
  readonly #queue: number[] = [];

  constructor({ nodes, targets, costs }: Wiring) {
    this.#targets = new Int32Array(targets);
    this.#costs = new Float64Array(costs);
    this.#room = new Int8Array(targets.length);
    this.#firstEdges = new Int32Array(nodes).fill(-1);
    this.#nextEdges = new Int32Array(targets.length);
    for (let edge = targets.length - 1; edge >= 0; edge--) {
      this.#room[edge] = 1 - edge % 2;
      this.#nextEdges[edge] = this.#firstEdges[targets[edge ^ 1]];
      this.#firstEdges[targets[edge ^ 1]] = edge;
    }
    this.#distances = new Float64Array(nodes);
    this.#arrivals = new Int32Array(nodes);
    this.#isQueued = new Uint8Array(nodes);
  }

  /**
   * Sends one unit at the least total cost, moving other flow aside. False if it can't get through.
   * It looks no further once it has a way that costs the `least` that any can.
   */
  send(source: number, least = -Infinity, goal = SINK): boolean {
    const targets = this.#targets;
    const costs = this.#costs;
    const room = this.#room;
    const firstEdges = this.#firstEdges;
    const nextEdges = this.#nextEdges;
    const distances = this.#distances.fill(Infinity);
    const arrivals = this.#arrivals;
    const isQueued = this.#isQueued.fill(0);
    const queue = this.#queue;
    distances[source] = 0;
    queue[0] = source;
    for (let head = 0, tail = 1; head < tail && distances[goal] > least; head++) {
      const node = queue[head];
      const here = distances[node];
      isQueued[node] = 0;
      for (let edge = firstEdges[node]; edge !== -1; edge = nextEdges[edge]) {
        if (room[edge] <= 0) continue;
        const next = targets[edge];
        const distance = here + costs[edge];
        if (distance >= distances[next]) continue;
        distances[next] = distance;
        arrivals[next] = edge;
        if (next === goal || isQueued[next]) continue;
        isQueued[next] = 1;
        queue[tail++] = next;
      }
    }
    if (distances[goal] === Infinity) return false;
    for (let node = goal; node !== source; node = targets[arrivals[node] ^ 1]) {
      this.#push(arrivals[node]);
    }
    return true;
  }

  isUsed(edge: number): boolean {
    return this.#room[edge + 1] > 0;
  }

  /** The edges along which flow leaves a node. */
  outflow(node: number): { to: number; cost: number }[] {
    const used = [];
    for (let edge = this.#firstEdges[node]; edge !== -1; edge = this.#nextEdges[edge]) {
      if (edge % 2 === 1 || !this.isUsed(edge)) continue;
      used.push({ to: this.#targets[edge], cost: this.#costs[edge] });
    }
    return used;
  }

  /** Any flow in it stays until it is diverted. */
  shut(edge: number): void {
    this.#room[edge]--;
  }

  reopen(edge: number): void {
    this.#room[edge]++;
  }

  /** Sends a shut edge's flow the cheapest way round it. False if there is none. */
  divert(edge: number): boolean {
    if (!this.isUsed(edge)) return true;
    this.#push(edge + 1);
    return this.send(this.#targets[edge + 1], this.#costs[edge], this.#targets[edge]);
  }

  /** A moment to `rewind` the flow to. */
  get moment(): number {
    return this.#pushed.length;
  }

  rewind(moment: number): void {
    while (this.#pushed.length > moment) this.#move(this.#pushed.pop()! ^ 1);
  }

  #push(edge: number): void {
    this.#pushed.push(edge);
    this.#move(edge);
  }

  #move(edge: number): void {
    this.#room[edge]--;
    this.#room[edge ^ 1]++;
    this.cost += this.#costs[edge];
  }
}
