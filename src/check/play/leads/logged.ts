// Leads that follow a logged crash: its things, and what its traceback says was being done.
import type { Lead, Move } from "../../episode.ts";
import type { Aim } from "../../options.ts";
import { isNeverSpawned } from "../library-index.ts";
import { charactersOn, prefabsOfMods } from "../prefabs.ts";
import type { Sight } from "./sight.ts";

const MOST_THINGS = 4;
const MOST_PAIRED = 8;
const WEIGHTS = { withItsWord: 1, pair: 0.45, anyRpc: 0.35 };
/** The game's scripts that stand for a kind of play, with the word that the moves have for it. */
const PLAY_IN_SCRIPTS: Record<string, string> = {
  scheduler: "task",
  actions: "action",
  bufferedaction: "action",
  componentactions: "action",
  playeractionpicker: "action",
  behaviourtree: "brain",
};

function isWorld(prefab: string): boolean {
  return isNeverSpawned(prefab) || prefab.endsWith("_network");
}

/** The crash's words, and the names of the scripts in its traceback. */
export function cluesOf(aim: Aim | undefined): string[] {
  const scripts = aim?.places.flatMap(({ path }) => /(\w+?)(_replica)?\.lua$/.exec(path)?.[1] ?? []) ?? [];
  return [...(aim?.words ?? []), ...scripts.map((name) => PLAY_IN_SCRIPTS[name] ?? name)];
}

export function loggedLeads({ brief: { aim }, index, sides: [server], sources }: Sight): Lead[] {
  if (aim === undefined) return [];
  const [own, { all: characters }] = [prefabsOfMods(server, sources), charactersOn(server)];
  const named = aim.words.filter((word) => (index.prefabs.has(word) || own.has(word)) && !isWorld(word));
  const things = named.filter((name) => !characters.includes(name)).slice(0, MOST_THINGS);
  // The first character is the one who plays.
  const others = named.filter((name) => characters.includes(name)).slice(1, 3);
  const firstMoves = [...things.map((name): Move => ["spawn", name]), ...others.map((name): Move => ["meet", name])];
  return firstMoves.map((move) => ({
    stage: own.has(String(move[1])) ? "prefabs" : "hooks",
    name: String(move[1]),
    moves: [move],
    weight: 1,
    isLogged: true,
  }));
}

/**
 * A string in the log may have come in a message, and have been passed on in a second. And any RPC is how some click
 * reaches the server, to set going what fails later.
 */
export function loggedMessages(leads: Lead[], { sources, brief: { aim } }: Sight): Lead[] {
  const single = leads.filter(({ moves }) => aim && moves.length === 1 && /^(rpc|console)$/.test(moves[0][0]));
  const takesWord = ({ calls = [] }: Lead): boolean =>
    calls.some((fn) =>
      sources.outlineOfFunction(fn)?.parameters.some((name) => typeof aim?.values?.[name] === "string"),
    );
  const worded = single.filter(takesWord);
  const paired = worded.filter(({ needsScreen }) => !needsScreen).slice(0, MOST_PAIRED);
  const pairs = paired.flatMap((first) =>
    paired.flatMap((second) => (first === second ? [] : { ...second, moves: [...first.moves, ...second.moves] })),
  );
  const others = single.filter((lead) => !worded.includes(lead) && lead.moves[0][0] === "rpc");
  return [
    ...worded.map((lead) => ({ ...lead, weight: WEIGHTS.withItsWord })),
    ...pairs.map((lead) => ({ ...lead, weight: WEIGHTS.pair })),
    ...others.map((lead) => ({ ...lead, weight: WEIGHTS.anyRpc })),
  ].map((lead) => ({ ...lead, isLogged: true }));
}
