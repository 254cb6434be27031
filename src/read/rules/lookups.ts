// Entries of tables that have none for some keys.
import { isGuarded } from "../code/guards.ts";
import type { FieldTerm, Routine, Term } from "../code/terms.ts";
import { isNil, origin, pathOf, stringOf, textOf } from "../code/values.ts";
import type { Program } from "../program/program.ts";
import type { Reading } from "../program/reading.ts";
import type { Lead } from "./rule.ts";

/** The variable of a loop over all the players. */
function isEachPlayer(term: Term): boolean {
  const { loop } = term.kind === "local" ? term.binding : {};
  const [iterator] = loop?.position === 1 ? loop.over : [];
  return iterator?.kind === "call" && iterator.args.some((list) => pathOf(list) === "AllPlayers");
}

function keyOf({ routine, object }: FieldTerm): string {
  return routine.script.path + pathOf(object);
}

function onRemoval(program: Program): Set<Routine | undefined> {
  const listenings = program.callsOf("ListenForEvent").filter(({ args }) => stringOf(args[0]) === "onremove");
  return new Set(listenings.map(({ args }) => program.routineOf(args[1])));
}

/** Whether it takes the place of a method, so that the mod does not choose when it is called. */
function isOverride(program: Program, { term }: Routine): boolean {
  const target = term?.parent?.kind === "write" ? term.parent.target : undefined;
  return (
    target?.kind === "field" &&
    Object.hasOwn(program.knowledge.natives, pathOf(target.object)) &&
    program.game.fieldsRead.has(target.name ?? "")
  );
}

export function* missingEntries({ program, needed, writes }: Reading): Generator<Lead<"unchecked-result">> {
  const kind = "unchecked-result";
  const listeners = onRemoval(program);
  const filled = new Set<string>();
  const cleared = new Map<string, number>();
  for (const { target, value, routine, line } of writes) {
    if (target.kind !== "field" || target.name !== undefined) continue;
    if (!isNil(value)) filled.add(keyOf(target));
    else if (listeners.has(routine)) cleared.set(keyOf(target), line);
  }
  for (const at of needed) {
    const found = origin(at);
    if (found.kind !== "field" || found.name !== undefined) continue;
    const line = isOverride(program, at.routine) ? cleared.get(keyOf(found)) : undefined;
    if (line !== undefined && !isGuarded(at))
      yield {
        kind,
        at,
        message: `${textOf(found)} is nil once line ${line} has run, and the game can still call this`,
      };
    else if (isEachPlayer(found.key) && !filled.has(keyOf(found)) && !isGuarded(at))
      yield { kind, at, message: `${textOf(found)} is nil for a player who has no entry yet` };
  }
}
