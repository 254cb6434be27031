// Methods and fields that the update takes from a class.
import { needsValue } from "../../read/code/guards.ts";
import type { FieldTerm } from "../../read/code/terms.ts";
import { pathOf } from "../../read/code/values.ts";
import type { BuildFacts } from "../../read/facts/build.ts";
import type { ClassFacts } from "../../read/facts/classes.ts";
import type { Signature } from "../../read/facts/signatures.ts";
import type { ClassType } from "../../read/program/types.ts";
import { successorHint } from "../successor.ts";
import type { Clue, Update } from "../update.ts";

type Named = FieldTerm & { name: string };

function membersOf(lineage: ClassFacts[]): string[] {
  return lineage.flatMap(({ methods, fields }) => [...methods.keys(), ...fields]);
}

function goneFromClass(update: Update, at: Named, type: ClassType): Clue | undefined {
  const { before, after, reading } = update;
  const { name } = at;
  const was = reading.types.lineage(type);
  const owner = was?.find(({ methods, fields }) => methods.has(name) || fields.has(name));
  if (!was || !owner || !before.facts.files.has(owner.file)) return undefined;
  const is = reading.types.lineage(type, after.facts);
  if (!is || membersOf(is).includes(name) || after.facts.sharedFields.has(name)) return undefined;
  const method = owner.methods.get(name);
  // A field that its class only reads is there for others to set.
  if (!method && (after.facts.looseFields.has(name) || is.some(({ file }) => after.find(file, `self.${name}`))))
    return undefined;
  return {
    kind: method ? "gone-method" : "gone-field",
    at,
    message: `${owner.file.replace(/\.lua$/, "")} no longer has the ${method ? "method" : "field"} ${name}`,
    hint: successorHint(name, membersOf(was), membersOf(is)),
    change: update.changeAt(method ?? before.find(owner.file, `self.${name}`)),
  };
}

function firstMethodNamed({ classes }: BuildFacts, name: string): Signature | undefined {
  for (const [, { methods }] of classes) if (methods.has(name)) return methods.get(name);
  return undefined;
}

/** For an object whose class cannot be told: a name that the game set, and no longer mentions anywhere. */
function goneFromGame(update: Update, at: Named): Clue | undefined {
  const { name } = at;
  const [was, is] = [update.before.facts, update.after.facts];
  if (!needsValue(at) || !was.fields.has(name) || update.reading.program.own.fields.has(name)) return undefined;
  if (is.fields.has(name) || is.fieldsRead.has(name) || is.strings.has(name) || /^[A-Z_]+\./.test(pathOf(at)))
    return undefined;
  return {
    kind: at.use === "call" ? "gone-method" : "gone-field",
    at,
    message: `nothing in the game has a field named ${name} any more`,
    change: update.changeAt(firstMethodNamed(was, name) ?? update.before.search(name)),
  };
}

function goneMember(update: Update, at: Named): Clue | undefined {
  const type = update.reading.types.typeOf(at.object);
  if (type?.kind === "native") return undefined;
  return (type && goneFromClass(update, at, type)) ?? goneFromGame(update, at);
}

function isNamed(term: { kind: string; name?: string }): term is Named {
  return term.kind === "field" && term.name !== undefined;
}

export function* goneMembers(update: Update): Generator<Clue> {
  const { references, writes } = update.reading;
  const reads = references.filter(isNamed).flatMap((at) => goneMember(update, at) ?? []);
  const sets = writes.flatMap(({ target }) => (isNamed(target) && goneMember(update, target)) || []);
  const termOf = ({ at }: Clue): Named => at as Named;
  const savesFirst = (set: Clue): boolean =>
    reads.some(
      (read) =>
        pathOf(termOf(read)) === pathOf(termOf(set)) && termOf(read).use === "read" && read.at.line <= set.at.line,
    );
  // What a mod both sets and uses is its own now, unless it wraps what was there.
  const kept = new Set(sets.filter((set) => !savesFirst(set)).map(({ message }) => message));
  const used = new Set(reads.map(({ message }) => message));
  yield* reads.filter((read) => !kept.has(read.message) && !update.expectsNil(termOf(read)));
  yield* sets.filter((set) => !used.has(set.message) && !update.reading.program.own.fieldsRead.has(termOf(set).name));
}
