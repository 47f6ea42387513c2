import { table } from "../cli/table.ts";
import { print } from "../cli/terminal.ts";
import { printable } from "../../templates/runtime/kernel/phrases.ts";

/** Each cell is a user's text, and is kept to one line. */
export function printTable(rows: readonly (readonly string[])[]): void {
  const cells = rows.map((row) => row.map((cell) => printable(cell.replace(/\s+/g, " "))));
  if (cells.length > 0) print(table(cells));
}
