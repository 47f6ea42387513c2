import { printable } from "#kernel/phrases.ts";
import { print } from "./terminal.ts";

/** Rows as lines, with their columns aligned. */
export function table(rows: readonly (readonly string[])[]): string {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, n) => widths[n] = Math.max(widths[n] ?? 0, cell.length));
  }
  return rows.map((row) => row.map((cell, n) => cell.padEnd(widths[n])).join("  ").trimEnd()).join(
    "\n",
  );
}

/** Each cell is a user's text, and is kept to one line. */
export function printTable(rows: readonly (readonly string[])[]): void {
  const cells = rows.map((row) => row.map((cell) => printable(cell.replace(/\s+/g, " "))));
  if (cells.length > 0) print(table(cells));
}
