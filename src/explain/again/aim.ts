import type { Aim, LoggedValue } from "../../check/options.ts";
import { ModSource } from "../../check/source/mod-source.ts";
import { toBytes } from "../../vm/index.ts";
import { origin } from "../culprit.ts";
import type { Case } from "../explain.ts";
import { gameWordIn, isPlainNumber } from "../locals.ts";
import { type Local, type Place, prefabsIn } from "../log/frames.ts";
import { isPrivateName, type Privacy } from "../log/privacy.ts";
import { NO_MESSAGE } from "../log/tracebacks.ts";
import { copiesOf } from "./mod-sets.ts";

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

/** A string counts if it is the game's word, or if the mod spells it out and nowhere calls it a secret. */
function loggedValue(local: Local, { logged }: Case, source: ModSource, privacy: Privacy): LoggedValue | undefined {
  const { name, value, isField } = local;
  if (isField || isPrivateName(name) || privacy.holdsPrivate(value)) return undefined;
  if (/^(nil|true|false)$/.test(value)) return value === "nil" ? null : value === "true";
  if (/^\d+ - \w/.test(value))
    return prefabsIn(value)
      .map((prefab) => ({ prefab }))
      .at(-1);
  if (isPlainNumber(value)) return Number.isFinite(Number(value)) ? Number(value) : undefined;
  if (value === "" || /^(table|function)\b/.test(value)) return undefined;
  const lines = source.linesWithLiteral(toBytes(value));
  privacy.learnFromCode(value, lines);
  return (lines.length > 0 || gameWordIn(local, logged)) && !privacy.holdsPrivate(value) ? value : undefined;
}

/** The locals of the mods' frames, by name. The innermost wins. */
function valuesOf(wanted: Case, privacy: Privacy): Record<string, LoggedValue> {
  const { logged, lineup } = wanted;
  const sources = new Map(copiesOf(wanted).map((copy) => [copy, new ModSource(copy)]));
  const entries = logged.frames.toReversed().flatMap(({ place, locals }) => {
    const copy = place && lineup.members.get(lineup.locate(place)?.folder ?? "")?.copy;
    const source = copy && sources.get(copy);
    return source ? locals.map((local) => [local.name, loggedValue(local, wanted, source, privacy)]) : [];
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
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
  // The values come first, since they teach of further secrets.
  const values = valuesOf(wanted, privacy);
  return { places: placesOf(wanted), words: wordsOf(wanted, privacy), values, message, side: sideOf(wanted) };
}
