// What a search shows while it runs.

import type { CheckOptions, JobDone, Progress } from "../../check/options.ts";
import type { Finding } from "../../check/report.ts";
import { findingLines } from "../../check/reports/terminal.ts";
import { counted, describeSettings, placeOf } from "../../check/reports/wording.ts";
import { readable } from "../../files/index.ts";
import { printable } from "../../files/printable.ts";
import { colorsFor, log, print, showProgress } from "../terminal.ts";
import type { CheckFlags } from "./flags.ts";

const SECONDS_BETWEEN_LOGGED_PROGRESS = 10;

function progressLine({ seconds, episodes, linesRun, errors, warnings }: Progress): string {
  const counts = [
    counted(episodes, "episode"),
    `${counted(linesRun, "line")} reached`,
    counted(errors, "error"),
    counted(warnings, "warning"),
  ];
  return `${Math.floor(seconds)} s: ${counts.join(", ")}`;
}

function jobLine({ worker, job, cost, newLines, answer, reason }: JobDone): string {
  const figures = `[${worker + 1}] ${cost.toFixed(2)} +${newLines}`;
  if (job.kind === "read") return `${figures} read`;
  const { settings, opening, moves } = job.episode;
  const played = [opening, ...moves].map((move) => readable(move.join(" "))).join("; ");
  const stop =
    answer && "played" in answer && answer.played < moves.length
      ? ` (stopped: ${answer.obstacles[0] ?? answer.omissions[0]?.what})`
      : "";
  return `${figures} ${reason ?? job.kind} ${describeSettings(settings)}: ${played}${stop}`;
}

/** Prints each error as it is confirmed. A terminal gets a live line below them, and a log a sign of life now and then. */
export function liveDisplay({ json, verbose }: Pick<CheckFlags, "json" | "verbose">): Pick<
  CheckOptions,
  "onProgress" | "onFinding" | "onJob"
> & {
  shown: Set<Finding>;
} {
  const shown = new Set<Finding>();
  let logged = 0;
  return {
    shown,
    onJob: verbose ? (done: JobDone): void => log(printable(jobLine(done))) : undefined,
    onProgress(progress: Progress): void {
      if (!process.stderr.isTTY && progress.seconds - logged < SECONDS_BETWEEN_LOGGED_PROGRESS) return;
      logged = progress.seconds;
      showProgress(progressLine(progress));
    },
    onFinding(finding: Finding): void {
      if (json) {
        if (finding.severity === "error")
          log(printable(`error ${placeOf(finding)}: ${finding.message.split("\n")[0]}`));
        return;
      }
      shown.add(finding);
      print(findingLines(finding, colorsFor(process.stdout)).join("\n"));
    },
  };
}

/** Runs `body` with a signal that Ctrl-C sets off. A second Ctrl-C ends the process. */
export async function interruptibly<T>(body: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const interrupt = (): void => controller.abort();
  process.once("SIGINT", interrupt).once("SIGTERM", interrupt);
  try {
    return await body(controller.signal);
  } finally {
    process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
  }
}
