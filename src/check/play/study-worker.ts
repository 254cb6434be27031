// A process that fills the cache with what a search needs to know of a build.
import { type Game, openGame } from "../../files/index.ts";
import { buildFacts, FACTS_TOPIC } from "../../read/facts/build.ts";
import { PREFABS_TOPIC, prefabIndexOf } from "../../sim/game/prefab-index.ts";
import { tuneV8 } from "../../v8-tuning.ts";
import { vmOptions } from "../../vm/index.ts";
import { indexGame, LEADS_TOPIC } from "./library-index.ts";
import { scriptWords, WORDS_TOPIC } from "./script-words.ts";

const STUDIES = {
  [PREFABS_TOPIC]: prefabIndexOf,
  [WORDS_TOPIC]: scriptWords,
  [LEADS_TOPIC]: indexGame,
  [FACTS_TOPIC]: buildFacts,
};

export interface Study {
  location: string;
  topic: keyof typeof STUDIES;
  jit: boolean;
}

let game: Game | undefined;

tuneV8("search");

export default function work({ location, topic, jit }: Study): void {
  vmOptions.jit = jit;
  game ??= openGame(location);
  STUDIES[topic](game);
}
