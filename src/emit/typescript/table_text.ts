/** Writes the rows that `templates/runtime/pool/rows.ts` reads and describes. */
import { TABLES, type Tables } from "../../../templates/runtime/pool/rows.ts";

type List = readonly (string | number | undefined)[];

/** `true` is a flag. What is false, undefined or an empty list is an empty cell. */
export type Cell = string | number | boolean | undefined | List | readonly List[];

export type Cells<Table extends keyof Tables> = { [Column in keyof Tables[Table]]?: Cell };

/** Rows that are wholly empty are left out. */
export function tableText<Table extends keyof Tables>(
  table: Table,
  rows: readonly Cells<Table>[] = [],
): string[] {
  const columns = Object.keys(TABLES[table]).filter((column) => column !== "text");
  let above = columns.map(() => "-");
  return rows.flatMap((row: Record<string, Cell>) => {
    const cells = columns.map((column) => cellText(row[column]) || "-");
    if (row.text === undefined && cells.every((cell) => cell === "-")) return [];
    const written = cells.map((cell, n) => cell === above[n] && cell.length > 1 ? "=" : cell);
    const length = cells.findLastIndex((cell, n) => cell !== above[n]) + 1;
    above = cells;
    return (row.text === undefined ? written.slice(0, length || 1) : [...written, row.text]).join(
      " ",
    );
  });
}

function cellText(value: Cell): string {
  if (typeof value === "number") return short(value);
  if (typeof value !== "object") return value === true ? "+" : value || "";
  if (!value.some(Array.isArray)) return ranges(value as List);
  return (value as List[]).map(ranges).join("/").replace(/\/+$/, "");
}

/** `8e7` for 80000000. */
function short(value: number): string {
  return String(value).replace(/^(\d+?)(0{3,})$/, (_, lead, zeros) => `${lead}e${zeros.length}`);
}

/** `0-3,8`, in the order given. A hole in the list is an empty item. */
function ranges(values: List): string {
  const items: string[] = [];
  for (let start = 0; start < values.length; start++) {
    const first = values[start];
    let length = 1;
    while (typeof first === "number" && values[start + length] === first + length) length++;
    items.push(length > 2 ? `${first}-${values[start += length - 1]}` : cellText(first));
  }
  return items.join();
}
