// Leads to the mods' keys, controls and screens.
import { Input } from "../../../engine/screen/input.ts";
import type { Side } from "../../../sim/side.ts";
import type { FunctionId, Lead, Move } from "../../episode.ts";
import { entriesOf, fieldOf, namedEntriesOf } from "../raw.ts";
import { functionsNaming, type Sight } from "./sight.ts";

/** The screens of `sim.open`, each with the modules that it brings up. */
const SCREENS: Record<string, RegExp> = {
  crafting: /craft|ingredient|recipe/,
  map: /map/,
  players: /playerstatus|playerbadge|playerlist/,
  self: /playerinfo|skilltree|avatar/,
  cookbook: /cookbook/,
  plants: /plant/,
  scrapbook: /scrapbook/,
  chat: /chat|textedit/,
  console: /console|textedit/,
  pause: /pause/,
  options: /options/,
};
const COMMON_KEY = /^KEY_([A-Z1]|F\d|TAB|SPACE|ENTER|ESCAPE)$/;
const MODIFIERS = ["KEY_LCTRL", "KEY_LSHIFT", "KEY_LALT"];
const MOST_POLLED_KEYS = 4;
const ASKS_FOR_MODIFIER = /^(IsKeyDown|CONTROL_FORCE_\w+)$/;
const ASKS_FOR_OWNERSHIP = /^(Check\w*Ownership\w*|GetOwnedItemCount|GetSkinsList|GetSkinOptions)$/;
const COMMON_CONTROLS = ["ACTION", "ATTACK", "INSPECT", "CANCEL", "ACCEPT", "SCROLLFWD", "ROTATE_LEFT", "INV_1"].map(
  (name) => `CONTROL_${name}`,
);

/** The mods' handlers at one of TheInput's processors, by what they wait for. */
function handlersAt(screen: Side, { sources }: Sight, processor: string): [event: unknown, fn: FunctionId][] {
  return entriesOf(screen.engine.global("TheInput", processor, "events")).flatMap(([event, handlers]) =>
    entriesOf(handlers).flatMap(([handler]): [unknown, FunctionId][] => {
      const fn = sources.idOf(fieldOf(handler, "fn"));
      return fn ? [[event, fn]] : [];
    }),
  );
}

function constantsOn(screen: Side, prefix: string): [name: string, code: number][] {
  return namedEntriesOf(screen.lua.globals)
    .filter(
      (entry): entry is [string, number] => entry[0].startsWith(prefix) && typeof entry[1] === "number" && entry[1] > 0,
    )
    .sort(([a], [b]) => (a < b ? -1 : 1));
}

function namedByMods({ sources }: Sight, prefix: string): Set<string> {
  const files = sources.all.flatMap((source) => source.luaFiles.map((file) => ({ source, file })));
  const functions = files.flatMap(({ source, file }) =>
    source.text(file).includes(prefix) && file !== "modinfo.lua" ? source.outline(file).functions : [],
  );
  return new Set(functions.flatMap(({ names }) => names.filter((name) => name.startsWith(prefix))));
}

function keyLeads(screen: Side, sight: Sight): Lead[] {
  const { sources } = sight;
  const constants = constantsOn(screen, "KEY_");
  const named = namedByMods(sight, "KEY_");
  const bound = ["onkeydown", "onkeyup"].flatMap((processor) => handlersAt(screen, sight, processor));
  const general = handlersAt(screen, sight, "onkey").map(([, fn]) => fn);
  const modifiers = MODIFIERS.filter((name) => named.has(name) || named.has(name.replace("_L", "_")));
  const leadsFor = (key: string | number, weight: number, about: Pick<Lead, "calls" | "hopes">): Lead[] =>
    [[key], ...modifiers.map((modifier) => [modifier, key])].map((keys, at) => ({
      moves: [["key", ...keys]],
      weight: at === 0 ? weight : weight / 2,
      ...about,
    }));
  const ofBound = bound.flatMap(([code, fn]): Lead[] => {
    const key = constants.find(([, value]) => value === code)?.[0] ?? code;
    return typeof code === "number" && code > 0
      ? [
          ...leadsFor(key as string | number, 2, { calls: [fn], hopes: sources.familyOf(fn) }),
          { moves: [["key_amid", key as string | number]], weight: 1.2, calls: [fn], hopes: sources.familyOf(fn) },
        ]
      : [];
  });
  const hearsAll = general.length > 0 || sources.mention("OnRawKey");
  const loose = constants
    .filter(([name]) => (hearsAll && COMMON_KEY.test(name)) || named.has(name))
    .map(([name]) => name);
  const hopes = general.flatMap((fn) => sources.familyOf(fn));
  return [...ofBound, ...loose.flatMap((key) => leadsFor(key, named.has(key) ? 1.2 : 0.6, { hopes }))];
}

