import { readable } from "../../files/index.ts";
import { type Knowledge, mergeKnowledge, NO_KNOWLEDGE } from "../../read/knowledge.ts";
import { hashString, Random, toBytes } from "../../vm/index.ts";
import {
  type Episode,
  isForced,
  type Job,
  type Lead,
  type Outcome,
  type Reading,
  type Survey,
  type Verdict,
} from "../episode.ts";
import { type Aim, type CheckOptions, isWanted } from "../options.ts";
import type { Context } from "../play/context.ts";
import type { Finding, Stage } from "../report.ts";
import { describeSettings } from "../reports/wording.ts";
import type { Place } from "../source/mod-source.ts";
import { pathOf } from "../source/mod-sources.ts";
import { Agenda } from "./agenda.ts";
import { Chooser, type Source } from "./chooser.ts";
import type { Entry } from "./entry.ts";
import { History } from "./history.ts";
import { type Lane, optionLane, presetLanes } from "./lanes.ts";
import type { Ledger } from "./ledger.ts";
import type { Memory } from "./memory.ts";
import { Mutator } from "./mutations.ts";
import { Obstacles } from "./obstacles.ts";
import { type OptionChoices, planOptions } from "./option-plan.ts";
import { Reach } from "./reach.ts";
import { Rota } from "./rota.ts";
import { Rounds } from "./rounds.ts";
import { Tally } from "./tally.ts";
import { Enablers } from "./targets/enablers.ts";
import { Gates } from "./targets/gates.ts";
import type { Quarry } from "./targets/pursuit.ts";
import { Pursuits } from "./targets/pursuits.ts";
import { Unconfirmed } from "./unconfirmed.ts";

/** A job, with what the search needs to know when its answer comes. */
export interface Task {
  job: Job;
  lane?: Lane;
  entry?: Entry;
  source?: Source;
}

const OPTION_WORLDS = { perLine: 2, inAll: 5 };
const EPISODES_PER_PURSUIT = 70;
const MOST_OPENINGS = 8;
const WORTH_ANOTHER_BOOT = 25;
const PRIZES = { suspicion: 5, changed: 6, aim: 30 };
/** Suspicions that no crash can bear out. */
const HARMLESS = /^(unknown-prefab|lossy-wrapper)$/;

/** Chooses what to play next, and learns from what comes of it. It has no clock, and runs no Lua. */
export class Search {
  readonly reach = new Reach();
  readonly tally = new Tally(this.reach);
  readonly rota: Rota;
  readonly unconfirmed: Unconfirmed;
  knowledge: Knowledge = NO_KNOWLEDGE;
  private readonly history = new History();
  private readonly agenda = new Agenda(this.reach, this.history);
  private readonly obstacles = new Obstacles();
  private readonly rounds = new Rounds();
  private readonly chooser: Chooser;
  private readonly enablers = new Enablers();
  private readonly gates: Gates;
  private readonly pursuits: Pursuits;
  private readonly seed: number;
  private optionWorlds = 0;
  private readonly learnt = new Set<string>();
  private readonly failures: Episode[] = [];

  /** @param budget of all workers together */
  constructor(
    private readonly context: Context,
    private readonly options: CheckOptions,
    private readonly ledger: Ledger,
    lanes: Lane[],
    private readonly choices: OptionChoices[],
    private readonly memory: Memory,
    budget: number,
  ) {
    const { seed = 1, shard: [part] = [1], depth, aim, changed = {} } = options;
    const { reach, agenda, history, enablers } = this;
    const { sources } = context;
    this.seed = seed * 1000 + part;
    const random = new Random(this.seed);
    const rounds = depth === "thorough" || aim ? 5 : 1;
    const mutator = new Mutator(history, reach, random, rounds);
    this.gates = new Gates(sources, reach, agenda, enablers);
    this.pursuits = new Pursuits(sources, { agenda, history, reach, enablers, random }, rounds * EPISODES_PER_PURSUIT);
    this.chooser = new Chooser(agenda, history, mutator, this.pursuits, budget, aim !== undefined);
    this.unconfirmed = new Unconfirmed(ledger, aim);
    this.rota = new Rota(budget, aim !== undefined);
    this.rota.add(lanes.filter((lane, at) => lane.share || this.isInShard(String(at))));
    this.rota.add(
      lanes.filter((lane) => this.failuresIn(lane).length > 0),
      true,
    );
    for (const [path, lines] of Object.entries(changed))
      for (const line of lines) this.reach.prize(path, line, PRIZES.changed);
    for (const { path, line } of aim?.places ?? []) this.reach.prize(toBytes(path), line, PRIZES.aim);
    if (aim) this.pursueCrash(aim);
  }

