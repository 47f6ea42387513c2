import { deviceName } from "#kernel/hardware.ts";
import { printable } from "#kernel/phrases.ts";
import schemaText from "../../../schemas/pinout.schema.json" with { type: "text" };
import { UsageError } from "../../diagnostics/usage_error.ts";
import { isPath } from "../../read/pinout/declared_targets.ts";
import { emptyBoard, requireChipOf } from "../chip_target.ts";
import type { Command } from "../command.ts";
import { isTaken, writeAllByRename } from "../files.ts";
import { DEFAULT_PINOUT } from "../project.ts";
import { starterPinout } from "../starter.ts";
import { print } from "../terminal.ts";

const DEFAULT_CHIP = "esp32c6";
const SCHEMA = "schemas/pinout.schema.json";

export const command: Command = {
  usage: "",
  maxPositionals: 0,
  flags: {
    chip: {
      value: "CHIP",
      help: `A chip, or a chip file's path (the module's, or ${DEFAULT_CHIP})`,
    },
    module: { value: "MODULE", help: "The chip's module or package, by its order code" },
  },
  example: "init --chip esp32s3 --module ESP32-S3-WROOM-1-N16R8",

  async run({ values: { module, chip = module ? requireChipOf(module) : DEFAULT_CHIP } }) {
    if (isTaken(DEFAULT_PINOUT)) {
      throw new UsageError(
        `${DEFAULT_PINOUT} is already here, and init never overwrites`,
        "run init in another folder, or move that file; nothing was written",
      );
    }
    const board = await emptyBoard(chip, module);
    if (!board) return 1;
    const text = await starterPinout(board, isPath(chip) ? chip : board.chip.id, SCHEMA);
    const schema = isTaken(SCHEMA) ? [] : [{ path: SCHEMA, text: schemaText }];
    writeAllByRename([...schema, { path: DEFAULT_PINOUT, text }]);
    const also = schema.length > 0 ? `, and ${SCHEMA} for your editor` : "";
    print(`Wrote ${DEFAULT_PINOUT} for the ${printable(deviceName(board))}${also}.`);
    print('Put in your own pins, or leave them "auto", and run: anypin gen');
    print(
      `That writes ${printable(`generated/${board.chip.id}.ts`)}, and a simulator to run it on.`,
    );
    print('For a real board, add "firmata", "ecma419" or "registers" to emit.runtime.');
    return 0;
  },
};
