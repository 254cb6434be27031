import { readable } from "../files/index.ts";
import type { Suspicion } from "../read/index.ts";
import { toBytes } from "../vm/index.ts";
import { commandFor } from "./command.ts";
import { hintFor } from "./hints.ts";
import type { Brief } from "./options.ts";
import type { Finding, Scenario, Settings, Severity, Stage } from "./report.ts";
import type { Place } from "./source/mod-source.ts";
import type { ModSources } from "./source/mod-sources.ts";

/** Something wrong, before it is dressed as a finding. */
export interface Observation {
  kind: string;
  severity: Severity;
  message: string;
  place: Place | undefined;
  traceback?: string;
  side?: "server" | "client";
  hint?: string;
  isSuspect?: true;
  isTentative?: true;
  evidence?: Finding["evidence"];
}

/** How an observation came about. What was only read has no more than a stage. */
export interface Occasion {
  stage: Stage;
  name?: string;
  settings?: Settings;
  during?: string;
  scenario?: Scenario;
}

export interface Subject {
  brief: Brief;
  sources: ModSources;
}

/** Kinds for which one line can stand for several causes, as when it names assets in a loop. */
const TOLD_APART_BY_MESSAGE = /^(missing-|modinfo|letter-case|unknown-|lost-)/;

/** Kinds whose long numbers name a mod or a file, and not an entity. */
const ABOUT_A_SAVE = /^(missing-mod|damaged-save)$/;

function gistOf(message: string): string {
  return message.replace(/\d{4,}|0x\w+/g, "");
}

/** What makes two findings the same fault. */
export function causeOf({ kind, message, mod, file, line, isSuspect }: Finding): string {
  if (isSuspect || !line) return [kind, ABOUT_A_SAVE.test(kind) ? message : gistOf(message)].join("\n");
  return [
    kind.replace("rpc-error", "lua-error"),
    mod,
    file,
    line,
    TOLD_APART_BY_MESSAGE.test(kind) ? message : "",
  ].join("\n");
}

/** What makes a finding the same as one in a report from before an edit, which may have moved its line. */
export function fingerprintOf({ kind, message, file, line, source }: Finding): string {
  const code = source.find((row) => row.line === line)?.text.trim();
  if (ABOUT_A_SAVE.test(kind)) return [kind, message].join("\n");
  return [kind, file, code, gistOf(message).replace(/^\S*(\[string ".*?"\])?:\d+: /, "")].join("\n");
}

export function dress({ brief, sources }: Subject, observation: Observation, occasion: Occasion): Finding {
  const { kind, severity, message, place, side = "server", traceback = "", isSuspect, evidence } = observation;
  const { stage, name, settings = null, during = null, scenario = null } = occasion;
  const source = place?.line ? place.source.around(place.file, place.line) : [];
  const code = source.find(({ line }) => line === place?.line)?.text ?? "";
  return {
    kind,
    severity,
    // Among the mods of a save, the first is no likelier than any other.
    mod: (place?.source ?? (brief.rules?.save ? undefined : sources.all[0]))?.name ?? "",
    stage,
    side,
    file: place ? readable(place.file) : null,
    line: place?.line ?? null,
    message,
    traceback,
    hint: observation.hint ?? hintFor({ kind, message, side, stage, code, world: settings?.world }),
    source,
    settings,
    during,
    reproduce: commandFor(brief, settings, name ? `${stage}:${readable(name)}` : stage),
    scenario,
    ...(isSuspect && { isSuspect }),
    ...(evidence && { evidence }),
  };
}

export function findingOf(subject: Subject, suspicion: Suspicion<string>): Finding {
  const { kind, mod, file, line, message, hint, side, evidence } = suspicion;
  const source = subject.sources.all.find(({ name }) => name === mod);
  const place = source && { source, file: toBytes(file), line };
  return dress(subject, { kind, severity: "warning", message, hint, side, evidence, place }, { stage: "read" });
}

/** Errors first. A warning from reading gives way to what a run has shown on its line. */
export function ordered(findings: Finding[]): Finding[] {
  const lineOf = ({ mod, file, line }: Finding): string => [mod, file, line].join("\n");
  const met = new Set(findings.filter(({ kind }) => /^(lua|rpc)-error$/.test(kind)).map(lineOf));
  return findings
    .filter((finding) => finding.stage !== "read" || !met.has(lineOf(finding)))
    .sort((a, b) => a.severity.localeCompare(b.severity));
}
