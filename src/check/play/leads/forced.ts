// Leads that call a mod's functions directly, wherever it keeps them, for when no play is found that does.
import type { Side } from "../../../sim/side.ts";
import { intern, LuaFunction, Table, toBytes, type Value } from "../../../vm/index.ts";
import { FORCED_WEIGHT, type FunctionId, type Lead } from "../../episode.ts";
import { pathOf } from "../../source/mod-sources.ts";
import { entriesOf, isIdentifier } from "../raw.ts";
import { allFunctions, type Sight } from "./sight.ts";

const AIMED = { weight: 0.4, guesses: 3 };
const MOST_VALUES = 200_000;
const WALKED = /^(?!(STRINGS|Ents|_G|sim|__index|_base|inst|parent)$)[\w ./'-]+$/;
const GUID = intern("GUID");

/** How a value was come to: as a root that this code gives, or by a key or the number of an upvalue. */
interface Path {
  value: Value;
  from?: Path;
  key: string | number;
}

/** The functions round each line of the traceback that is a mod's. An inner one may not have been made yet. */
function aimedFunctions({ brief: { aim }, sources }: Sight): Set<FunctionId> {
  const around = (aim?.places ?? []).flatMap(({ path, line }) => {
    const place = sources.placeOf(toBytes(path), line);
    return place?.source.functionsRound(place.file, line).map(({ first }) => `${pathOf(place)}:${first}`) ?? [];
  });
  return new Set(around);
}

function codeOf({ from, key }: Path, separator: string = "."): string {
  if (from === undefined) return String(key);
  if (from.value instanceof LuaFunction) return `select(2, debug.getupvalue(${codeOf(from)}, ${key}))`;
  if (typeof key === "number") return `${codeOf(from)}[${key}]`;
  return isIdentifier(key) ? codeOf(from) + separator + key : `${codeOf(from)}["${key}"]`;
}

function stepsFrom(from: Path, { sources }: Sight, seen: Set<Value>): Path[] {
  const { value } = from;
  const steps: Path[] = [];
  if (value instanceof LuaFunction) {
    // The first is the function's environment.
    return value.upvals.slice(1).map((cell, at) => ({ value: cell.value, from, key: at + 1 }));
  }
  for (const table of value instanceof Table ? [value, value.metatable] : []) {
    for (let at = table?.advance(-1) ?? -1; table && at >= 0; at = table.advance(at)) {
      const inner = table.valueAt(at);
      const isOpen = inner instanceof Table ? inner.getKey(GUID) === undefined : sources.idOf(inner) !== undefined;
      const key = isOpen && !seen.has(inner) ? table.keyAt(at) : undefined;
      if (typeof key === "number" || (typeof key === "string" && WALKED.test(key)))
        steps.push({ value: inner, from, key });
    }
  }
  return steps;
}

/** The shortest way to each function. The player and the world come first, so that a method is found on its object. */
function pathsTo(wanted: Set<FunctionId>, { engine, lua }: Side, sight: Sight): Map<FunctionId, string> {
  const { sources } = sight;
  const found = new Map<FunctionId, string>();
  const seen = new Set<Value>();
  const [[, player] = []] = entriesOf(engine.global("AllPlayers"));
  const roots: Path[] = [
    { value: player, key: "AllPlayers[1]" },
    { value: engine.global("TheWorld"), key: "TheWorld" },
    { value: lua.globals, key: "_G" },
  ];
  // The globals get a walk of their own, however many ways lead to them.
  seen.add(lua.globals);
  for (const root of roots) {
    seen.delete(root.value);
    const queue = [root];
    for (const path of queue) {
      const { value } = path;
      const fn = sources.idOf(value);
      const isForeign = value instanceof LuaFunction && fn === undefined;
      if (isForeign || seen.has(value) || found.size === wanted.size || queue.length > MOST_VALUES) continue;
      seen.add(value);
      if (fn !== undefined && wanted.has(fn) && !found.has(fn)) {
        const isMethod = sources.outlineOfFunction(fn)?.parameters[0] === "self";
        found.set(fn, codeOf(path, isMethod ? ":" : ".").replace(/_G[.:]/g, ""));
      }
      for (const step of stepsFrom(path, sight, seen)) queue.push(step);
    }
  }
  return found;
}

export function forcedLeads(sight: Sight): Lead[] {
  const { aim } = sight.brief;
  const isAimed = aim !== undefined;
  // The walk takes a while, and finds much the same in every world with the same options.
  const hasOtherCode = sight.isFirstOfItsKind || Object.keys(sight.settings.config).length > 0;
  const wanted = isAimed ? aimedFunctions(sight) : new Set(hasOtherCode ? allFunctions(sight) : []);
  const { weight, guesses } = isAimed ? AIMED : { weight: FORCED_WEIGHT, guesses: 1 };
  const isWrongSide = (at: number): boolean => aim?.side !== undefined && (aim.side === "server") !== (at === 0);
  return (wanted.size > 0 ? sight.sides : []).flatMap((side, at) =>
    [...(isWrongSide(at) ? [] : pathsTo(wanted, side, sight))].flatMap(([fn, path]) =>
      Array.from({ length: guesses }, (_, guess): Lead => {
        const needsScreen = at > 0;
        const moves: Lead["moves"] = [["force_path", path, fn, needsScreen, guess]];
        return { stage: "hooks", moves, weight, calls: [fn], needsScreen, isAimed, isLogged: isAimed };
      }),
    ),
  );
}
