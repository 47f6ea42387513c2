/** Opens a resolved board in this process, as its generated module would, and writes no file. */
import type { Backend } from "../../../templates/runtime/backend.ts";
import { type OpenBoard, openBoard } from "../../../templates/runtime/board.ts";
import { BUNDLE_OPENERS } from "../../../templates/runtime/bundles/generated.ts";
import { type Entry, entry, group, list } from "../../../templates/runtime/entry.ts";
import { OPENERS } from "../../../templates/runtime/pool/openers.ts";
import { withPool } from "../../../templates/runtime/pool/pool.ts";
import type { Board } from "../../model/board.ts";
import { chipTables } from "./facts.ts";
import { type NamedRecipe, type Recipe, recipesOf } from "./recipe.ts";

/** `take` accepts any name. The handle's kind is that of the entry or bundle in the `Board`. */
export type LiveBoard = OpenBoard<Record<string, unknown>>;

/** The board always has its pool, whatever the back end. */
export function openLiveBoard(board: Board, backend: Backend): LiveBoard {
  return openBoard(withPool(backend), chipTables(board), entriesOf(recipesOf(board)));
}

function entriesOf(recipes: readonly NamedRecipe[]): Record<string, Entry<unknown>> {
  return Object.fromEntries(recipes.map(({ name, recipe }) => [name, entryOf(recipe)]));
}

function entryOf(recipe: Recipe): Entry<unknown> {
  if (recipe.kind === "group") return group(entriesOf(recipe.members));
  if (recipe.kind === "list") return list(recipe.items.map((item) => item && entryOf(item)));
  const open = { ...OPENERS, ...BUNDLE_OPENERS }[recipe.kind];
  return entry<never, unknown>(open, recipe.pins, recipe.settings as never);
}
