import { Table, truthy, type Value } from "../vm/index.ts";
import type { Place } from "./mod-source.ts";
import type { ModSources } from "./mod-sources.ts";
import type { Session } from "./session.ts";

export interface ModPrefab {
  name: string;
  /** Where its constructor is, or else where its name is written. */
  place: Place | undefined;
  /** The game makes it only on the machine of a player. */
  forClients: boolean;
}

/** What the mods have put into a running world. Names are Lua strings. */
export interface Survey {
  prefabs: ModPrefab[];
  characters: string[];
  gameCharacters: string[];
  /** The character of the session's player. */
  player: string;
  rpcs: { namespace: string; name: string; place: Place | undefined }[];
  /** Modules such as "components/health" that hold a mod's function, with no hook to show for it. */
  patched: string[];
}

function listAt(record: Value, key: string): Value[] {
  const list = record instanceof Table ? record.get(key) : undefined;
  return list instanceof Table ? list.toArray() : [];
}

export function surveyWorld(session: Session, sources: ModSources): Survey {
  const [server, client] = [session.look(["survey.server"]), session.look(["survey.client"])];
  const names = (side: Value, key: string): string[] => listAt(side, key).map(String);
  const records = (side: Value, key: string): Table[] => listAt(side, key) as Table[];
  const characters = names(server, "characters");
  const prefabs = new Map<string, ModPrefab>();
  for (const side of [client, server]) {
    for (const record of records(side, "prefabs")) {
      const name = String(record.get("name"));
      const place = sources.placeOfFunction(record.get("fn")) ?? sources.literal(name);
      const forClients = side === client || truthy(record.get("for_clients"));
      if (!characters.includes(name)) prefabs.set(name, { name, place, forClients });
    }
  }
  const rpcs = records(server, "rpcs").map((record) => ({
    namespace: String(record.get("namespace")),
    name: String(record.get("name")),
    place: sources.placeOfFunction(record.get("fn")),
  }));
  return {
    prefabs: [...prefabs.values()],
    characters,
    gameCharacters: names(server, "game_characters"),
    player: names(server, "players")[0],
    rpcs,
    patched: [...new Set([...names(server, "patched"), ...names(client, "patched")])].sort(),
  };
}
