import { readable } from "../../files/index.ts";
import { Clients } from "../../sim/clients/clients.ts";
import type { Side } from "../../sim/side.ts";
import type { Cast, Survey } from "../episode.ts";
import { pathOf } from "../source/mod-sources.ts";
import { type Hook, hooksOn } from "./hooks.ts";
import { additionLeads } from "./leads/additions.ts";
import { everydayLeads, lobbyLeads } from "./leads/everyday.ts";
import { forcedLeads } from "./leads/forced.ts";
import { hookLeads } from "./leads/hooked.ts";
import { inputLeads } from "./leads/input.ts";
import { loggedLeads } from "./leads/logged.ts";
import { messageLeads } from "./leads/messages.ts";
import type { Sight } from "./leads/sight.ts";
import { LibraryIndex } from "./library-index.ts";
import { charactersOn, prefabsOfMods } from "./prefabs.ts";
import { entriesOf, fieldOf } from "./raw.ts";
import type { World } from "./world.ts";

/** The server, and then the remote client or the menu if there is one. */
export function sidesOf({ sim }: World): Side[] {
  const { remote, menus } = sim.service(Clients);
  return [sim.server, ...[...remote, ...menus].slice(0, 1).map(({ side }) => side)];
}

/** The mods' files that stand in for one of the library's. */
function replacedFiles({ context: { sources, game } }: World): Hook[] {
  const ofGame = game?.scripts.files();
  return sources.all.flatMap((source) =>
    source.luaFiles
      .filter((file) => file.startsWith("scripts/") && ofGame?.has(file.slice("scripts/".length)))
      .map((file) => {
        const module = file.slice("scripts/".length, -".lua".length);
        return { fn: `${pathOf({ source, file, line: 0 })}:0`, wording: `the replaced ${module}`, words: [module] };
      }),
  );
}

function castOf({ index, sides: [server], sources }: Sight): Cast {
  const own = [...prefabsOfMods(server, sources).keys()];
  const prefabs = [...index.carriers, ...own.map((name): [string, string] => [name, name])];
  return { prefabs, own, characters: charactersOn(server).all };
}

/** What the mods have put into a world, and the leads that follow from it. */
export function surveyWorld(world: World, isOpen: boolean, isFirstOfItsKind: boolean): Survey {
  if (!isOpen) return { leads: [], hooks: [], things: [], presets: [] };
  const { sources, brief } = world.context;
  const index = LibraryIndex.of(world.sim);
  const sides = sidesOf(world);
  const hooks = [
    ...sides.flatMap((side) => hooksOn(side, sources, (name) => index.names.has(name))),
    ...replacedFiles(world),
  ];
  const [[, player] = []] = entriesOf(world.sim.engine.global("AllPlayers"));
  const screen = world.settings.role === "host" ? sides[0] : sides[1];
  const sight: Sight = {
    brief,
    settings: world.settings,
    sources,
    index,
    sides,
    screen,
    hooks,
    hasPlayer: player !== undefined,
    isFirstOfItsKind,
  };
  const ofPlay = sight.hasPlayer
    ? [loggedLeads, additionLeads, hookLeads, messageLeads, everydayLeads, forcedLeads].flatMap((find) => find(sight))
    : lobbyLeads(sight);
  const leads = [...ofPlay, ...inputLeads(sight)];
  const named = leads.filter(
    ({ stage, name }) => name !== undefined && /^(prefabs|characters|recipes|rpc)$/.test(stage ?? ""),
  );
  return {
    leads,
    hooks: hooks.map(({ fn, wording }) => {
      const { file, line } = sources.placeOfFunction(fn) ?? {};
      return [fn, readable(`${wording} at ${file}:${line || 1}`)];
    }),
    things: named.map(({ stage = "prefabs", name = "" }) => [stage, name]),
    presets: [],
    cast: isFirstOfItsKind ? castOf(sight) : undefined,
    character: fieldOf(player, "prefab") as string | undefined,
  };
}
