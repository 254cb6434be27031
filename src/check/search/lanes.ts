// The worlds that a search plays in, and how the player comes into each.
import type { WorldOrigin } from "../../sim/context.ts";
import { runsOn } from "../../sim/mods/info.ts";
import { modSetups } from "../../sim/mods/options.ts";
import { ownWorldsOf } from "../../sim/worldgen/generate.ts";
import type { Random } from "../../vm/index.ts";
import type { Move } from "../episode.ts";
import { isWanted } from "../options.ts";
import type { Context } from "../play/context.ts";
import type { Settings } from "../report.ts";
import { type OptionChoices, planOptions, someOptions } from "./option-plan.ts";

/** A world and an opening, which many episodes share. */
export interface Lane {
  settings: Settings;
  opening: Move;
  /** Its part of the budget. A variant has none: variants take turns, and share one part. */
  share?: number;
  hasScreen: boolean;
  /** Whether a player is in the world, so that the leads of other lanes can be played here. */
  hasPlayer: boolean;
  /** The mods bring a world or a game mode of their own, and this is another. Their things are not met here. */
  isForeign?: boolean;
}

type Seat = "server" | "client" | "admin" | "controller" | "host";

const FIRST_OPTION_WORLDS = 4;
const MIXED_OPTION_WORLDS = 4;
const LANGUAGE_WORDS = [
  "LanguageTranslator",
  "GetLocaleCode",
  "GetLanguage",
  "CurrentLocale",
  "ServerLanguage",
  "LoadPOFile",
  "GetLocale",
];
const SHARD_WORDS = ["ShardModRPC", "SendModRPCToShard", "TheShard", "ismastershard", "migrat"];
const WORLDGEN_WORDS = ["AddRoom", "AddTask", "AddLevel"];
const NETWORK_WORDS = ["net_", "AddNetwork", "AddReplicableComponent", "AddTag"];
const SIDE_WORDS = ["TheNet", "TheShard", "TheWorld", "ThePlayer"];
const EVENTS =
  `winters_feast hallowed_nights crow_carnival year_of_the_gobbler year_of_the_varg year_of_the_pig year_of_the_carrat
  year_of_the_beefalo year_of_the_catcoon year_of_the_bunnyman year_of_the_dragonfly`.split(/\s+/);

const worldKeys = new WeakMap<Settings, string>();

/** The same for the lanes that share a boot. */
export function worldOf({ settings }: Lane): string {
  if (!worldKeys.has(settings)) worldKeys.set(settings, JSON.stringify(settings));
  return worldKeys.get(settings) as string;
}

function joining(settings: Settings, seat: Seat, character: string, share?: number): Lane {
  return { settings, opening: ["join", seat, character], share, hasScreen: seat !== "server", hasPlayer: true };
}

/** The world or the game mode that the mods are made for, unless the user has chosen one. */
function ownRules({ brief, sources, game, mods }: Context, gameModes: string[]): WorldOrigin {
  const { preset, gameMode, save, generate, caves } = brief.rules ?? {};
  if (!game || brief.world || preset || gameMode || save || generate || caves) return {};
  if (gameModes.length > 0) return { gameMode: gameModes[0] };
  const setups = modSetups({ mods, config: brief.config, modoverrides: brief.modoverrides });
  const [world] = sources.mention("AddLocation") ? ownWorldsOf({ game, mods: setups }) : [];
  return world === undefined ? {} : { preset: world };
}

class Plan {
  /** The usual world, and the one that most of the search is in. */
  private readonly forest: Settings;
  private readonly home: Settings;
  private readonly isForClients: boolean;
  private readonly isForServers: boolean;
  private readonly clientSeat: Seat;

  constructor(
    private readonly context: Context,
    private readonly own: WorldOrigin = {},
  ) {
    const { brief, sources } = context;
    this.forest = {
      world: brief.world ?? "forest",
      role: brief.role ?? "dedicated",
      config: brief.config ?? {},
      ...brief.rules,
    };
    this.home = { ...this.forest, ...own };
    this.isForClients = sources.all.some(({ mod }) => runsOn(mod, "client"));
    this.isForServers = sources.all.length === 0 || sources.all.some(({ mod }) => runsOn(mod, "dedicated"));
    this.clientSeat = sources.mention("admin", "Admin") ? "admin" : "client";
  }

  /** Whether the world is the user's choice, and too large to have several of. */
  private get isWhole(): boolean {
    return Boolean(this.forest.save || this.forest.generate || this.forest.caves);
  }

  /** True of a mod that only changes figures. A host then shows in one boot what a server and a client would in two. */
  private get isAlikeOnEverySide(): boolean {
    const { sources } = this.context;
    return this.isForServers && this.isForClients && !sources.hasCode && !sources.mention(...SIDE_WORDS);
  }

  private inCave(seat: Seat, character: string, share?: number): Lane {
    const { preset, ...settings } = this.home;
    const lane = joining({ ...settings, ...(!this.own.preset && { preset }), world: "cave" }, seat, character, share);
    return { ...lane, isForeign: this.own.preset !== undefined };
  }

