import { sep } from "node:path";
import { pathToFileURL } from "node:url";
import { KINDS } from "../kinds.ts";
import type { CheckReport, Finding } from "../report.ts";
import { factsOf } from "./wording.ts";

/** SARIF reads square brackets as a link and braces as a placeholder. */
function plainText(text: string): string {
  return text.replace(/[\\[\]]/g, "\\$&").replace(/[{}]/g, "$&$&");
}

function resultOf(finding: Finding, baseId: string): object {
  const { file, line, source } = finding;
  const snippet = source.find((each) => each.line === line);
  const facts = factsOf(finding).map(([label, text]) => `${label}: ${text}`);
  return {
    ruleId: finding.kind,
    level: finding.severity,
    message: { text: plainText([finding.message, ...facts].join("\n")) },
    locations: [
      {
        // Code scanning drops a result that has no file.
        physicalLocation: {
          artifactLocation: {
            uri: (file ?? "modinfo.lua").split("/").map(encodeURIComponent).join("/"),
            uriBaseId: baseId,
          },
          region: line === null ? undefined : { startLine: line, snippet: snippet && { text: snippet.text } },
        },
      },
    ],
    properties: { mod: finding.mod, stage: finding.stage, side: finding.side, traceback: finding.traceback },
  };
}

/** The report as a SARIF 2.1.0 log. */
export function sarifReport(report: CheckReport, toolVersion: string): object {
  const baseId = (mod: string): string => `MOD${report.mods.findIndex(({ name }) => name === mod) + 1}`;
  const rules = Object.entries(KINDS).map(([id, hint]) => ({ id, help: { text: hint } }));
  return {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver: { name: "dstsim", version: toolVersion, rules } },
        originalUriBaseIds: Object.fromEntries(
          report.mods.map(({ name, path }) => [baseId(name), { uri: pathToFileURL(path + sep).href }]),
        ),
        invocations: [
          {
            executionSuccessful: report.status !== "inconclusive",
            toolExecutionNotifications: report.gaps.map(({ message }) => ({
              level: "warning",
              message: { text: plainText(message) },
            })),
          },
        ],
        results: report.findings.map((finding) => resultOf(finding, baseId(finding.mod))),
      },
    ],
  };
}