function controlLeads(screen: Side, sight: Sight): Lead[] {
  const hopes = ["oncontrol", "onmousebutton"].flatMap((processor) =>
    handlersAt(screen, sight, processor).map(([, fn]) => fn),
  );
  const named = namedByMods(sight, "CONTROL_");
  const isHeard = hopes.length > 0 || sight.sources.mention("OnControl");
  const controls = constantsOn(screen, "CONTROL_").filter(
    ([name]) => named.has(name) || (isHeard && COMMON_CONTROLS.includes(name)),
  );
  return controls.map(([name]) => ({ moves: [["control", name]], weight: 0.8, hopes }));
}

/** Each key alone, and then with all the modifiers, since a further key is often asked about only once one is down. */
function modifiedClickLeads(screen: Side, sight: Sight): Lead[] {
  const hopes = sight.hasPlayer ? functionsNaming(sight, ASKS_FOR_MODIFIER) : [];
  if (hopes.length === 0) return [];
  const { polledKeys } = screen.engine.service(Input);
  const polled = constantsOn(screen, "KEY_")
    .flatMap(([name, code]) => (polledKeys.has(code) && !/SHIFT|CTRL|ALT/.test(name) ? [name] : []))
    .slice(0, MOST_POLLED_KEYS);
  const sets = [...[...polled, ...MODIFIERS].map((key) => [key]), [...polled.slice(0, 1), ...MODIFIERS]];
  return sets.map((keys) => ({ moves: [["click_with", ...keys]], weight: 1.5, hopes }));
}

function skinLeads(sight: Sight): Lead[] {
  const hopes = sight.hasPlayer ? functionsNaming(sight, ASKS_FOR_OWNERSHIP) : [];
  const uses: Move[][] = [
    [["open_screen", "crafting"]],
    [["point_at_pins"]],
    [["spawn", "spear"], ["act", "wielded", "reskin_tool", "CASTSPELL"], ["equip"]],
  ];
  return (hopes.length > 0 ? uses : []).map((moves) => ({ moves: [["own_skins"], ...moves], weight: 1.5, hopes }));
}

function screenLeads({ hooks, sources, settings, hasPlayer }: Sight): Lead[] {
  const hookedIn = (pattern: RegExp): FunctionId[] =>
    hooks.flatMap(({ fn, words: [module = ""] }) =>
      /^(widgets|screens)\//.test(module) && pattern.test(module) ? [fn] : [],
    );
  const lead = (pattern: RegExp, weight: number, ...moves: Move[]): Lead => {
    const calls = hookedIn(pattern);
    return { moves, weight: calls.length > 0 ? 2 : weight, calls, hopes: calls.flatMap((fn) => sources.familyOf(fn)) };
  };
  const ofOptions = [false, true].map((enabled) =>
    lead(/options/, 0, ["use_controller", !enabled], ["open_options"], ["use_controller", enabled]),
  );
  if (hasPlayer)
    return [
      ...Object.entries(SCREENS).map(([name, pattern]) =>
        lead(pattern, /^(crafting|map|players)$/.test(name) ? 2 : sources.hasCode ? 0.4 : 0, ["open_screen", name]),
      ),
      ...ofOptions,
    ];
  if (!settings.workshop) return [lead(/lobby|characterselect|loadout/, 4, ["choose", "own"])];
  return [
    lead(/server|world|mods|preset/, hasWorldFiles(sources.all) ? 20 : 1, ["create_server"]),
    lead(/mod/, 0.5, ["configure"]),
    lead(/options/, 0, ["open_options"]),
  ];
}

function hasWorldFiles(sources: Sight["sources"]["all"]): boolean {
  return sources.some(({ files }) => files.has("modservercreationmain.lua") || files.has("modworldgenmain.lua"));
}

export function inputLeads(sight: Sight): Lead[] {
  const { screen } = sight;
  if (screen?.library.name !== "game") return [];
  const leads = [
    ...[keyLeads, controlLeads, modifiedClickLeads].flatMap((find) => find(screen, sight)),
    ...[screenLeads, skinLeads].flatMap((find) => find(sight)),
  ];
  return leads.filter(({ weight }) => weight > 0).map((lead) => ({ ...lead, stage: "client", needsScreen: true }));
}