  /** A mod's own character plays at home, and Wilson elsewhere, so that its things meet both. */
  base(): Lane[] {
    const { home, isForServers, context } = this;
    const { world, role } = context.brief;
    // A mod that clients do not load can still upset them, with a prefab or a net variable that they lack.
    const needsClient = this.isForClients || context.sources.mention(...NETWORK_WORDS);
    const hasMore = !this.isWhole && context.brief.depth !== "quick";
    const plainSeat = isForServers ? "server" : this.clientSeat;
    if (role === "host") return [joining(home, "host", "own", 1)];
    const onTheSide = this.onTheSideOfTheCrash();
    if (onTheSide.length > 0) return onTheSide;
    if (hasMore && !role && !world && this.isAlikeOnEverySide)
      return [joining({ ...home, role: "host" }, "host", "own", 3), this.inCave("server", "wilson", 1.2)];
    const lanes = [
      isForServers && joining(home, "server", "own", 3),
      hasMore &&
        context.sources.hasCode &&
        !role &&
        world !== "cave" &&
        joining({ ...home, role: "host" }, "host", "wilson", this.isForClients ? 1.5 : 0.5),
      needsClient && !home.save && joining(home, this.clientSeat, "own", this.isForClients ? 3 : 1),
      hasMore && !world && this.inCave(plainSeat, "wilson", this.own.preset ? 0.5 : 1.2),
      hasMore &&
        Object.keys(this.own).length > 0 && { ...joining(this.forest, plainSeat, "wilson", 1), isForeign: true },
    ];
    return lanes.filter((lane) => lane !== false);
  }

  /** A log says whether a server or a client crashed, and seldom in which world. */
  private onTheSideOfTheCrash(): Lane[] {
    const { home, clientSeat, isForClients, isForServers, context } = this;
    const { aim, world } = context.brief;
    const seat = aim?.side === "server" ? "server" : clientSeat;
    if (!aim?.side || !(seat === "server" ? isForServers : isForClients)) return [];
    const lanes = [
      ...(aim.side === "lobby"
        ? this.waiting().map((lane, at) => ({ ...lane, share: at > 0 && isForServers ? 0.7 : 3 }))
        : []),
      joining(home, seat, "own", aim.side === "lobby" ? 2 : 5),
      Object.keys(this.own).length > 0 && { ...joining(this.forest, seat, "own", 2), isForeign: true },
      seat === "server" && isForClients && joining(home, clientSeat, "own", 0.7),
      !world && this.inCave(seat, "own", 0.7),
    ];
    return lanes.filter((lane) => lane !== false);
  }

  /** A host is server and screen in one boot. */
  variant(change: Partial<Settings>): Lane {
    const { role, world, aim } = this.context.brief;
    const isOnServer = this.isForServers && (aim?.side ?? "server") === "server";
    const isHost =
      role === "host" || (!role && world !== "cave" && this.isForClients && !change.caves && change.world !== "cave");
    const seat = isHost ? "host" : isOnServer ? "server" : this.clientSeat;
    return joining({ ...this.home, role: isHost ? "host" : "dedicated", ...change }, seat, "own");
  }

  /** The lobby and the main menu, where a client has no player. */
  private waiting(): Lane[] {
    const { sources, game } = this.context;
    const has = (file: string): boolean => sources.all.some(({ files }) => files.has(file));
    const hasMenuCode =
      has("modservercreationmain.lua") || has("modworldgenmain.lua") || (sources.hasCode && !this.isForServers);
    const at = (settings: Settings, opening: string): Lane => ({
      settings,
      opening: [opening],
      hasScreen: true,
      hasPlayer: false,
    });
    const lanes = [
      sources.hasCode && this.isForClients && at(this.home, "enter_lobby"),
      hasMenuCode && at({ ...this.forest, workshop: true }, "enter_menu"),
    ];
    return game ? lanes.filter((lane) => lane !== false) : [];
  }

  seats(): Lane[] {
    const { home, context } = this;
    const { brief, sources, game } = context;
    if (!game || this.isWhole || home.role === "host" || !(isWanted(brief, "join") || isWanted(brief, "client")))
      return [];
    const isPlayed = sources.hasCode && this.isForClients;
    const lanes = [
      ...(brief.aim?.side === "lobby" && this.isForClients ? [] : this.waiting()),
      isPlayed && sources.mention("Controller") && joining(home, "controller", "wilson"),
      isPlayed && this.clientSeat === "admin" && joining(home, "client", "wilson"),
    ];
    return lanes.filter((lane) => lane !== false);
  }

  generations(): Lane[] {
    const { sources, game, brief } = this.context;
    const isTouched =
      sources.all.some(({ files }) => files.has("modworldgenmain.lua")) && sources.mention(...WORLDGEN_WORDS);
    const worlds = game && isTouched ? (brief.world ? [brief.world] : (["forest", "cave"] as const)) : [];
    return (this.own.preset ? ["forest" as const] : worlds).map((world) => ({
      settings: { ...this.home, world, generate: true },
      opening: ["generate"],
      hasScreen: false,
      hasPlayer: false,
    }));
  }

