// Leads to the mods' RPCs and commands.
import type { Outline } from "../../../sim/outline/outline.ts";
import { Table, type Value } from "../../../vm/index.ts";
import { FORCED_WEIGHT, type FunctionId, type Lead, type Move } from "../../episode.ts";
import { functionsIn } from "../callbacks.ts";
import { entriesOf, fieldOf, namedEntriesOf } from "../raw.ts";
import { loggedMessages } from "./logged.ts";
import type { Sight } from "./sight.ts";

const GUESSES = 3;

function handlersOf({ sides: [{ engine }], sources }: Sight, prefix: string): [string, string, FunctionId][] {
  return namedEntriesOf(engine.global(`${prefix}MOD_RPC`)).flatMap(([namespace, names]) =>
    namedEntriesOf(names).flatMap(([name, rpc]): [string, string, FunctionId][] => {
      const handlers = entriesOf(fieldOf(engine.global(`${prefix}MOD_RPC_HANDLERS`), namespace));
      const fn = sources.idOf(handlers.find(([id]) => id === fieldOf(rpc, "id"))?.[1]);
      return fn === undefined ? [] : [[namespace, name, fn]];
    }),
  );
}

/** The same move again guesses anew. */
function guessed(move: Move, about: Omit<Lead, "moves">): Lead[] {
  return Array.from({ length: GUESSES }, (_, at) => ({
    ...about,
    moves: Array(at + 1).fill(move),
    weight: about.weight / (1 + at),
  }));
}

function rpcLeads(sight: Sight): Lead[] {
  const about = (namespace: string, name: string, fn: FunctionId): Omit<Lead, "moves" | "weight"> => {
    return { stage: "rpc", name: `${namespace}.${name}`, calls: [fn], hopes: sight.sources.familyOf(fn) };
  };
  const toServer = handlersOf(sight, "").flatMap(([namespace, name, fn]): Lead[] => [
    ...guessed(["rpc", namespace, name, fn], { weight: 1.2, ...about(namespace, name, fn) }),
    { moves: [["abuse_rpc", namespace, name]], weight: 1, ...about(namespace, name, fn) },
  ]);
  const fromServer = (["Client", "Shard"] as const).flatMap((to) =>
    handlersOf(sight, `${to.toUpperCase()}_`).map(([namespace, name, fn]): Lead => {
      const moves: Move[] = [["force_rpc", to, namespace, name, fn]];
      return { moves, weight: 2 * FORCED_WEIGHT, needsScreen: to === "Client", ...about(namespace, name, fn) };
    }),
  );
  return [...toServer, ...fromServer];
}

function commandLeads({ hooks, sources }: Sight): Lead[] {
  return hooks.flatMap(({ fn, words: [word = ""], wording }): Lead[] => {
    const about = { stage: "rpc" as const, weight: 1.2, calls: [fn], hopes: sources.familyOf(fn) };
    if (word.startsWith("command:")) return guessed(["command", word.slice("command:".length), 3, fn], about);
    if (/Announce|SystemMessage|Pause/.test(wording)) return [{ moves: [["news"]], ...about }];
    return /Say|Chat/.test(wording) ? [{ moves: [["chat", fn]], ...about }] : [];
  });
}

/** A command is named like the game's own, `c_spawn` or `d_light`, and the mod's functions have no use for it. */
function isConsoleCommand(name: string, { sources }: Sight): boolean {
  const usedAt = ({ functions }: Outline): number | undefined =>
    functions.find(({ first, names }) => first > 0 && names.includes(name))?.first;
  return name.startsWith("c_") || sources.find(name, usedAt) === undefined;
}

/** What runs when a global is called. A command may be a table that can be called, and that keeps its function. */
function functionOf(value: Value, { sources }: Sight): FunctionId | undefined {
  const isCallable = value instanceof Table && value.metatable?.get("__call") !== undefined;
  return functionsIn(sources, value, isCallable ? 1 : 0)[0];
}

function consoleLeads(sight: Sight): Lead[] {
  const { sides, screen, index } = sight;
  const leads = sides.flatMap((side) =>
    namedEntriesOf(side.lua.globals).flatMap(([name, value]): Lead[] => {
      const isNew = /^[a-z]{1,2}_\w+$/.test(name) && (name.startsWith("c_") || !index.names.has(name));
      const fn = isNew ? functionOf(value, sight) : undefined;
      if (fn === undefined || !isConsoleCommand(name, sight)) return [];
      const needsScreen = side === screen && side !== sides[0];
      return guessed(["console", name, fn, needsScreen], { stage: "rpc", calls: [fn], needsScreen, weight: 1.2 });
    }),
  );
  const commands = leads.filter(({ moves, needsScreen }) => moves.length === 1 && !needsScreen);
  const inTurn: Lead = { stage: "rpc", moves: commands.flatMap(({ moves }) => moves), weight: 6, isList: true };
  return [...leads, ...(commands.length > 1 ? [inTurn] : [])];
}

export function messageLeads(sight: Sight): Lead[] {
  const leads = [...rpcLeads(sight), ...commandLeads(sight), ...consoleLeads(sight)];
  return [...leads, ...loggedMessages(leads, sight)];
}
