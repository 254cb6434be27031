// Components that a prefab uses and never adds.
import { guardMentions, isGuarded, isUnconditional, needsValue } from "../code/guards.ts";
import type { Binding, CallTerm, Reference, Script, Term } from "../code/terms.ts";
import { calledName, hookedPrefab, memberOf, origin, receiverOf, routineName } from "../code/values.ts";
import { ANY_PART, partsAddedBy } from "../facts/parts.ts";
import type { Program } from "../program/program.ts";
import type { Reading } from "../program/reading.ts";
import type { Lead } from "./rule.ts";

const NATIVE_PARTS =
  /^(Transform|AnimState|SoundEmitter|Physics|Light|LightWatcher|DynamicShadow|MiniMapEntity|Follower|Label)$/;
/** The methods of an entity that pass it to a function. */
const OWN_CALLBACKS = /^(Do(Static)?(TaskInTime|PeriodicTask)|WatchWorldState)$/;
/** Components whose callbacks get their own entity first. */
const OWN_CALLBACK_SETTERS = /^Set(On\w+|\w+Callback)$/;

/** The parts that files or global functions add, with all that their helpers do. */
export function partsFrom({ own, game }: Program, sources: string[]): Set<string> {
  const parts = new Set<string>();
  const seen = new Set(sources);
  for (const source of seen) {
    for (const added of [own.parts.get(source), game.parts.get(source)]) {
      for (const part of added?.parts ?? []) parts.add(part);
      for (const helper of added?.helpers ?? []) seen.add(helper);
    }
  }
  return parts;
}

/** Tells which variables of a prefab file hold an entity that the file itself creates. */
class OwnEntities {
  private readonly verdicts = new Map<Binding, boolean>();

  holds(term: Term | undefined): boolean {
    const found = term && origin(term);
    if (found?.kind === "call") return calledName(found) === "CreateEntity" || this.isMadeBy(found);
    if (found?.kind !== "local" || found.binding.parameter !== 0 || found.binding.writes.length > 0) return false;
    const { binding } = found;
    if (!this.verdicts.has(binding)) {
      this.verdicts.set(binding, false);
      const made = binding.owner.term as Term;
      const target = made.parent?.kind === "write" ? made.parent.target : undefined;
      const uses = target?.kind === "local" ? target.binding.reads : [made];
      this.verdicts.set(
        binding,
        uses.some((use) => this.passesOwn(use)),
      );
    }
    return this.verdicts.get(binding) as boolean;
  }

  private isMadeBy({ callee }: CallTerm): boolean {
    const maker = origin(callee);
    return maker.kind === "function" && maker.body.calls.some((call) => calledName(call) === "CreateEntity");
  }

  private ownsComponent(term: Term | undefined): boolean {
    return this.holds(term && memberOf(term, "components")?.object.object);
  }

  private passesOwn({ parent, use }: Term): boolean {
    if (parent?.kind === "write") {
      const { target } = parent;
      return (
        target.kind === "field" &&
        /^on/i.test(target.name ?? "") &&
        (this.holds(target.object) || this.ownsComponent(target.object))
      );
    }
    if (parent?.kind !== "call") return false;
    if (use === "call") return this.holds(parent.args[0]);
    const name = calledName(parent) ?? "";
    const receiver = receiverOf(parent);
    if (name === "ListenForEvent") return this.holds(parent.args[2] ?? receiver);
    return OWN_CALLBACKS.test(name)
      ? this.holds(receiver)
      : OWN_CALLBACK_SETTERS.test(name) && this.ownsComponent(receiver);
  }
}

/** The entity, and the part of it, that a term names. */
function partNamed(term: Reference): { entity: Term; part: string } | undefined {
  const member = memberOf(term, "components");
  if (member) return { entity: member.object.object, part: member.name };
  return term.kind === "field" && NATIVE_PARTS.test(term.name ?? "")
    ? { entity: term.object, part: term.name as string }
    : undefined;
}

function isPrefabFile({ path }: Script): boolean {
  return path.startsWith("scripts/prefabs/");
}

/** What a prefab file adds, with what its components add in turn. Undefined if it computes a component's name. */
function partsOfFile(program: Program, { path }: Script): Set<string> | undefined {
  const file = path.replace(/^scripts\//, "");
  if (program.own.parts.get(file)?.parts.has(ANY_PART)) return undefined;
  const direct = [...partsFrom(program, [file])];
  const added = direct.flatMap((part) =>
    [program.game, program.own].map(({ parts }) => parts.get(`components/${part}.lua`)),
  );
  return new Set([...direct, ...added.flatMap((each) => [...(each?.parts ?? [])])]);
}

/** Whether it calls a global that the mods put there from a table, whose code is therefore not known. */
function hasUnknownHelper({ own, game }: Program, { path }: Script): boolean {
  const helpers = own.parts.get(path.replace(/^scripts\//, ""))?.helpers ?? [];
  return [...helpers].some((name) => own.fields.has(name) && !own.parts.has(name) && !game.globals.has(name));
}

function* inPrefabs({ program, additions }: Reading): Generator<Lead<"absent-component">> {
  const entities = new OwnEntities();
  const isToOwn = (call: CallTerm): boolean => {
    const receiver = receiverOf(call);
    return isPrefabFile(call.routine.script) && entities.holds(receiver?.kind === "field" ? receiver.object : receiver);
  };
  const addedToOthers = new Set(additions.filter((call) => !isToOwn(call)).flatMap(partsAddedBy));
  for (const script of [...program.files.keys()].filter(isPrefabFile)) {
    const parts = partsOfFile(program, script);
    if (hasUnknownHelper(program, script)) for (const part of addedToOthers) parts?.add(part);
    for (const at of parts ? script.routines.flatMap(({ references }) => references) : []) {
      const named = needsValue(at) ? partNamed(at) : undefined;
      if (named === undefined || parts?.has(named.part) || !entities.holds(named.entity)) continue;
      // A condition may stand for the component: a tag that comes with it, or something that it once saved.
      const mayHaveIt = addedToOthers.has(named.part) || /load/i.test(routineName(at.routine) ?? "");
      if (isGuarded(at) || program.ran(at) || (mayHaveIt && !isUnconditional(at))) continue;
      yield { kind: "absent-component", at, message: `this prefab never adds ${named.part}` };
    }
  }
}

/** Any player may point at a thing, also one who lacks a component that only the mod's character has. */
function* inComponentActions({ program, additions }: Reading): Generator<Lead<"absent-component">> {
  const isForOnePrefab = ({ routine }: CallTerm): boolean =>
    isPrefabFile(routine.script) || hookedPrefab(routine) !== undefined;
  const addedByHooks = new Set(additions.filter((call) => !isForOnePrefab(call)).flatMap(partsAddedBy));
  for (const call of program.callsOf("AddComponentAction")) {
    const { parameters: [, doer] = [], references = [] } = program.routineOf(call.args[2]) ?? {};
    const isDoer = (term: Term): boolean => term.kind === "local" && term.binding === doer;
    for (const at of references.filter(needsValue)) {
      const { entity, part = "" } = partNamed(at) ?? {};
      if (!entity || !isDoer(entity) || addedByHooks.has(part) || guardMentions(at, isDoer)) continue;
      if (program.own.classes.has(`components/${part}`) && !program.gameHasFile(`components/${part}.lua`))
        yield {
          kind: "absent-component",
          at,
          message: `any player can be ${doer.name} here, and only some have ${part}`,
        };
    }
  }
}

export function absentComponents(reading: Reading): Lead<"absent-component">[] {
  return reading.program.options.game ? [...inPrefabs(reading), ...inComponentActions(reading)] : [];
}
