import type { Finding } from "../../diagnostics/diagnostic.ts";
import { decode } from "../../source/decode.ts";
import { SourceText } from "../../source/source_text.ts";
import { readInput } from "../files.ts";
import { printFindingsIn } from "../show.ts";

export interface TextFile {
  /** As messages name it. */
  path: string;
  text: string;
}

export type Reader<Value> = (text: string) => { value?: Value; findings: Finding[] };

export function readTextFile(path: string): TextFile {
  return { path, text: decode(readInput(path)) };
}

export function printFindings({ path, text }: TextFile, findings: readonly Finding[]): void {
  printFindingsIn(path, new SourceText(text), findings);
}

/** What the file holds; or undefined, once its mistakes are printed. */
export function checked<Value>(file: TextFile, read: Reader<Value>): Value | undefined {
  const { value, findings } = read(file.text);
  printFindings(file, findings);
  return value;
}
