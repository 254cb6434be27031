import { shellWord } from "../../check/command.ts";
import type { Finding } from "../../check/report.ts";
import type { Game, Mod } from "../../files/index.ts";
import { adviceFor } from "../advice.ts";
import { type Case, shortPath } from "../explain.ts";
import type { Privacy } from "../log/privacy.ts";
import { loggedOptions, neededArgs } from "./logged-options.ts";
import { copiesOf, folderOf, typedAs, withTheirNeeds } from "./mod-sets.ts";

const FORCED = ", but only by calling the mod's code directly: no play was found that leads there";

/** What the search has shown outweighs what the log suggested. */
function correctBlame({ crash, lineup }: Case, needed: string[], privacy: Privacy): void {
  if (crash.mod !== null && !needed.includes(crash.mod)) {
    Object.assign(crash, {
      mod: null,
      file: null,
      line: null,
      version: null,
      confidence: null,
      reason: null,
      code: null,
    });
  }
  if (crash.mod !== null && crash.confidence !== "certain") {
    [crash.confidence, crash.reason] = ["certain", `${crash.reason}, and the crash was met again with it`];
  }
  const shown = "is among the fewest mods with which the crash was met again";
  crash.suspects = needed
    .map((folder) => privacy.withoutShapes(folder))
    .filter((mod) => mod !== crash.mod)
    .map((mod) => {
      const earlier = crash.suspects.find((suspect) => suspect.mod === mod)?.reasons ?? [];
      return { mod, confidence: "certain", reasons: [shown, ...earlier] };
    });
  crash.advice = adviceFor(crash, lineup);
}

function commandFor(mods: Mod[], args: string[], game: Game | undefined): string {
  const typed = mods.flatMap((mod) => ["--mod", typedAs(mod, shortPath(mod.location))]);
  const library = game ? ["--game", shortPath(game.location)] : ["--builtin"];
  const words = ["dstsim", "run", "crash.lua", ...typed, ...library, ...args];
  return words.map((word) => shellWord(word)).join(" ");
}

/** Writes into a crash the finding that is the same crash. */
export function recordMet(
  wanted: Case,
  finding: Finding,
  searched: Mod[],
  privacy: Privacy,
  game: Game | undefined,
): void {
  const { crash } = wanted;
  // A mod that the search only suspects is no proof that the others can go.
  const isNarrowed = finding.conflict !== undefined || !finding.isSuspect || searched.length === 1;
  const atFault = finding.conflict?.mods ?? (isNarrowed ? [finding.mod] : searched.map(folderOf));
  const mods = withTheirNeeds(atFault, copiesOf(wanted));
  const folders = mods.map(folderOf);
  // A file that cannot load needs no step.
  const { source, args } = finding.scenario ?? { source: "", args: [] };
  crash.scenario = { source: privacy.withoutSecrets(source), args: neededArgs(args, loggedOptions(wanted), folders) };
  const place =
    finding.file === null ? "" : `${finding.mod}/${finding.file}${finding.line === null ? "" : `:${finding.line}`}`;
  crash.reproduction = {
    status: "met",
    detail: place + (finding.severity === "warning" ? FORCED : ""),
    mods: folders,
    command: commandFor(mods, crash.scenario.args, game),
  };
  const blamed = folders.filter((folder) => folder === crash.mod || atFault.includes(folder));
  if (isNarrowed) correctBlame(wanted, blamed, privacy);
}
