import type { LoggedCrash } from "./log/crash-list.ts";
import { type Frame, type Local, prefabsIn } from "./log/frames.ts";
import { isPrivateName, type Privacy } from "./log/privacy.ts";
import type { ShownLocal } from "./report.ts";

const MOST_SHOWN = 8;
/** Locals whose strings are the game's or a mod's own words. Any other string may be something that a player typed. */
const HOLDS_GAME_WORD =
  /prefab|recipe|anim|state|event|tag|component|cmp|action|atlas|image|tex$|bank|build|symbol|slot|type$|character|season|phase|product|loot|cause$|stimuli|sound|filename|filepath|module/i;
const GAME_WORD = /^(?:\.\.\/mods\/)?[A-Za-z_][\w./-]{0,80}$/;

/** The word in a local, if it is known to be one of the game's or of a mod's. */
export function gameWordIn({ name, value }: Local, crash: LoggedCrash): string | undefined {
  if (isPrivateName(name) || /^(nil|true|false)$/.test(value) || !GAME_WORD.test(value)) return undefined;
  return HOLDS_GAME_WORD.test(name) || crash.circumstances.run.prefabs.has(value) ? value : undefined;
}

/** A longer number may be an id. */
export function isPlainNumber(value: string): boolean {
  return /^-?(\d{1,5}(\.\d+)?(e[-+]\d+)?|1\.#\w+|inf|nan)$/.test(value);
}

function shownValue(local: Local, crash: LoggedCrash, privacy: Privacy): string | undefined {
  const { name, value } = local;
  if (/^(nil|true|false)$/.test(value)) return value;
  if (isPrivateName(name)) return undefined;
  const entity = /^\d+ - (\w*)(\(LIMBO\))?\s*(?:\(valid:(\w+)\))?$/.exec(value);
  if (entity) return `${entity[1] || "an entity"}${entity[3] === "false" ? " (removed)" : ""}`;
  if (prefabsIn(value).length > 0) return `an action on ${prefabsIn(value).join(" with ")}`;
  const text = isPlainNumber(value) ? value : gameWordIn(local, crash) && `"${value}"`;
  return text === undefined || privacy.holdsPrivate(value) ? undefined : text;
}

/** The locals that tell something: those the message or the line names, then entities, nils and the game's words. */
export function localsThatMatter(
  crash: LoggedCrash,
  frames: Frame[],
  code: string,
  privacy: Privacy,
  placeOf: (frame: Frame) => string,
): ShownLocal[] {
  const named = new Set(`${crash.message.replace(/^.*?\]:\d+:/, "").match(/'\w+'/g) ?? ""} ${code}`.match(/\w+/g));
  const ranked = frames.flatMap((frame) =>
    frame.locals.flatMap((local) => {
      const isNamed = named.has(local.name);
      const kindOfValue = /^table: /.test(local.value) ? "a table" : /^function/.test(local.value) ? "a function" : "";
      const value = shownValue(local, crash, privacy) ?? (isNamed && local.value ? kindOfValue || "(not shown)" : "");
      const isEntity = prefabsIn(local.value).length > 0;
      const isTelling = local.isField ? isEntity && /^(inst|owner|target)$/.test(local.name) : local.name !== "arg";
      if (value === "" || !(isNamed || isTelling)) return [];
      const rank = isNamed ? 0 : isEntity ? 1 : value === "nil" || value.startsWith('"') ? 2 : 3;
      const name = local.isField ? `self.${local.name}` : local.name;
      return [{ rank, shown: { name, value, at: placeOf(frame) } }];
    }),
  );
  const different = ranked.filter(
    ({ shown }, at) =>
      ranked.findIndex((other) => other.shown.name === shown.name && other.shown.value === shown.value) === at,
  );
  return different
    .sort((a, b) => a.rank - b.rank)
    .map(({ shown }) => shown)
    .slice(0, MOST_SHOWN);
}