  rules(gameModes: string[]): Lane[] {
    const { sources, game, brief } = this.context;
    const events = sources.mention("SpecialEvent", "SPECIAL_EVENT")
      ? EVENTS.filter((name) => sources.mention(name.toUpperCase()))
      : [];
    const changes: Partial<Settings>[] = [
      ...gameModes.filter((name) => name !== this.own.gameMode).map((gameMode) => ({ gameMode })),
      ...(sources.mention(...LANGUAGE_WORDS) ? ["zh", "de", "ru"] : []).map((language) => ({ language })),
      ...events.slice(0, 3).map((specialevent) => ({ overrides: { ...brief.rules?.overrides, specialevent } })),
      ...(sources.mention("PVP") ? [{ pvp: true }] : []),
      ...(!brief.world && !this.own.preset && brief.role !== "host" && sources.mention(...SHARD_WORDS)
        ? [{ caves: true }]
        : []),
    ];
    const isFree = (change: Partial<Settings>): boolean =>
      Object.keys(change).every((key) => key === "overrides" || !Object.hasOwn(brief.rules ?? {}, key));
    const belowGround =
      this.isForClients &&
      this.isForServers &&
      !brief.world &&
      brief.role !== "host" &&
      sources.mention("cave", "TheWorld");
    const inCave = belowGround ? [this.inCave(this.clientSeat, "own")] : [];
    return game ? [...changes.filter(isFree).map((change) => this.variant(change)), ...inCave] : [];
  }

  options(choices: OptionChoices[], random: Random): Lane[] {
    const first = planOptions(choices, FIRST_OPTION_WORLDS);
    const mixed = Array.from({ length: choices.length > 1 ? MIXED_OPTION_WORLDS : 0 }, () =>
      someOptions(choices, random),
    );
    const configs = [...first, ...mixed, ...planOptions(choices, Infinity)].filter(
      (config) => Object.keys(config).length > 0,
    );
    const distinct = new Map(configs.map((config) => [JSON.stringify(config), config]));
    return [...distinct.values()].map((chosen, at) => {
      const config = { ...this.forest.config, ...chosen };
      // The first changes the most, and is worth the second boot of a remote client.
      const isRemote = at === 0 && this.isForClients && this.home.role !== "host" && choices.length > 1;
      return isRemote ? joining({ ...this.home, config }, this.clientSeat, "own") : this.variant({ config });
    });
  }

  all(choices: OptionChoices[], gameModes: string[], random: Random): Lane[] {
    const { brief } = this.context;
    if (brief.only?.every((part) => /^(files|read|load)/.test(part))) {
      const worlds = new Map(this.base().map(({ settings }) => [JSON.stringify(settings), settings]));
      const booted = [...worlds.values()].map(
        (settings): Lane => ({ settings, opening: ["boot"], share: 1, hasScreen: false, hasPlayer: false }),
      );
      return isWanted(brief, "load")
        ? booted
        : isWanted(brief, "read")
          ? this.base()
              .filter(({ hasScreen }) => hasScreen)
              .concat(booted)
              .slice(0, 2)
          : [];
    }
    if (brief.only || brief.depth === "quick" || this.isWhole)
      return [...this.base(), ...(brief.depth === "quick" ? [] : this.seats())];
    const seats = this.seats();
    const waiting = seats.filter(({ hasPlayer }) => !hasPlayer).map((lane) => [lane]);
    const playing = seats.filter(({ hasPlayer }) => hasPlayer);
    const kinds = [this.options(choices, random), ...waiting, this.rules(gameModes), playing, this.generations()];
    // One of each kind in turn, since the budget may not reach the last.
    const turns = kinds.flatMap((lanes) => lanes.map((lane, turn) => ({ lane, turn }))).sort((a, b) => a.turn - b.turn);
    return [...this.base(), ...turns.map(({ lane }) => lane)];
  }
}

/** The base lanes, and then the variants in the order in which to try them. */
export function planLanes(context: Context, choices: OptionChoices[], gameModes: string[], random: Random): Lane[] {
  return new Plan(context, ownRules(context, gameModes)).all(choices, gameModes, random);
}

/** The lanes of a preset that a mod adds: a flat world of its kind, and its lobby. */
export function presetLanes(context: Context, preset: string): Lane[] {
  const lane = new Plan(context).variant({ preset });
  return [
    lane,
    {
      settings: { ...lane.settings, role: "dedicated", generate: true },
      opening: ["generate"],
      hasScreen: false,
      hasPlayer: false,
    },
  ];
}

/** A lane with these options, besides the user's. */
export function optionLane(context: Context, config: Settings["config"]): Lane {
  return new Plan(context, ownRules(context, [])).variant({ config: { ...context.brief.config, ...config } });
}
