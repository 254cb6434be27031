import { printable } from "../../files/printable.ts";
import { bySystem, type ClaimResult, type ConformReport, reasonsOf } from "../report.ts";
import { contradictsPage, count, libraryOf, verdictOf } from "./wording.ts";

/** What a run saw can hold anything that a mod put there, so none of it may act as markup. */
function escaped(text: string): string {
  return printable(text.replace(/\s+/g, " ")).replace(/[\\`*_[\]<>|&~]/g, "\\$&");
}

function table(heading: string[], rows: string[][]): string[] {
  return [heading, heading.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
}

function section(title: string, heading: string[], rows: string[][]): string[] {
  return rows.length === 0 ? [] : [`## ${title}`, "", ...table(heading, rows), ""];
}

function corrections(system: string, claims: ClaimResult[]): string[] {
  const rows = claims
    .filter(({ ok, documented }) => ok && !documented)
    .map(({ id, says, instead, againstPage }) => [id, says, instead ?? "", againstPage.map(escaped).join("<br>")]);
  return section(`\`${system}\``, ["Claim", "The page says", "In the game", "Observed"], rows);
}

function departures(title: string, claims: ClaimResult[]): string[] {
  const rows = claims.map((claim) => [claim.id, claim.says, reasonsOf(claim).map(escaped).join("<br>")]);
  return section(title, ["Claim", "The page says", "Observed"], rows);
}

/** A list of corrections, page by page, for those who keep the reference pages. */
export function markdownReport(report: ConformReport): string {
  const { claims, seed } = report;
  const systems = bySystem(claims);
  const totals = systems.map(([name, own]) => [`\`${name}\``, `${own.length}`, `${count(own, contradictsPage)}`]);
  const others = claims.filter(({ ok, changedByMods }) => !ok && !changedByMods);
  return [
    "# Corrections to the reference pages",
    "",
    `\`dstsim conform\` ran a check of each claim on ${escaped(libraryOf(report))}, with seed ${seed}.`,
    escaped(verdictOf(report)),
    "The claims are paraphrased. To run one again, give its id: `dstsim conform ID`.",
    "",
    ...table(["Page", "Claims", "Wrong"], totals),
    "",
    ...departures(
      "Changed by mods",
      claims.filter(({ changedByMods }) => changedByMods),
    ),
    ...departures("Not as expected of the game", others),
    ...systems.flatMap(([name, own]) => corrections(name, own)),
  ]
    .join("\n")
    .trimEnd();
}
