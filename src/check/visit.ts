import { readable } from "../files/index.ts";
import type { Coverage } from "../vm/index.ts";
import { hitsOf, totalsOf } from "./coverage.ts";
import type { Outcome } from "./exercise-api.ts";
import type { HookLog } from "./hooks.ts";
import type { ModSources } from "./mod-sources.ts";
import type { Stage } from "./report.ts";
import { describeSettings } from "./reports/wording.ts";
import type { Exercise, Session } from "./session.ts";
import type { Budget, CheckOptions } from "./settings.ts";
import { type Survey, surveyWorld } from "./survey.ts";
import type { Tally } from "./tally.ts";
import type { Task } from "./task.ts";

/** What all the worlds of one check share. */
export interface CheckContext {
  options: CheckOptions;
  budget: Budget;
  sources: ModSources;
  hooks: HookLog;
  coverage: Coverage;
  tally: Tally;
  /** The exercises in which no line of a mod ran. */
  untouched: Set<string>;
}

export function hasError({ troubles }: Outcome): boolean {
  return troubles.some(({ fault, gap }) => gap !== undefined || fault?.severity === "error");
}

/** The stages' view of one open world. */
export class Visit {
  readonly survey: Survey;

  constructor(
    readonly context: CheckContext,
    readonly session: Session,
    /** The recipes that the mods made. */
    readonly recipes: string[],
    /** Whether an earlier world has had every exercise, so that this one only looks for what differs. */
    readonly briefly: boolean,
    /** Whether starting this world ran lines that had not run before. */
    readonly ranNewLines: boolean,
  ) {
    this.survey = surveyWorld(session, context.sources);
  }

  /** Whether the mods only add things: they patch nothing, and all their code outside prefab files has run. */
  get modsAreIdle(): boolean {
    const { hooks, sources, coverage, options } = this.context;
    if (options.depth === "thorough" || hooks.hooks.size > 0 || this.survey.patched.length > 0) return false;
    const files = sources.all.flatMap((source) => [...hitsOf(source, coverage)]);
    const isOwnPrefab = (file: string): boolean =>
      file.startsWith("scripts/prefabs/") && !options.game?.scripts.folder("prefabs")?.file(file.slice(16));
    const isSpent = ([file, hits]: (typeof files)[number]): boolean =>
      isOwnPrefab(file) || ![...hits.values()].includes(0);
    return this.survey.characters.length === 0 && files.every(isSpent);
  }

  /** Whether `--only` lets a stage run, or one thing in it. */
  wants(stage: Stage, name?: string): boolean {
    const { only } = this.context.options;
    const matches = (selector: string): boolean =>
      selector === stage ||
      (name === undefined ? selector.startsWith(`${stage}:`) : selector === `${stage}:${readable(name)}`);
    return only === undefined || only.some(matches);
  }

  /** Runs a task without recording what it shows. */
  attempt(task: Task & { exercise: Exercise }): Outcome {
    const during = readable(task.during);
    this.context.options.onProgress?.(`${describeSettings(this.session.settings)}: ${during}`);
    return this.session.run(task.exercise, during);
  }

  record(task: Task, outcome: Outcome): void {
    this.context.tally.record(task, this.session.settings, outcome);
  }

  /** Performs a task about the library, unless the mods had no part in it before and started no differently here. */
  performIfTelling(task: Task & { exercise: Exercise }): void {
    const { coverage, untouched } = this.context;
    const [name] = task.exercise;
    if (this.briefly && untouched.has(name) && !this.ranNewLines) return;
    const before = totalsOf(coverage).hits;
    this.perform(task);
    if (totalsOf(coverage).hits > before) untouched.delete(name);
    else if (!this.briefly) untouched.add(name);
  }

  perform(task: Task & { exercise: Exercise }): Outcome {
    const outcome = this.attempt(task);
    this.record(task, outcome);
    return outcome;
  }
}