  /** @param worker if given, only what that one has the world for */
  confirmation(worker: number | undefined, isHurried: boolean): Task | undefined {
    const isAtHand = (lane: Lane): boolean =>
      worker === undefined || this.rota.holds(worker, lane) || lane.opening[0] === "generate";
    const waiting = this.unconfirmed.take(isAtHand);
    if (waiting === undefined) return undefined;
    return {
      job: { kind: "confirm", episode: waiting.episode, trouble: waiting.trouble, isHurried },
      lane: waiting.lane,
    };
  }

  /** @param canBoot whether there is time for another world */
  next(worker: number, canBoot: boolean): Task | undefined {
    for (const lane of this.rota.turnsOf(worker)) {
      const standing = this.rota.standingOf(lane);
      const isAtHand = this.rota.holds(worker, lane) && standing.state === "open";
      const isWorthIt =
        standing.state === "new" || this.agenda.size(lane) >= WORTH_ANOTHER_BOOT || this.options.runs !== undefined;
      const task =
        isAtHand || (canBoot && isWorthIt)
          ? standing.state === "new"
            ? this.opening(lane)
            : this.episodeIn(lane)
          : undefined;
      if (task === undefined) continue;
      this.rota.enter(worker, lane);
      return task;
    }
    return undefined;
  }

  /** @param cost in the unit of the budget */
  played({ job, lane, entry, source }: Task, outcome: Outcome, cost: number): void {
    if (job.kind !== "play" || lane === undefined) return;
    const { marks, fresh } = this.reach.add(outcome, entry !== undefined && isForced(entry.lead));
    // A lane that is down to mutations leaves more time to the others.
    this.rota.charge(lane, source === "mutation" && lane.share ? 2 * cost : cost, fresh.length > 0);
    this.tally.count(job.episode, outcome, fresh.length > 0);
    this.ledger.addGaps(outcome.gaps);
    this.ledger.omit(...outcome.omissions);
    if (lane.isForeign && outcome.played < 0) {
      this.closeAsUnplayable(lane, outcome);
      return;
    }
    for (const trouble of outcome.troubles) this.unconfirmed.add(trouble, job.episode, lane);
    if (entry === undefined) {
      this.opened(lane, outcome, cost);
      this.history.noteOpening(lane, marks);
      return;
    }
    this.chooser.charge({ entry, source: source ?? "lead" }, lane, cost);
    const investment = this.options.runs === undefined ? (outcome.investment ?? 0) : 0;
    entry.dearness = this.rota.dearnessOf(lane, cost * (1 - 0.8 * investment));
    this.agenda.conclude(entry, lane, outcome, marks, fresh);
    if (!entry.lead.isList && outcome.played === entry.lead.moves.length) {
      if (!isForced(entry.lead)) this.gates.note(entry, lane, marks, fresh);
      this.pursuits.note(entry, lane, marks);
    }
    const round = isForced(entry.lead) ? undefined : this.rounds.note(entry);
    if (round) this.agenda.add(round, lane);
    for (const obstacle of isForced(entry.lead) ? [] : outcome.obstacles)
      for (const [each, where] of this.obstacles.note(obstacle, entry, lane)) this.agenda.reopen(each, where);
  }

  confirmed({ job, lane }: Task, { finding, omission, gap }: Verdict): void {
    if (job.kind !== "confirm") return;
    this.unconfirmed.settle(job.trouble);
    if (finding) this.ledger.add(finding);
    if (finding?.severity === "error") this.failures.push(job.episode);
    const place = finding?.severity === "error" && !this.options.aim ? this.placeOf(finding) : undefined;
    if (place) this.pursuits.end(place);
    if (finding && isForced(job.episode)) this.pursuits.endByForce();
    if (finding?.severity === "error" && lane && job.episode.moves.length === 0) this.goRound(finding, lane);
    if (omission) this.ledger.omit(omission);
    if (gap) this.ledger.addGaps([gap]);
  }

