// The data that the search and its workers exchange.
import type { Knowledge } from "../read/index.ts";
import type { Finding, Gap, Omission, Settings, Stage } from "./report.ts";

/** Something that a player, an admin or the game does: a name in lua/check/moves, and its arguments. */
export type Move = [name: string, ...args: (string | number | boolean)[]];

/** A few moves in a new world. The same episode always has the same outcome. */
export interface Episode {
  settings: Settings;
  /** How the player comes in. The world is kept as it is after this. */
  opening: Move;
  moves: Move[];
  /** With a move and the one before it, this decides the move's own chance. */
  seed: number;
  stage: Stage;
  /** What it is about, as `--only STAGE:NAME` names it. */
  name?: string;
  /** The FILE:LINE of known errors that would otherwise hide what comes after them. */
  tolerated: string[];
}

/** One line of a scenario. A move plays out as several. */
export interface Step {
  code: string;
  /** The variable that takes its result. */
  binds?: string;
  uses: string[];
  /** What is going on, such as "equipping my_hat". */
  during: string;
  /**
   * Why a player might not do this: a thing lacks its set-up or its place, or is the second of its kind; a call is forced,
   * has made-up arguments or is an admin's.
   */
  doubt?: "bare" | "misplaced" | "second" | "forced" | "guessed" | "typed" | "rpc";
  /** For a step that skips time: how many seconds. */
  skips?: number;
}

/** A function of a mod, as the path of its file, a colon and its first line. */
export type FunctionId = string;

/** Moves that are worth playing. */
export interface Lead {
  moves: Move[];
  weight: number;
  /** Functions that the moves should call. */
  calls?: FunctionId[];
  /** Functions that these moves, or those that follow from them, may call. */
  hopes?: FunctionId[];
  /** For the first use of something that a mod adds: its worth, in the terms of a function that has not run. */
  novelty?: number;
  stage?: Stage;
  name?: string;
  needsScreen?: boolean;
  /** It calls a function of a logged crash by force, and is followed up as play is. */
  isAimed?: boolean;
  /** The log of a crash shows a sign of each of its moves. */
  isLogged?: boolean;
  /** It can be played on a server alone, but most of what it does is seen on a screen. */
  isShown?: boolean;
  /** It is what players do whatever the mods are. */
  isEveryday?: boolean;
  /** It would go the same way in any lane. */
  isOnce?: boolean;
  /** The moves stand alone, so those after a fault are worth playing without it. */
  isList?: boolean;
}

/** Forced calls wait until play has little left to offer. */
export const FORCED_WEIGHT = 0.18;

export function isForced({ moves }: { moves: Move[] }): boolean {
  return moves.some(([name]) => name.startsWith("force_"));
}

/** Whether nothing is played on from it, as after any forced call but one that a logged crash speaks for. */
export function isOnlyForced(lead: Lead): boolean {
  return isForced(lead) && !lead.isAimed;
}

/** A finding as first met, with the steps after the opening. */
export interface Trouble {
  finding: Finding;
  steps: Step[];
  /** It counts only if it comes again without the steps that are in doubt. */
  isTentative?: true;
}

/** The things that a word in a mod's code can stand for. */
export interface Cast {
  /** For the name of a prefab, a tag or a component: a prefab that is or has it. */
  prefabs: [word: string, prefab: string][];
  own: string[];
  characters: string[];
}

/** What an opening shows of the mods. */
export interface Survey {
  leads: Lead[];
  /** Each hook's wording, by the function that it is. */
  hooks: [FunctionId, string][];
  /** The things that the mods add, by stage. */
  things: [Stage, string][];
  presets: string[];
  /** The player's. */
  character?: string;
  knowledge?: Knowledge;
  cast?: Cast;
}

export interface Outcome {
  /** For each file of the mods: 2n for line n, and 2n + 1 for the function that begins there. */
  reached: [path: string, marks: number[]][];
  /** For files that this worker had not loaded before: each line, with the first line of its function. */
  files: [path: string, lines: [line: number, fn: number][]][];
  /** How many moves were played to their end; -1 if the opening was not. */
  played: number;
  troubles: Trouble[];
  /** The FILE:LINE of each error that ended the episode, and that a run can go on from. */
  obstacles: string[];
  /** The share of its time that went into slow first moves, whose world is kept once another episode shares them. */
  investment?: number;
  gaps: Gap[];
  omissions: Omission[];
  /** Why the episode could not do what it is for. */
  skipped?: string;
  /** The prefab of the thing that the last moves were about. */
  subject?: string;
  /** The functions of the mods that hang on it. */
  held?: FunctionId[];
  /** The same for subjects on which the same functions hang. */
  kin?: string;
  /** What could follow, with all of its moves. */
  leads: Lead[];
  survey?: Survey;
}

/** What reading the files shows. */
export interface Reading {
  findings: Finding[];
  /** The lines of the files that are in use but were never loaded. */
  unloaded: [path: string, lines: number[]][];
}

export type Job =
  | { kind: "play"; episode: Episode; learns?: boolean }
  | { kind: "confirm"; episode: Episode; trouble: Trouble; isHurried: boolean }
  | { kind: "read"; knowledge: Knowledge; linesRun: [path: string, lines: number[]][] };

/** A trouble that did not stand up is an omission or a gap, or nothing. */
export interface Verdict {
  finding?: Finding;
  omission?: Omission;
  gap?: Gap;
}

export interface Answers {
  play: Outcome;
  confirm: Verdict;
  read: Reading;
}

export type Answer<Asked extends Job> = Answers[Asked["kind"]];
