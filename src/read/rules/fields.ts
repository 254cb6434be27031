// Fields and methods that nothing sets.
import { isGuarded, isTested, isTestedEarlier, isUnconditional, needsValue } from "../code/guards.ts";
import type { FieldTerm, Term } from "../code/terms.ts";
import { calledName, memberOf, nameOf, origin, pathOf, textOf } from "../code/values.ts";
import { type Fields, fieldOf, isOutlinedPosition, type Shape } from "../knowledge.ts";
import type { Program } from "../program/program.ts";
import type { Reading } from "../program/reading.ts";
import type { ClassType } from "../program/types.ts";
import { isBehindProbe } from "./probes.ts";
import type { Lead } from "./rule.ts";
import { didYouMean, nearestTo } from "./spelling.ts";

type Named = FieldTerm & { name: string };
type Verdict = Pick<Lead<never>, "message" | "hint" | "evidence" | "absent">;

/** Tables in which a missing name is a slip, even where nil raises no error on the spot. */
const CLOSED_TABLES = /^(TUNING|ACTIONS|FOODTYPE|FUELTYPE|COLLISION|TECH|MATERIALS)$/;
const FILE_METHODS = new Set(["read", "write", "lines", "seek", "close", "flush", "setvbuf"]);
/** What `Class` gives every class. */
const OF_EVERY_CLASS = new Set(["_base", "_ctor", "is_a", "is_class", "is_instance", "_"]);
/** What `AddComponent` gives every component. */
const OF_EVERY_COMPONENT = new Set(["WatchWorldState", "StopWatchingWorldState"]);

/** The name that an outline has for a key such as `[2]`. */
function positionOf({ key }: FieldTerm): string | undefined {
  return key.kind === "constant" && isOutlinedPosition(key.value) ? String(key.value) : undefined;
}

/** The outline of what a path below a global held in the running game. */
export function shapeAt(program: Program, term: Term): Shape | undefined {
  const found = origin(term);
  if (found.kind === "field") {
    const name = found.name ?? positionOf(found);
    return name === undefined ? undefined : fieldOf(shapeAt(program, found.object), name);
  }
  const isShadowed = found.kind === "global" && program.game.globals.has(found.name) && isReplaced(program, found.name);
  return found.kind === "global" && !isShadowed ? fieldOf(program.knowledge.globals, found.name) : undefined;
}

function isReplaced(program: Program, name: string): boolean {
  return program.writes.get(name)?.some(({ value }) => pathOf(value) !== name) ?? false;
}

function isSetByMods({ own }: Program, name: string): boolean {
  return own.fields.has(name) || own.strings.has(name);
}

/** Whether `x.name or default` or a test expects that it may be nil. */
function isOptional(term: Term): boolean {
  return isTested(term) || isGuarded(term);
}

function inConstants(program: Program, term: Named, table: Fields): Verdict | undefined {
  const owner = pathOf(term.object);
  const path = `${owner}.${term.name}`;
  if (fieldOf(table, term.name) !== undefined || program.game.paths.has(path) || !program.options.game)
    return undefined;
  if (!program.knowledge.started && owner !== "TUNING") return undefined;
  if (isSetByMods(program, term.name) || isOptional(term)) return undefined;
  if (!needsValue(term) && (!CLOSED_TABLES.test(owner) || program.own.paths.has(`${owner}.*`))) return undefined;
  if (!CLOSED_TABLES.test(owner) && program.game.paths.has(`${owner}.*`) && !owner.startsWith("STRINGS"))
    return undefined;
  return { message: `${owner} has no ${term.name}`, hint: didYouMean(term.name, Object.keys(table)) };
}

/** A method that the mods give to tables of their own, asked of the table of a native class. */
function inOtherTable(program: Program, { name, object }: Named, className: string): Verdict | undefined {
  const { files, game } = program;
  if (origin(object).kind !== "global" || game.fieldsRead.has(name)) return undefined;
  const owners = [...files.keys()].flatMap(({ writes }) =>
    writes.flatMap(({ target }) => (target.kind === "field" && target.name === name ? target.object : [])),
  );
  const isNew = (table: Term): boolean =>
    table.kind === "table" || (table.kind === "call" && calledName(table) === "Class");
  return owners.length > 0 && owners.every((owner) => isNew(program.resolve(owner)))
    ? { message: `${className} has no method ${name}`, hint: `It is set on ${textOf(owners[0])}.` }
    : undefined;
}

