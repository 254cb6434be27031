import type { Aim, LoggedValue } from "../../check/options.ts";
import { ModSources } from "../../check/source/mod-sources.ts";
import { toBytes } from "../../vm/index.ts";
import { origin } from "../culprit.ts";
import type { Case } from "../explain.ts";
import { gameWordIn, isPlainNumber } from "../locals.ts";
import { type Local, type Place, prefabsIn } from "../log/frames.ts";
import { isPrivateName, type Privacy } from "../log/privacy.ts";
import { NO_MESSAGE } from "../log/tracebacks.ts";

const MOST_WORDS = 40;
/** What the game calls a function that it was handed, which says nothing of the function. */
const NAMELESS = /^(fn|cb|callback|_ctor|constructor|x?pcall|error|assert)$/;

function placesOf({ logged, lineup }: Case): Place[] {
  const written = [origin(logged), ...logged.frames.map(({ place }) => place)].flatMap((place) => place ?? []);
  const whole = written.flatMap((place) => {
    const own = lineup.locate(place);
    if (own) return [{ path: `../mods/${own.folder}/${own.file}`, line: own.line }];
    return place.path.startsWith("scripts/") ? [place] : [];
  });
  const different = new Map(whole.map((place) => [`${place.path}:${place.line}`, place]));
  return [...different.values()].filter(({ path }) => !path.includes("..."));
}

/** The game prints an action as its wording and its target: "Pick up 104480 - log". Most ids are that wording. */
function actionIn({ name, value }: Local): string[] {
  const [, wording] = (/act(ion)?$/i.test(name) && /^([A-Z][A-Za-z ]{1,20}?) (nil|\d{5,} - )/.exec(value)) || [];
  return wording ? [wording.toUpperCase().replaceAll(" ", "")] : [];
}

function wordsOf({ logged, crash }: Case, privacy: Privacy): string[] {
  const { frames, prefab, circumstances } = logged;
  // A field of `self` need have nothing to do with the call, unless it says whose component or widget this is.
  const locals = frames
    .flatMap((frame) => frame.locals)
    .filter(
      ({ isField, name }) => !isField || /^(inst|owner|target|doer|invobject|item|action|currentstate)$/.test(name),
    );
  const values = [
    ...locals.flatMap((local) => gameWordIn(local, logged) ?? []),
    ...Array.from(
      crash.message.matchAll(/(?:local|global|field|method|upvalue|variable|to) '(\w+)'/g),
      ([, name]) => name,
    ),
  ];
  const words = [
    ...(prefab ? [prefab] : []),
    ...locals.flatMap(({ value }) => prefabsIn(value)),
    ...locals.flatMap(actionIn),
    ...values.filter((value) => !privacy.holdsPrivate(value)),
    ...frames.flatMap(({ name }) => (name && !NAMELESS.test(name) ? [name] : [])),
  ];
  return [...new Set([...[...new Set(words)].slice(0, MOST_WORDS), ...circumstances.run.characters])];
}

/** The locals of the mods' frames. A string counts if it is the game's word or is written in the mod, as no secret is. */
function valuesOf({ logged, lineup }: Case, privacy: Privacy): Record<string, LoggedValue> {
  const entries = logged.frames.toReversed().flatMap(({ place, locals }) => {
    const copy = place && lineup.members.get(lineup.locate(place)?.folder ?? "")?.copy;
    const sources = copy && new ModSources([copy]);
    return locals.flatMap((local): [string, LoggedValue][] => {
      const { name, value, isField } = local;
      if (!sources || isField || isPrivateName(name) || privacy.holdsPrivate(value)) return [];
      if (/^(nil|true|false)$/.test(value)) return [[name, value === "nil" ? null : value === "true"]];
      if (/^\d+ - \w/.test(value)) return prefabsIn(value).map((prefab) => [name, { prefab }]);
      if (isPlainNumber(value)) return Number.isFinite(Number(value)) ? [[name, Number(value)]] : [];
      const isObject = value === "" || /^(table|function)\b/.test(value);
      return !isObject && (gameWordIn(local, logged) || sources.literal(toBytes(value))) ? [[name, value]] : [];
    });
  });
  return Object.fromEntries(entries);
}

function sideOf({ logged: { circumstances, message, frames } }: Case): Aim["side"] {
  const { role } = circumstances;
  if (role === "dedicated") return "server";
  if (role !== "client" && role !== "menu") return undefined;
  const isInLobby = frames.some(({ place }) => /lobbyscreen|mainscreen|servercreation/.test(place?.path ?? ""));
  return role === "menu" || isInLobby || /'(\w*player|HUD)' \(a nil/i.test(message) ? "lobby" : "client";
}

/** Nothing personal is in it, since a search may put its words into a scenario. */
export function aimAt(wanted: Case, privacy: Privacy): Aim {
  const message = wanted.logged.message === NO_MESSAGE ? "" : wanted.crash.message;
  const [words, values] = [wordsOf(wanted, privacy), valuesOf(wanted, privacy)];
  return { places: placesOf(wanted), words, values, message, side: sideOf(wanted) };
}