  wasRead({ findings, unloaded }: Reading): void {
    this.ledger.read = findings;
    this.tally.unloaded = unloaded;
    for (const finding of findings.filter(({ stage }) => stage === "read")) {
      const place = this.placeOf(finding);
      if (place === undefined || this.options.aim) continue;
      this.reach.prize(pathOf(place), finding.line as number, PRIZES.suspicion);
      if (!HARMLESS.test(finding.kind)) this.pursue({ place, needsScreen: finding.side === "client" });
    }
    this.agenda.rankAnew();
  }

  /** A job whose worker died is not tried again. */
  lost({ job, lane }: Task, worker: number, reason: string): void {
    this.rota.forget(worker);
    const during =
      job.kind === "read"
        ? "reading the code"
        : `playing ${readable(JSON.stringify([job.episode.opening, ...job.episode.moves]))}`;
    this.ledger.addGaps([{ name: "a worker", message: `A worker ended early while ${during}: ${reason}` }]);
    if (job.kind === "play" && lane && job.episode.moves.length === 0) this.rota.standingOf(lane).state = "closed";
  }

  /** Whether reading can count on all that the base lanes show. */
  get hasSeenEachSeat(): boolean {
    return [...this.rota.standings].every(([{ share }, { state }]) => !share || state === "open" || state === "closed");
  }

  get readJob(): Job {
    const linesRun = [...this.reach.files.keys()].map((path): [string, number[]] => [
      path,
      this.reach.linesRunIn(path),
    ]);
    return { kind: "read", knowledge: this.knowledge, linesRun };
  }

  /** What the next search of these mods should start from. */
  get legacy(): Memory {
    const leads = this.agenda.kept.map(({ lead, kept }) => ({
      lead,
      files: this.reach.filesOf(kept?.functions ?? []),
    }));
    const played = new Set(leads.map(({ lead }) => JSON.stringify(lead.moves)));
    const unplayed = this.memory.leads.filter(({ lead }) => !played.has(JSON.stringify(lead.moves)));
    return { leads: [...leads, ...unplayed], failures: this.failures };
  }

  private pursueCrash({ places, words, side }: Aim): void {
    const frames = places.map(({ path, line }) => this.context.sources.placeOf(toBytes(path), line));
    const innermost = frames.findIndex((frame) => frame !== undefined);
    const [place, ...callers] = frames.slice(innermost);
    if (place) this.pursue({ place, needsScreen: side === "client" || side === "lobby", log: { callers, words } });
  }

  /** An option that has a say in a suspect line gets worlds in which nothing else is changed. */
  private pursue(quarry: Quarry): void {
    const words = this.pursuits.begin(quarry)?.related ?? [];
    const named = this.choices.filter(({ name }) => words.includes(name.replace(/.*:/, "")));
    const configs = this.options.only || this.options.depth === "quick" ? [] : planOptions(named, Infinity);
    const lanes = configs.slice(0, OPTION_WORLDS.perLine).map((config) => optionLane(this.context, config));
    for (const lane of lanes.slice(0, OPTION_WORLDS.inAll - this.optionWorlds)) {
      const isSame = (other: Lane): boolean => JSON.stringify(other) === JSON.stringify(lane);
      this.rota.add([[...this.rota.standings.keys()].find(isSame) ?? lane], true);
      this.optionWorlds++;
    }
  }

  private placeOf({ mod, file, line }: Finding): Place | undefined {
    const source = this.context.sources.all.find(({ name }) => name === mod);
    return source && file && line ? { source, file: toBytes(file), line } : undefined;
  }

  private failuresIn({ settings, opening }: Lane): Episode[] {
    return this.memory.failures.filter(
      (each) => JSON.stringify([each.settings, each.opening]) === JSON.stringify([settings, opening]),
    );
  }

  private isInShard(key: string): boolean {
    const [part, parts] = this.options.shard ?? [1, 1];
    return hashString(key) % parts === part - 1;
  }

  private episodeOf(lane: Lane, { moves, stage = "world", name }: Partial<Lead> & Pick<Lead, "moves">): Episode {
    const isReload = moves.some(([move]) => move === "reload");
    const about: { stage: Stage; name?: string } =
      isReload && !this.options.only ? { stage: "reload" } : { stage, name };
    const { seed } = this;
    return {
      settings: lane.settings,
      opening: lane.opening,
      moves,
      seed,
      ...about,
      tolerated: [...this.obstacles.tolerated],
    };
  }

