/** SARIF 2.1.0, for code scanning. */
import { isAbsolute, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { type Code, CODES, ERROR_CODES } from "#kernel/codes.ts";
import { VERSION } from "../../package/version.ts";
import type { Diagnostic, Position } from "../diagnostic.ts";
import { EXPLANATIONS } from "../explanations.ts";
import { type Format, fullMessage, jsonItems } from "./format.ts";

export function sarifFormat(): Format {
  const items = jsonItems();
  const tool = { driver: { name: "anypin", version: VERSION, rules: CODES.map(rule) } };
  return {
    start: '{"$schema":"https://json.schemastore.org/sarif-2.1.0.json","version":"2.1.0",' +
      `"runs":[{"tool":${JSON.stringify(tool)},"columnKind":"unicodeCodePoints","results":[`,
    file: ({ file, diagnostics }) =>
      items(diagnostics.map((diagnostic) => result(diagnostic.file ?? file, diagnostic))),
    end: "\n]}]}\n",
  };
}

function rule(code: Code, index: number): object {
  const { summary, why, ways } = EXPLANATIONS[code];
  const text = [why, "", ...ways.map((way) => `- ${way}`)].join("\n");
  return {
    id: code,
    shortDescription: { text: summary },
    fullDescription: { text: why },
    help: { text, markdown: text },
    defaultConfiguration: { level: index < ERROR_CODES.length ? "error" : "warning" },
  };
}

function result(file: string, diagnostic: Diagnostic): object {
  const { code, severity, target, help, related } = diagnostic;
  return {
    ruleId: code,
    ruleIndex: CODES.indexOf(code),
    level: severity,
    message: plainText(
      `${target === undefined ? "" : `${target}: `}${fullMessage(diagnostic)}. Help: ${help}`,
    ),
    locations: [location(file, diagnostic)],
    relatedLocations: related.map((place, id) => ({
      id,
      ...location(place.file ?? file, place),
      message: plainText(place.message),
    })),
  };
}

function location(file: string, { line, column, endLine, endColumn }: Position): object {
  const uri = isAbsolute(file)
    ? pathToFileURL(file).href
    : file.split(sep).map(encodeURIComponent).join("/");
  return {
    physicalLocation: {
      artifactLocation: { uri },
      region: { startLine: line, startColumn: column, endLine, endColumn },
    },
  };
}

/** In a SARIF message `[text](target)` is a link and `{0}` a placeholder. */
function plainText(text: string): { text: string } {
  return { text: text.replace(/\[([^\]]*)\]\(/g, "\\[$1\\](").replace(/\{(\d+)\}/g, "{{$1}}") };
}
