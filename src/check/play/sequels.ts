import { sceneOf } from "../../engine/entities/scene.ts";
import { call, functionAtLevel, type Results, Table, truthy, type Value, withMisses } from "../../vm/index.ts";
import { FORCED_WEIGHT, type FunctionId, type Lead, type Move } from "../episode.ts";
import { type Callback, callbacksOf, functionsIn, keysWorthTrying, pendingOn } from "./callbacks.ts";
import { componentActionsOf } from "./hooks.ts";
import { entriesOf, fieldOf, stringsOf } from "./raw.ts";
import type { Venue } from "./venue.ts";

const NOVELTY = 0.7;
const KEY_WEIGHT = 0.6;

function moveFrom(list: Value): Move {
  return entriesOf(list).map(([, value]) => value) as Move;
}

/** Makes the leads that follow from an episode. Its `api` is part of what the files of lua/check know as `check`. */
export class Sequels {
  /** The functions on the player. */
  private everywhere: Set<FunctionId> | undefined;

  constructor(
    private readonly world: Venue,
    private readonly notes: { played: Move[]; leads: Lead[] },
    private readonly player: () => Value,
  ) {}

  /** Call when a move may have changed who plays. */
  forgetPlayer(): void {
    this.everywhere = undefined;
  }

  private follow(move: Move, weight: number, calls: FunctionId[], more: Partial<Lead> = {}): undefined {
    this.notes.leads.push({ moves: [...this.notes.played, move], weight, calls: [...new Set(calls)], ...more });
  }

  private callbacksOf(inst: Value): Callback[] {
    const { context, sim } = this.world;
    const offering = componentActionsOf(sim.server, inst).map((fn): Callback => ({ fn, word: "action" }));
    return [...callbacksOf(context.sources, inst), ...offering];
  }

  functionsOf(...insts: Value[]): FunctionId[] {
    return insts.flatMap((inst) => this.callbacksOf(inst).map(({ fn }) => fn));
  }

  /** Whether the mods have given a thing more than they give to every entity. */
  private isSpecial(inst: Value): boolean {
    const everywhere = this.everywhere ?? new Set(this.functionsOf(this.player()));
    this.everywhere = everywhere;
    return fieldOf(inst, "userid") !== undefined || this.functionsOf(inst).some((fn) => !everywhere.has(fn));
  }

  readonly api: Record<string, (...args: Value[]) => Results> = {
    is_special: (inst) => this.isSpecial(inst),
    pending_since: (firstGuid) => {
      const { sim, context } = this.world;
      const made = [...sceneOf(sim.engine).entities.values()].filter(({ guid }) => guid >= Number(firstGuid));
      return Table.list(made.flatMap(({ script }) => pendingOn(context.sources, script)));
    },
    callbacks_of: (...insts) => {
      const byWord = new Table();
      for (const { fn, word } of insts.flatMap((inst) => this.callbacksOf(inst))) {
        for (const key of [word, "all"]) {
          if (byWord.get(key) === undefined) byWord.set(key, new Table());
          (byWord.get(key) as Table).push(fn);
        }
      }
      return byWord;
    },
    next: (move, weight, fns, needsScreen, isNovel, isShown) =>
      this.follow(moveFrom(move), Number(weight), stringsOf(fns), {
        needsScreen: truthy(needsScreen),
        novelty: truthy(isNovel) ? NOVELTY : 0,
        isShown: truthy(isShown),
      }),
    next_as_logged: (list) => {
      const move = moveFrom(list);
      const isRepeat = this.notes.played.some(([name]) => name === move[0]);
      return isRepeat ? undefined : this.follow(move, 1, [], { isLogged: true });
    },
    instead: (move, action, subject, other, isLogged) => {
      const calls = functionsIn(this.world.context.sources, action, 1);
      const hopes = this.functionsOf(subject, other);
      const [before, last] = [this.notes.played.slice(0, -1), moveFrom(move)];
      const isOfMods = calls.length > 0 || this.isSpecial(subject) || this.isSpecial(other);
      const weight = (isOfMods ? 2 : 0.7) * (last.includes("LOOKAT") ? 0.4 : 1);
      const isThrown = last.includes("ground") && !last.includes("DEPLOY");
      const moves = [...before, ...(isThrown ? [["surround"] as Move] : []), last];
      this.notes.leads.push({ moves, weight, calls, hopes, novelty: isOfMods ? NOVELTY : 0 });
      const { words = [] } = this.world.context.brief.aim ?? {};
      const signs = last.filter((part) => words.includes(String(part))).length;
      if (truthy(isLogged)) this.notes.leads.push({ moves, weight: (1 + 2 * signs) / 2, isLogged: true });
    },
    try_keys: (move, word, body) => {
      const { sources } = this.world.context;
      const tables = new Set<Table>();
      const note = (table: Table, key: Value): unknown =>
        key === word && sources.idOf(functionAtLevel(1)) !== undefined && tables.add(table);
      withMisses(note, () => call(body));
      const before = this.notes.played.slice(0, -1);
      for (const [key, calls] of keysWorthTrying(sources, [...tables]))
        this.notes.leads.push({ moves: [...before, [...moveFrom(move), key]], weight: KEY_WEIGHT, calls });
      return undefined;
    },
    force_next: (who, inst) => {
      const byForce = new Map<string, Lead>();
      for (const { fn, force } of callbacksOf(this.world.context.sources, inst)) {
        if (force === undefined) continue;
        const move: Move = [`force_${force[0]}`, String(who), force[1], ...(force[0] === "call" ? [fn] : [])];
        const lead = byForce.get(String(move)) ?? {
          moves: [...this.notes.played, move],
          weight: FORCED_WEIGHT,
          stage: "hooks",
        };
        byForce.set(String(move), { ...lead, calls: [...(lead.calls ?? []), fn] });
      }
      this.notes.leads.push(...byForce.values());
      return undefined;
    },
  };
}
