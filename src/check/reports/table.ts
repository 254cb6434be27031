import type { Colors } from "picocolors/types.js";
import { printable } from "../../files/printable.ts";
import type { CheckReport } from "../report.ts";
import { counted, percent, placeOf } from "./wording.ts";

/** One mod of a folder that is checked mod by mod. */
export interface TableRow {
  mod: string;
  status: CheckReport["status"];
  errors: number;
  warnings: number;
  linesRun: number;
  lines: number;
  /** The first error or gap. */
  first: string | null;
}

const FIRST_WIDTH = 70;

export function rowOf(mod: string, { status, findings, gaps, coverage }: CheckReport): TableRow {
  const errors = findings.filter(({ severity }) => severity === "error");
  const first = errors.length > 0 ? `${errors[0].kind} at ${placeOf(errors[0])}` : (gaps[0]?.message ?? null);
  const { linesRun, lines } = coverage;
  return { mod, status, errors: errors.length, warnings: findings.length - errors.length, linesRun, lines, first };
}

function summaryOf(rows: TableRow[]): string {
  const counts = ["clean", "faulty", "inconclusive"].map(
    (wanted) => `${rows.filter(({ status }) => status === wanted).length} ${wanted}`,
  );
  const shares = rows.flatMap(({ linesRun, lines }) => (lines > 0 ? [linesRun / lines] : [])).sort((a, b) => a - b);
  const middle = (shares.length - 1) / 2;
  const median = shares.length === 0 ? "-" : percent(shares[Math.floor(middle)] + shares[Math.ceil(middle)], 2);
  return `${counted(rows.length, "mod")}: ${counts.join(", ")}. Median share of lines run: ${median}.`;
}

export function modsTable(rows: TableRow[], colors: Colors): string {
  const paint = { clean: colors.green, faulty: colors.red, inconclusive: colors.yellow };
  const width = Math.max(3, ...rows.map(({ mod }) => printable(mod).length));
  const line = (mod: string, status: string, figures: (string | number)[], first: string): string =>
    [mod.padEnd(width), status, ...figures.map((figure) => String(figure).padStart(8)), first].join("  ").trimEnd();
  return [
    colors.bold(line("mod", "verdict".padEnd(12), ["errors", "warnings", "lines"], "first error or gap")),
    ...rows.map(({ mod, status, errors, warnings, linesRun, lines, first }) =>
      line(
        printable(mod),
        paint[status](status.padEnd(12)),
        [errors, warnings, percent(linesRun, lines)],
        printable(first ?? "").slice(0, FIRST_WIDTH),
      ),
    ),
    "",
    summaryOf(rows),
  ].join("\n");
}
