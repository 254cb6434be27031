import { readFileSync } from "node:fs";
import { digest } from "../../disk-cache.ts";
import { sceneOf } from "../../engine/entities/scene.ts";
import { readable } from "../../files/index.ts";
import { packagePath } from "../../package-root.ts";
import {
  call,
  functionOrigin,
  hashString,
  LuaFunction,
  NONE,
  native,
  Random,
  type Results,
  Table,
  toBytes,
  truthy,
  type Value,
} from "../../vm/index.ts";
import type { FunctionId, Lead, Move, Outcome, Step } from "../episode.ts";
import { atlasHas } from "../source/file-checks.ts";
import { functionsNear } from "./callbacks.ts";
import { cluesOf } from "./leads/logged.ts";
import { charactersWith, isModsPrefab, needsSetUp, partnersOf } from "./prefabs.ts";
import { fieldOf, isIdentifier } from "./raw.ts";
import { Sequels } from "./sequels.ts";
import type { Venue } from "./venue.ts";

/** What a move found by looking, with no line of a mod running. */
export interface Remark {
  kind: string;
  message: string;
  /** A string that the mod is likely to write where the fault is. */
  literal?: string;
  fn?: FunctionId;
  steps: number;
  during: string;
}

/** What has come of an episode's moves so far, apart from the world itself. */
export interface Notes {
  played: Move[];
  remarks: Remark[];
  leads: Lead[];
  skipped?: string;
}

/** The files of lua/check that a world has loaded. A checkpoint keeps them, with who and what they are about. */
class Modules {
  readonly loaded = new Map<string, Value>();
}

/** What may be the name of a field in plain data. */
const FIELD = /^(?!(components|replica|entity|string|type|self|ismastersim|ipairs|insert)$)[a-z][a-z_]*$/;
const files = new Map<string, Buffer>();
let current: Player;

/** Whether a function keeps none of the library's at hand, to pass on what it does not deal with. */
function replacesOutright(fn: Value): boolean {
  const kept = fn instanceof LuaFunction ? fn.upvals.map(({ value }) => value) : [];
  return !kept.some(
    (value) => value instanceof LuaFunction && functionOrigin(value)?.source.includes("scripts/actions"),
  );
}

/** Plays the moves of one episode. Its `api` is what the files of lua/check know as `check`. */
export class Player {
  readonly notes: Notes;
  private readonly sequels: Sequels;
  private readonly random = new Random(0);
  private nextDoubt: Step["doubt"];

  constructor(
    private readonly world: Venue,
    private readonly seed: number,
    notes: Notes = { played: [], remarks: [], leads: [] },
  ) {
    this.notes = structuredClone(notes);
    this.sequels = new Sequels(world, this.notes, () => fieldOf(this.module("scene"), "player"));
    Object.assign(this.api, this.sequels.api);
  }

  /** A move makes the same choices wherever it follows the same move, so that episodes can be joined. */
  play(move: Move): void {
    const { played } = this.notes;
    const repeats = played.filter((each) => String(each) === String(move)).length;
    const luck = played.findLast(([name]) => name === "reseed");
    this.random.seed(hashString(String([this.seed, luck, played.at(-1), move, repeats])));
    played.push(move);
    this.sequels.forgetPlayer();
    this.call("moves", "move", ...move);
  }

  /** Fills `leads`. */
  lookAhead(firstGuid: number): Pick<Outcome, "subject" | "kin" | "held"> {
    this.sequels.forgetPlayer();
    const subject = this.call(
      "leads",
      "collect",
      firstGuid,
      this.notes.played.length === 0,
      this.notes.played.at(-1)?.[0],
    );
    const prefab = fieldOf(subject, "prefab");
    if (typeof prefab !== "string") return {};
    const held = [...new Set(this.sequels.functionsOf(subject))].sort();
    return { subject: prefab, kin: digest(held.join()), held };
  }

  private call(file: string, name: string, ...args: Value[]): Value {
    current = this;
    return this.world.attempt(() => call(fieldOf(this.module(file), name), ...args));
  }

  private module(file: string): Value {
    const { sim } = this.world;
    const { loaded } = sim.service(Modules);
    if (!loaded.has("")) {
      // A checkpoint keeps this table, and each episode has a player of its own.
      const forwarders = Object.keys(this.api).map((name) => [
        name,
        native((...args) => current.api[name](...args) ?? NONE),
      ]);
      loaded.set("", Table.record(Object.fromEntries(forwarders)));
    }
    if (!loaded.has(file)) {
      if (!files.has(file)) files.set(file, readFileSync(packagePath("lua", "check", `${file}.lua`)));
      loaded.set(
        file,
        call(sim.server.lua.load(files.get(file) as Buffer, `@check/${file}.lua`, sim.environment), loaded.get("")),
      );
    }
    return loaded.get(file);
  }

