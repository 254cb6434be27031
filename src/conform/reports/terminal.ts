import type { Colors } from "picocolors/types.js";
import { printable } from "../../files/printable.ts";
import { bySystem, type ClaimResult, type ConformReport, reasonsOf } from "../report.ts";
import { contradictsPage, count, verdictOf } from "./wording.ts";

const TRACEBACK_LINES = 8;
const PAGE_WIDTH = "wrong".length;
const RESULT_WIDTH = "inconclusive".length;

function resultOf(claim: ClaimResult, colors: Colors): string {
  const word = claim.changedByMods ? "changed" : claim.status;
  const paint = claim.ok ? colors.green : claim.status === "inconclusive" ? colors.yellow : colors.red;
  return paint(word.padEnd(RESULT_WIDTH));
}

function claimLines([claim, ...alike]: ClaimResult[], idWidth: number, colors: Colors): string[] {
  const page = claim.documented ? "right" : contradictsPage(claim) ? "wrong" : "?";
  const traceback = claim.error?.traceback.replaceAll("\t", "  ").split("\n").slice(0, TRACEBACK_LINES) ?? [];
  const notes = [
    ...(claim.instead === null ? [] : [colors.cyan(`In the game: ${claim.instead}`)]),
    ...reasonsOf(claim).flatMap((reason) => `Seen: ${reason}`.split("\n").map((line) => colors.red(printable(line)))),
    ...traceback.filter(Boolean).map((line) => colors.dim(printable(line))),
    ...(alike.length > 0 ? [`The same stopped ${alike.length} more, up to ${alike.at(-1)?.id}.`] : []),
  ];
  const margin = " ".repeat(idWidth + PAGE_WIDTH + RESULT_WIDTH + 6);
  return [
    [claim.id.padEnd(idWidth), page.padEnd(PAGE_WIDTH), resultOf(claim, colors), claim.says].join("  "),
    ...notes.map((note) => margin + note),
  ];
}

/** The claims that are not `ok`. Those that one error or gap stopped share a row. */
function troubleRows(claims: ClaimResult[]): ClaimResult[][] {
  const rows = new Map<string, ClaimResult[]>();
  for (const claim of claims.filter(({ ok }) => !ok)) {
    const cause = claim.error?.message ?? claim.gap?.message ?? claim.id;
    rows.set(cause, [...(rows.get(cause) ?? []), claim]);
  }
  return [...rows.values()];
}

function claimTable(rows: ClaimResult[][], colors: Colors): string[] {
  if (rows.length === 0) return [];
  const idWidth = Math.max(...rows.map(([{ id }]) => id.length));
  const heading = ["Claim".padEnd(idWidth), "Page".padEnd(PAGE_WIDTH), "Result".padEnd(RESULT_WIDTH), "The page says"];
  return [colors.bold(heading.join("  ")), ...rows.flatMap((row) => claimLines(row, idWidth, colors)), ""];
}

function systemTable({ claims, mods }: ConformReport, colors: Colors): string[] {
  const columns: Record<string, (claim: ClaimResult) => unknown> = {
    Claims: () => true,
    "Page wrong": contradictsPage,
    "As in the game": ({ ok }) => ok,
    ...(mods.length > 0 && { Changed: ({ changedByMods }) => changedByMods }),
  };
  const systems = bySystem(claims);
  const width = Math.max(...systems.map(([name]) => name.length));
  const rows = systems.map(([name, own]) => [
    name.padEnd(width),
    ...Object.entries(columns).map(([title, test]) => String(count(own, test)).padStart(title.length)),
  ]);
  const heading = ["System".padEnd(width), ...Object.keys(columns)];
  return [colors.bold(heading.join("  ")), ...rows.map((row) => row.join("  ")), ""];
}

/** The report for a terminal: a row for each claim that is not `ok`, or for every claim, then one for each system. */
export function terminalReport(report: ConformReport, colors: Colors, everyClaim: boolean): string {
  const paint = report.claims.every(({ ok }) => ok) ? colors.green : colors.red;
  return [
    ...claimTable(everyClaim ? report.claims.map((claim) => [claim]) : troubleRows(report.claims), colors),
    ...systemTable(report, colors),
    paint(colors.bold(printable(verdictOf(report)))),
  ].join("\n");
}
