import { Random } from "../vm/index.ts";
import { dress } from "./findings.ts";
import { briefOf, type CheckOptions, isWanted, SECONDS } from "./options.ts";
import { Context } from "./play/context.ts";
import { type CheckReport, statusOf } from "./report.ts";
import { type Run, runForEpisodes, runForTime } from "./search/budgets.ts";
import { type Crew, InlineCrew, ProcessCrew } from "./search/crew.ts";
import { planLanes } from "./search/lanes.ts";
import { Ledger } from "./search/ledger.ts";
import { recall, remember } from "./search/memory.ts";
import type { OptionChoices } from "./search/option-plan.ts";
import { Search } from "./search/search.ts";
import { type ModInfo, reviewModInfo } from "./source/modinfo.ts";

const PROGRESS_MILLISECONDS = 200;

/** The options that the user has left free, under the names that `--config` knows them by. */
function freeChoices({ given, brief: { config = {} } }: Context, infos: ModInfo[]): OptionChoices[] {
  const named = given.flatMap((source, at) =>
    infos[at].options
      .filter(({ name }) => !Object.hasOwn(config, name))
      .map(({ name, values }) => ({ name: given.length > 1 ? `${source.name}:${name}` : name, values })),
  );
  return named.filter(({ name }) => !Object.hasOwn(config, name));
}

function reportOf(
  { context, options, search, ledger }: Run,
  choices: OptionChoices[],
  progress: CheckReport["search"],
): CheckReport {
  const { tally } = search;
  // What the budget left no time to shorten has still been met in a new world.
  for (const finding of search.unconfirmed.findings)
    if (!finding.isSuspect && finding.file && finding.kind !== "broken-action") ledger.add(finding);
  const findings = ledger.list();
  const needsPlayer = [...search.rota.standings.keys()].some(({ hasPlayer }) => hasPlayer);
  if (needsPlayer && !tally.hasJoined) {
    const isCutShort = progress.end === "budget" || progress.end === "interrupted";
    ledger.omit({
      what: "all that needs a world and a player",
      why: isCutShort ? "beyond the budget" : "stopped at the start",
    });
    const message = isCutShort
      ? "The search ended before a player had joined. Give it longer with --time."
      : "No player could join.";
    if (ledger.gaps.size === 0 && statusOf(findings, []) === "clean") ledger.addGaps([{ name: "a player", message }]);
  }
  const { exercised, notExercised } = tally.summary(choices, (stage, name) => isWanted(options, stage, name));
  const owesReload = options.rules?.save && !options.shard && !options.aim && isWanted(options, "reload");
  if (owesReload && exercised.reloads === 0 && ledger.gaps.size === 0 && statusOf(findings, []) === "clean") {
    const message = "The save loads, but the search ended before it had been saved again. Give it longer with --time.";
    ledger.addGaps([{ name: "saving", message }]);
  }
  const gaps = [...ledger.gaps.values()];
  return {
    version: 1,
    library: options.game ? "game" : "builtin",
    status: statusOf(findings, gaps),
    mods: context.sources.all.map(({ name, mod }) => ({ name, path: mod.location })),
    findings,
    gaps,
    exercised,
    notExercised: [...ledger.omissions.values(), ...notExercised],
    coverage: tally.coverage(context.given),
    search: progress,
  };
}

async function searchWith(crew: Crew, context: Context, options: CheckOptions): Promise<CheckReport> {
  const { depth = "normal", seconds = SECONDS[depth], startedAt = performance.now(), runs, seed = 1, mods } = options;
  const infos = context.sources.all.map((source, at) => reviewModInfo(source, context.chosen[at]));
  const choices = freeChoices(context, infos);
  const ledger = new Ledger(options, context.sources);
  for (const problem of infos.slice(0, context.given.length).flatMap(({ problems }) => problems)) {
    ledger.add(dress(context, problem, { stage: "files" }));
  }
  const loads = infos.every((info) => info.loads);
  if (!loads) ledger.omit({ what: "every world", why: "the game would not load the mod" });
  const lanes = loads
    ? planLanes(
        context,
        choices,
        infos.flatMap(({ gameModes }) => gameModes),
        new Random(seed),
      )
    : [];
  const isFresh =
    options.fresh || runs !== undefined || options.only !== undefined || options.aim !== undefined || !options.paths;
  const memory = isFresh ? { leads: [], failures: [] } : recall(mods);
  const search = new Search(context, options, ledger, lanes, choices, memory, runs ?? seconds * crew.size);
  const run: Run = { context, options, search, ledger, crew };
  const elapsed = (): number => Math.round((performance.now() - startedAt) / 100) / 10;
  const ticker = setInterval(() => {
    const [errors, warnings] = [ledger.count("error"), ledger.count("warning")];
    options.onProgress?.({
      seconds: elapsed(),
      episodes: search.tally.episodes,
      linesRun: search.reach.linesRun,
      errors,
      warnings,
    });
  }, PROGRESS_MILLISECONDS);
  try {
    const end = await (runs === undefined
      ? runForTime(run, seconds, startedAt + seconds * 1000)
      : runForEpisodes(run, runs));
    const { episodes, lastNewAt } = search.tally;
    if (options.paths && !options.only && !options.aim && episodes > 0) remember(mods, search.legacy);
    return reportOf(run, choices, { episodes, seconds: runs === undefined ? elapsed() : null, end, lastNewAt });
  } finally {
    clearInterval(ticker);
  }
}

/**
 * Loads the mods together and searches them for faults. Rejects with an InputError for an option that none of them has.
 * @param crew workers that outlive this check, and are quicker for having done others
 */
export async function checkMods(options: CheckOptions, crew?: Crew): Promise<CheckReport> {
  const context = new Context(briefOf(options), options.mods, options.game);
  if (crew !== undefined || options.paths === undefined) return searchWith(crew ?? new InlineCrew(), context, options);
  const own = new ProcessCrew(options.workers);
  try {
    return await searchWith(own, context, options);
  } finally {
    await own.close();
  }
}
