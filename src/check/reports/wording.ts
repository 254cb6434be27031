import type { CheckReport, Finding, Omission, Settings } from "../report.ts";

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function percent(part: number, whole: number): string {
  return whole === 0 ? "-" : `${Math.floor((100 * part) / whole)}%`;
}

export function placeOf({ file, line }: Finding): string {
  return file === null ? "(no line of the mod is on the stack)" : line === null ? file : `${file}:${line}`;
}

export function describeSettings({ world, role, config }: Settings): string {
  const options = Object.entries(config).map(([name, value]) => `${name}=${value}`);
  const shown = options.length > 4 ? [`${options.length} options changed`] : options;
  return [world, role === "host" ? "host" : "dedicated server", ...shown].join(", ");
}

/** The labelled facts under a finding's source, the same in every output for people. */
export function factsOf(finding: Finding): [label: string, text: string][] {
  const { settings, during, conflict } = finding;
  const facts: [string, string][] = [];
  if (during) facts.push(["while", during]);
  if (settings)
    facts.push(["where", `${describeSettings(settings)}${finding.side === "client" ? "; on a client" : ""}`]);
  if (conflict) {
    facts.push(["mods", `fails only with ${conflict.mods.join(" and ")} together`]);
    const names = [
      ...conflict.globals.map((name) => `global ${name}`),
      ...conflict.netVariables.map((name) => `net variable ${name}`),
    ];
    if (names.length > 0) facts.push(["shared", names.join(", ")]);
  }
  return [...facts, ["hint", finding.hint], ["again", finding.reproduce]];
}

export function verdictOf({ status, findings, gaps }: CheckReport): string {
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const counts = [counted(errors, "error"), counted(findings.length - errors, "warning")];
  if (gaps.length > 0) counts.push(counted(gaps.length, "gap"));
  return `${status}: ${counts.join(", ")}`;
}

export function exercisedLines({ exercised, coverage }: CheckReport): string[] {
  const { settings, optionValues, reloads } = exercised;
  const worlds = new Set(settings.map((each) => describeSettings({ ...each, config: {} })));
  const things = [
    counted(exercised.prefabs.length, "prefab"),
    counted(exercised.characters.length, "character"),
    counted(exercised.recipes.length, "recipe"),
    counted(exercised.hooks.length, "hook"),
    counted(exercised.rpcs.length, "RPC handler"),
    counted(reloads, "reload"),
  ];
  if (optionValues.total > 0) things.push(`${optionValues.tried} of ${counted(optionValues.total, "option value")}`);
  return [
    [...worlds].join("; ") || "no world",
    things.join(", "),
    `${percent(coverage.linesRun, coverage.lines)} of the mod's lines ran (${coverage.linesRun} of ${coverage.lines})`,
  ];
}

/** Omissions by their reason. */
export function groupOmissions(omissions: Omission[]): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const { what, why } of omissions) groups.set(why, [...(groups.get(why) ?? []), what]);
  return groups;
}