  private step(format: Value, values: Value[], more: Partial<Step> = {}): Results {
    const { script, sim } = this.world;
    const step = { ...script.word(String(format), values), ...(this.nextDoubt && { doubt: this.nextDoubt }), ...more };
    this.nextDoubt = undefined;
    return script.take(sim, step);
  }

  private remark(kind: string, message: string, more: Pick<Remark, "literal" | "fn">): undefined {
    const { steps, during } = this.world.script;
    this.notes.remarks.push({ kind, message: readable(message), steps: steps.length, during, ...more });
  }

  private readonly api: Record<string, (...args: Value[]) => Results> = {
    load: (file) => this.module(String(file)),
    step: (format, ...values) => this.step(format, values),
    bind: (name, format, ...values) => this.step(format, values, { binds: this.world.script.newName(String(name)) }),
    hasten: (inst, seconds) => {
      const skips = Number(seconds);
      return inst === "TheWorld"
        ? this.step("sim.run_tasks(TheWorld, %s)", [skips], { skips })
        : this.step("sim.run_tasks(%s, %s)", [inst, skips], { skips });
    },
    doing: (text) => {
      this.world.script.during = readable(String(text));
    },
    mark: (doubt) => {
      (this.world.script.steps.at(-1) as Step).doubt = doubt as Step["doubt"];
    },
    mark_next: (doubt) => {
      this.nextDoubt = doubt as Step["doubt"];
    },
    skip: (why) => {
      this.notes.skipped = String(why);
    },
    random: (count) => Math.max(1, Math.ceil(this.random.next() * Number(count))),
    next_guid: () => sceneOf(this.world.sim.engine).nextGuid,
    has_name: (inst) => this.world.script.nameOf(inst) !== undefined,
    has_code: () => this.world.context.sources.hasCode,
    has_caves: () => this.world.sim.caves !== undefined,
    is_mods_prefab: (prefab) => isModsPrefab(this.world, String(prefab)),
    needs_set_up: (prefab, isTransient) => needsSetUp(this.world, String(prefab), truthy(isTransient)),
    characters_with: (tag) => Table.list(charactersWith(this.world, String(tag))),
    partners: (inst, _component, ...defaults) =>
      Table.list([...partnersOf(this.world, this.sequels.functionsOf(inst), this.random), ...defaults]),
    clues: () => Table.list(cluesOf(this.world.context.brief.aim).map(toBytes)),
    logged_value: (name) => {
      const { values = {} } = this.world.context.brief.aim ?? {};
      if (!Object.hasOwn(values, String(name))) return undefined;
      const value = values[String(name)] ?? undefined;
      return Table.record(
        typeof value === "object" ? value : { plain: typeof value === "string" ? toBytes(value) : value },
      );
    },
    strings_of: (fn) => Table.list(this.world.context.sources.outlineOfFunction(String(fn))?.strings ?? []),
    names_of: (fn) => Table.list(this.world.context.sources.outlineOfFunction(String(fn))?.names ?? []),
    fields_of: (fn) => {
      const names = this.world.context.sources.outlineOfFunction(String(fn))?.names ?? [];
      return Table.list(names.filter((name) => isIdentifier(name) && FIELD.test(name)));
    },
    parameters_of: (fn) => Table.list(this.world.context.sources.outlineOfFunction(String(fn))?.parameters ?? []),
    functions_near: (widget) => Table.list(functionsNear(this.world.context.sources, widget)),
    remark: (kind, message, literal) =>
      this.remark(String(kind), String(message), { literal: literal as string | undefined }),
    expect_in_atlas: (path, image) => {
      const atlas = this.world.sim.engine.files.find(String(path));
      if (!atlas?.mod || atlasHas(atlas.file, String(image))) return;
      const file = atlas.path.slice(atlas.mod.root.length);
      this.remark("missing-atlas-entry", `the atlas ${file} has no image ${image}`, { literal: file });
    },
    action_failed: (id, value) => {
      const fn = this.world.context.sources.idOf(value);
      const message = `ACTIONS.${id}.fn is replaced outright, and an action that works without the mod now fails`;
      if (fn !== undefined && replacesOutright(value)) this.remark("broken-action", message, { fn });
    },
  };
}
