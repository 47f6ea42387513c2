/** A resolved board as the plain data that the proxy opens. */
import { INPUT } from "#kernel/requests.ts";
import { lacksPull } from "#kernel/rules/pin.ts";
import type { Part, Pinout } from "../../templates/script/pinout.ts";
import type { Pull } from "../../templates/runtime/backend.ts";
import type { BundleSettings } from "../../templates/runtime/bundles/generated.ts";
import type { LineSettings } from "../../templates/runtime/gpio/line.ts";
import type { PwmSettings } from "../../templates/runtime/peripherals/pwm.ts";
import { chipTables } from "../emit/typescript/facts.ts";
import { type Recipe, recipesOf } from "../emit/typescript/recipe.ts";
import type { Board } from "../model/board.ts";

export function pinoutOf(board: Board): Pinout {
  const parts = recipesOf(board).flatMap(({ name, recipe }) => partsOf(board, name, recipe));
  return { chip: chipTables(board), parts };
}

function partsOf(board: Board, name: string, recipe: Recipe | null): Part[] {
  if (recipe === null) return [];
  if (recipe.kind === "group") {
    return recipe.members.flatMap((member) =>
      partsOf(board, `${name}.${member.name}`, member.recipe)
    );
  }
  if (recipe.kind === "list") {
    return recipe.items.flatMap((item, index) => partsOf(board, `${name}[${index}]`, item));
  }
  const { kind, pins, settings } = recipe;
  switch (kind) {
    case "input":
    case "output":
    case "flex": {
      const line = settings as LineSettings;
      return [{ name, kind: "Pin", pins, pulls: pullsOf(board, line), settings: line }];
    }
    case "inputBundle":
    case "outputBundle":
    case "flexBundle":
      return [bundlePart(board, name, settings as BundleSettings)];
    case "pwm":
    case "exclusivePwm":
      return [{ name, kind: "PWM", pins, settings: settings as PwmSettings }];
    default: {
      const type = kind === "undriven" ? recipe.typeNames![0] : kind.replace(/[RT]x$/, "");
      return [{ name, kind: "other", type, pins }];
    }
  }
}

/** The pinout's own pull is among them, in case it allows `no-pull`. */
function pullsOf({ chip }: Board, { pin, pull }: LineSettings): Pull[] {
  const own = chip.pins.find(({ number }) => number === pin)!;
  return (["none", "up", "down"] as const)
    .filter((one) => one === pull || !lacksPull(own, { ...INPUT, pull: one }));
}

/** Its pins are borrowed from `data[2]`, where a generated module has `data`. */
function bundlePart({ bundles }: Board, name: string, { borrows, layout }: BundleSettings): Part {
  const { mode, channels } = bundles.find((bundle) => bundle.name === name)!;
  const paths = channels.flat().map(({ path }) => path);
  const settings = { borrows: borrows.map((pin, at) => ({ ...pin, from: paths[at] })), layout };
  return { name, kind: "Bundle", mode, pins: [], settings };
}
