import {
  checking,
  checkingOnNode,
  emptyDenoRun,
  type Figure,
  installedCommand,
  medians,
  running,
} from "./measure.ts";

const ONE_BOARD = "tests/bench/one_board.json";

export async function measure(): Promise<Figure[]> {
  const anypin = installedCommand();
  const [empty, one, root, inClone, emptyNode, onNode] = await medians([
    emptyDenoRun(),
    running(anypin, ["check", ONE_BOARD]),
    running(anypin, ["check", "pinout.json"]),
    checking([ONE_BOARD]),
    running("node", ["--input-type=module", "--eval", ""]),
    checkingOnNode([ONE_BOARD]),
  ], 41);
  const unit = "x that";
  return [
    { name: "an empty deno run", value: empty, unit: "ms" },
    { name: "check of one board, installed", value: one / empty, unit, goal: 2.5 },
    { name: 'the same of three boards, with "auto" and a lock', value: root / empty, unit },
    { name: "check of one board, from a clone", value: inClone / empty, unit },
    { name: "an empty node run", value: emptyNode, unit: "ms" },
    { name: "check of one board, as the npm package", value: onNode / emptyNode, unit },
  ];
}