  private opening(lane: Lane): Task {
    this.rota.standingOf(lane).state = "opening";
    const role = `${lane.settings.role} ${lane.hasScreen}`;
    const learns = lane.share !== undefined && !this.learnt.has(role);
    return { job: { kind: "play", episode: this.episodeOf(lane, { moves: [], stage: "join" }), learns }, lane };
  }

  private episodeIn(lane: Lane): Task | undefined {
    const choice = this.chooser.next(lane);
    if (choice === undefined) return undefined;
    this.history.begin(choice.entry, lane);
    return { job: { kind: "play", episode: this.episodeOf(lane, choice.entry.lead) }, lane, ...choice };
  }

  private opened(lane: Lane, { played, obstacles, survey, leads }: Outcome, cost: number): void {
    const standing = this.rota.standingOf(lane);
    if (lane.opening[0] !== "generate") this.rota.bootCost = cost;
    if (played < 0) {
      const canGoPast = obstacles.length > 0 && ++standing.failedOpenings < MOST_OPENINGS;
      for (const obstacle of canGoPast ? obstacles : []) this.obstacles.tolerated.add(obstacle);
      standing.state = canGoPast ? "new" : "closed";
      return;
    }
    standing.state = lane.opening[0] === "generate" ? "closed" : "open";
    // Only under a budget of episodes is a dropped world always booted again.
    if (this.options.runs === undefined) this.rota.grantTurn(lane, cost);
    this.history.open(lane, survey?.character);
    this.agenda.open(lane);
    if (survey) this.learn(lane, survey);
    const recalled = this.memory.leads.map(({ lead, files }) => ({
      ...lead,
      weight: files.some((file) => this.options.changed?.[file]) ? 60 : 10,
    }));
    const ofPlayer = leads.map((lead): Lead => ({ stage: lead.needsScreen ? "client" : "world", ...lead }));
    const failed = this.failuresIn(lane).flatMap(({ moves, stage, name }) =>
      moves.length > 0 ? [{ moves, stage, name, weight: 1000 }] : [],
    );
    for (const lead of failed)
      this.agenda.add(lead, lane, undefined, ["failed", lane.settings, lane.opening, lead.moves]);
    for (const lead of [...(survey?.leads ?? []), ...ofPlayer, ...(lane.share ? recalled : [])]) {
      const isMine =
        isWanted(this.options, lead.stage ?? "world", lead.name && readable(lead.name)) &&
        this.isInShard(lead.name ?? JSON.stringify(lead.moves));
      if (isMine)
        this.agenda.add(lead, lane, undefined, lead.moves[0][0] === "button" ? ["", lead.moves[0]] : lead.moves);
    }
  }

  /** No player of a mod with its own world or game mode can be where it does not even start. */
  private closeAsUnplayable(lane: Lane, { troubles: [first] }: Outcome): void {
    this.rota.standingOf(lane).state = "closed";
    const what = `${describeSettings(lane.settings)}${first ? ` (${first.finding.message})` : ""}`;
    this.ledger.omit({ what, why: "worlds that are not the mod's own, and do not start with it" });
  }

  private learn(lane: Lane, { knowledge, presets, cast, things }: Survey): void {
    for (const [stage, name] of things) if (/^(prefabs|recipes)$/.test(stage)) this.history.additions.add(name);
    if (cast) this.enablers.learn(cast);
    if (knowledge) {
      this.knowledge = mergeKnowledge(this.knowledge, knowledge);
      this.learnt.add(`${lane.settings.role} ${lane.hasScreen}`);
    }
    const isNew = (preset: string): boolean =>
      ![...this.rota.standings.keys()].some(({ settings }) => settings.preset === preset);
    for (const preset of presets.filter(isNew).slice(0, 2)) this.rota.add(presetLanes(this.context, preset));
  }

  /** When a few of a lane's options stop its world from starting, the others get a lane without them too. */
  private goRound({ settings }: Finding, lane: Lane): void {
    const isAtFault = (name: string): boolean =>
      Object.hasOwn(settings?.config ?? {}, name) && !Object.hasOwn(this.options.config ?? {}, name);
    const all = Object.entries(lane.settings.config);
    const others = all.filter(([name]) => !isAtFault(name));
    if (others.length === 0 || others.length === all.length) return;
    this.rota.add([{ ...lane, settings: { ...lane.settings, config: Object.fromEntries(others) } }], true);
  }
}
