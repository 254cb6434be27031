// The scripts walk all of their strings twice in a boot, looking for translations. With no language loaded that
// changes nothing, so it is enough to see that the walk could not fail.
import type { Engine } from "../../engine/engine.ts";
import { functionOrigin, giveShortcut, LuaFunction, NONE, poll, Table, truthy, type Value } from "../../vm/index.ts";

const TRANSLATOR = "scripts/translator.lua";
/** Anything deeper may be a cycle, on which the scripts overflow their stack. */
const DEEPEST = 50;

function isTranslators(value: Value): value is LuaFunction {
  return value instanceof LuaFunction && functionOrigin(value)?.source === TRANSLATOR;
}

/** Whether every key below could be joined to a path, as those of a constant table can. */
function hasPlainKeys(table: Table, depth: number): boolean {
  if (table.isDormant) return true;
  poll();
  if (depth > DEEPEST || table.objects !== undefined) return false;
  if (table.get(true) !== undefined || table.get(false) !== undefined) return false;
  for (const part of [table.array, table.values]) {
    for (const value of part) if (value instanceof Table && !hasPlainKeys(value, depth + 1)) return false;
  }
  return true;
}

/** Whether the walk would run as the game wrote it, and find no language. */
function isIdle(translate: LuaFunction): boolean {
  const globals = translate.environment as Table;
  const translator = globals.get("LanguageTranslator");
  if (!(translator instanceof Table) || translator.meta?.get("__index") !== translator.meta) return false;
  const field = (name: string): Value => translator.get(name) ?? translator.meta?.get(name);
  const functions = [field("GetTranslatedString"), ...translate.upvals.slice(1).map(({ value }) => value)];
  const isNative = (value: Value): boolean => value instanceof LuaFunction && value.p === null;
  return (
    field("defaultlang") === undefined &&
    !truthy(field("use_longest_locs")) &&
    functions.every((fn) => isTranslators(fn) && fn.environment === globals) &&
    [globals.get("pairs"), globals.get("type")].every(isNative)
  );
}

function translateNothing(translate: LuaFunction, [strings]: Value[]): Value[] | null {
  return strings instanceof Table && isIdle(translate) && hasPlainKeys(strings, 0) ? NONE : null;
}

/** Call once the scripts have defined `TranslateStringTable`. */
export function hastenTranslation(engine: Engine): void {
  const translate = engine.global("TranslateStringTable");
  if (isTranslators(translate)) giveShortcut(translate, translateNothing);
}
