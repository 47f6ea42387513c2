/** Writes the rows that `templates/runtime/pool/rows.ts` reads and describes. */
import { columnsOf, type Table } from "../../../templates/runtime/pool/rows.ts";

/** By column. `true` is a flag; what is false, empty or undefined is an empty cell. */
export type Cells = Record<string, string | number | boolean | undefined>;

/** Rows that are wholly empty are left out. */
export function tableText(table: Table, rows: readonly Cells[]): string[] {
  const columns = columnsOf(table).filter((column) => column !== "text");
  let above = columns.map(() => "-");
  return rows.flatMap((row) => {
    const cells = columns.map((column) => cellText(row[column]));
    if (row.text === undefined && cells.every((cell) => cell === "-")) return [];
    const written = cells.map((cell, n) => cell === above[n] && cell.length > 1 ? "=" : cell);
    const length = cells.findLastIndex((cell, n) => cell !== above[n]) + 1;
    above = cells;
    return (row.text === undefined ? written.slice(0, length) : [...written, row.text]).join(" ");
  });
}

function cellText(value: Cells[string]): string {
  if (value === undefined || value === false || value === "") return "-";
  return value === true ? "+" : typeof value === "number" ? short(value) : value;
}

/** `8e7` for 80000000. */
export function short(value: number): string {
  return String(value).replace(/^(\d+?)(0{3,})$/, (_, lead, zeros) => `${lead}e${zeros.length}`);
}

/** `0-3,8`, in the order given. A hole in the list is an empty item. */
export function ranges(values: readonly (number | undefined)[]): string {
  const items: string[] = [];
  for (let start = 0; start < values.length; start++) {
    const first = values[start];
    let length = 1;
    while (first !== undefined && values[start + length] === first + length) length++;
    items.push(length > 2 ? `${first}-${values[start += length - 1]}` : `${first ?? ""}`);
  }
  return items.join();
}
