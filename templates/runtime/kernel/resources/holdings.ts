/** Who has each thing that is counted: a controller's block, a timer, a channel, a clock, a stream. */
import { cached } from "../collections.ts";

/** A claim on one item of a resource. */
export interface Claim {
  /** As messages name it: `I2C0`, `LEDC timer`. */
  readonly resource: string;
  /** How many items the resource has, numbered from 0. Without this it is one thing. */
  readonly count?: number | undefined;
  /** Without this, the first that is free will do. */
  readonly item?: number | undefined;
  /** Claims with the same value have an item together. Without one, a claim has it alone. */
  readonly sharedAs?: string | undefined;
  /** The claims that share have an item each, within a group of this many neighbours. */
  readonly group?: number;
}

interface Holding {
  readonly claim: Claim;
  readonly owners: string[];
}

export function itemName({ resource, count }: Claim, item: number): string {
  return count === undefined ? resource : `${resource} ${item}`;
}

export class Holdings {
  readonly #held = new Map<string, (Holding | undefined)[]>();

  /** For each item of a resource, the first claim on it and who has it. */
  of(resource: string): readonly (Holding | undefined)[] {
    return this.#held.get(resource) ?? [];
  }

  /** The items that would meet a claim, best first. */
  itemsFor({ resource, count = 1, item: asked, sharedAs, group = 1 }: Claim): number[] {
    const held = this.of(resource);
    const shared: number[] = [];
    const free: number[] = [];
    for (let item = 0; item < count; item++) {
      if (item !== (asked ?? item) || (group > 1 && held[item])) continue;
      const first = item - item % group;
      const holder = group > 1 ? held.slice(first, first + group).find(Boolean) : held[item];
      if (!holder) free.push(item);
      else if (sharedAs !== undefined && sharedAs === holder.claim.sharedAs) shared.push(item);
    }
    return [...shared, ...free];
  }

  /** Takes an item for every claim, or nothing. A shared one is free with the last of its owners. */
  take(claims: readonly Claim[], owner: string): Taken | undefined {
    const items: number[] = [];
    const release = (): void =>
      items.forEach((item, n) => {
        const held = this.#held.get(claims[n]!.resource)!;
        const { owners } = held[item]!;
        owners.splice(owners.lastIndexOf(owner), 1);
        if (owners.length === 0) held[item] = undefined;
      });
    for (const claim of claims) {
      const [item] = this.itemsFor(claim);
      if (item === undefined) return void release();
      const held = cached(this.#held, claim.resource, () => []);
      (held[item] ??= { claim, owners: [] }).owners.push(owner);
      items.push(item);
    }
    return { items, release };
  }

  /** Every item that is held, by its name. */
  owners(): [name: string, owners: string[]][] {
    return [...this.#held.values()].flatMap((held) =>
      held.flatMap((holding, item): [string, string[]][] =>
        holding ? [[itemName(holding.claim, item), [...holding.owners]]] : []
      )
    );
  }
}

export interface Taken {
  /** The item of each claim. */
  readonly items: readonly number[];
  release(): void;
}