function inNative(program: Program, term: Named, className: string): Verdict | undefined {
  const { name, use } = term;
  const { knowledge, game, own } = program;
  const methods = knowledge.natives[className] ?? [];
  if (use !== "call" || methods.includes(name) || game.looseFields.has(name)) return undefined;
  if (own.looseFields.has(name)) return inOtherTable(program, term, className);
  // The engine has methods that neither we nor the game's scripts know of, so absence alone proves nothing.
  const nearest = game.fieldsRead.has(name) ? undefined : nearestTo(name, methods);
  return nearest ? { message: `${className} has no method ${name}`, hint: `Did you mean ${nearest}?` } : undefined;
}

function inClass({ program, types }: Reading, term: Named, type: ClassType): Verdict | undefined {
  const { name, use } = term;
  const lineage = types.lineage(type);
  if (
    !lineage ||
    OF_EVERY_CLASS.has(name) ||
    (OF_EVERY_COMPONENT.has(name) && type.name.startsWith("components/")) ||
    lineage.some(({ methods, fields }) => methods.has(name) || fields.has(name))
  )
    return undefined;
  const { own, game } = program;
  const isSelf = nameOf(term.object) === "self";
  const isFresh =
    type.fresh && type.facts.base !== undefined && !program.writes.has(term.routine.script.path + pathOf(term));
  const isKnownToGame = lineage.some(({ file }) => game.files.has(file.replace(/^scripts\//, "")));
  // A string may be the key in a list of methods, or in a patch of the game's class. A class's own data is not set so.
  const mayBeKey = own.strings.has(name) && (use === "call" || isKnownToGame);
  const isGiven = own.looseFields.has(name) || mayBeKey || (isKnownToGame && game.looseFields.has(name));
  if (isGiven && !(isFresh && use === "index" && !types.isHooked(type.name))) return undefined;
  // A subclass may supply what its base calls, and a constructor may copy in the fields of a table.
  if ((isSelf || use !== "call") && !isFresh && own.fields.has(name)) return undefined;
  if (type.name === "EntityScript" && (own.fields.has(name) || game.fields.has(name))) return undefined;
  if (use !== "call" && lineage.some(({ fields }) => fields.has("*"))) return undefined;
  const members = lineage.flatMap(({ methods, fields }) => [...methods.keys(), ...fields]);
  const what = use === "call" ? "method" : "field";
  const owner = type.name === "EntityScript" ? "an entity" : type.name;
  const absent = what === "field" && owner.startsWith("components/") ? "component-field" : undefined;
  return { message: `${owner} has no ${what} ${name}`, hint: didYouMean(name, members), absent };
}

/** In a mod's own stategraph: a method that only some of the game's prefabs give themselves. */
function inOwnStategraph({ own, game, options }: Program, { name, use, object, routine }: Named): Verdict | undefined {
  const path = /^scripts\/(stategraphs\/SG\w+\.lua)$/.exec(routine.script.path)?.[1];
  if (!path || !options.game || game.files.has(path) || /wilson|player/i.test(path) || use !== "call") return undefined;
  const isBorrowed = game.looseFields.has(name) && !game.sharedFields.has(name) && !own.fields.has(name);
  const isEntitys = game.classes.get("EntityScript")?.methods.has(name);
  return nameOf(object) === "inst" && isBorrowed && !isEntitys
    ? { message: `none of the mod's prefabs has a method ${name}` }
    : undefined;
}

function inEmptyTable(term: Named): Verdict | undefined {
  const { object } = term;
  const table = origin(object);
  if (object.kind !== "local" || table.kind !== "table" || table.entries.length > 0) return undefined;
  // Nothing can have filled it if this is its first use, outside any loop or other function.
  const isFirst = object.binding.reads[0] === object && table.parent === object.binding.writes[0];
  const isNext = table.routine === term.routine && table.guard === term.guard;
  return isFirst && isNext ? { message: `${textOf(object)} is an empty table here, with no ${term.name}` } : undefined;
}

function inAnything(program: Program, term: Named): Verdict | undefined {
  const { name } = term;
  const { game, knowledge, own } = program;
  if (!program.options.game || isSetByMods(program, name) || own.globals.has(name)) return undefined;
  if (game.fields.has(name) || game.fieldsRead.has(name) || game.strings.has(name)) return undefined;
  if (Object.values(knowledge.natives).some((methods) => methods.includes(name))) return undefined;
  if (fieldOf(fieldOf(knowledge.globals, "string"), name) || !program.lacksGlobal(name)) return undefined;
  if (memberOf(term, "components") || memberOf(term, "replica")) {
    if (program.gameHasFile(`components/${name}.lua`)) return undefined;
    const isOwn = program.fileOf(term).mod.folder.folder("scripts")?.folder("components")?.file(`${name}.lua`);
    return { message: isOwn ? `nothing adds the component ${name}` : `there is no component ${name}` };
  }
  // The engine has methods that neither we nor the game's scripts know of.
  if (
    FILE_METHODS.has(name) ||
    /^(WorldSim|The[A-Z]\w+)$/.test(pathOf(term.object)) ||
    memberOf(term.object, "components")
  )
    return undefined;
  const [head] = /^[^_]+_/.exec(name) ?? [];
  if (head && own.strings.has(head)) return undefined;
  // Other data may come from a file, the network or another mod.
  const isOfSelf = /^(self|inst)$/.test(nameOf(term.object) ?? "");
  return isOfSelf || (term.use === "call" && term.parent?.kind === "call" && term.parent.colon)
    ? { message: `nothing sets a field named ${name}` }
    : undefined;
}

function verdictOn(reading: Reading, term: Named): Verdict | undefined {
  const { program, types } = reading;
  const shape = shapeAt(program, term.object);
  if (typeof shape === "object") return inConstants(program, term, shape);
  if (!needsValue(term)) return undefined;
  const type = types.typeOf(term.object);
  if (type?.kind === "native") return inNative(program, term, type.name);
  if (type !== undefined && (type.name !== "EntityScript" || term.use === "call"))
    return inClass(reading, term, type) ?? inOwnStategraph(program, term);
  return inEmptyTable(term) ?? inAnything(program, term);
}

export function* unknownFields(reading: Reading): Generator<Lead<"unknown-field" | "unknown-method">> {
  const { program, fields } = reading;
  for (const at of fields) {
    if (at.name === undefined) continue;
    const verdict = verdictOn(reading, at as Named);
    if (verdict === undefined || isGuarded(at) || (needsValue(at) && program.ran(at)) || isBehindProbe(program, at))
      continue;
    // The outcome of the test may have been kept in a variable.
    if (!isUnconditional(at) && isTestedEarlier(at)) continue;
    if (program.servesBothGames && verdict.hint === undefined) continue;
    yield { kind: at.use === "call" ? "unknown-method" : "unknown-field", at, ...verdict };
  }
}

/** A text or a number among the game's constants, indexed as if it were a table, and a place beyond a list's end. */
export function* misreadConstants({ program, needed }: Reading): Generator<Lead<"unknown-field">> {
  const isChanged = (term: Term): boolean => {
    const found = origin(term);
    if (found.kind !== "field") return false;
    return (
      program.writes.has(pathOf(found)) || program.own.paths.has(`${pathOf(found.object)}.*`) || isChanged(found.object)
    );
  };
  for (const at of program.knowledge.started && program.options.game ? needed : []) {
    const position = at.kind === "field" ? positionOf(at) : undefined;
    if (at.kind !== "field" || position === undefined) continue;
    const shape = shapeAt(program, at.object);
    const isAbsent = shape === "scalar" || (typeof shape === "object" && fieldOf(shape, position) === undefined);
    if (!isAbsent || isChanged(at) || isGuarded(at.object) || program.ran(at)) continue;
    const message = `${textOf(at.object)} ${shape === "scalar" ? "is not a list" : `has no entry ${position}`}`;
    yield {
      kind: "unknown-field",
      at,
      message,
      hint: "See what the game has there now. An update may have reshaped it.",
    };
  }
}
