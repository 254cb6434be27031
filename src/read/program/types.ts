// The class of an object, as far as the code tells it.
import type { Binding, CallTerm, FieldTerm, Routine, Term } from "../code/terms.ts";
import { calledName, memberOf, nameOf, origin, receiverOf, stringOf } from "../code/values.ts";
import type { BuildFacts } from "../facts/build.ts";
import { type ClassFacts, className, classOfSelf, moduleName } from "../facts/classes.ts";
import type { Signature } from "../facts/signatures.ts";
import type { Program } from "./program.ts";

export interface ClassType {
  kind: "instance" | "class";
  name: string;
  facts: ClassFacts;
  /** For an object that was made on the spot, so that no other code has given it fields. */
  fresh?: boolean;
}

export type Type = ClassType | { kind: "native"; name: string };

const CLASS_OF_GLOBAL = new Map([
  ["ThePlayer", "EntityScript"],
  ["TheWorld", "EntityScript"],
  ["TheInput", "Input"],
  ["TheFrontEnd", "FrontEnd"],
  ["TheCamera", "cameras/followcamera"],
  ["KnownModIndex", "ModIndex"],
  ["ModManager", "ModWrangler"],
  ["Profile", "playerprofile"],
]);
const CLASS_OF_FIELD = new Map([
  ["sg", "StateGraphInstance"],
  ["HUD", "screens/playerhud"],
]);
const ENTITY_MAKERS = new Set(["CreateEntity", "SpawnPrefab"]);
const CLASS_HOOKS = /^Add(ComponentPostInit|(Global)?ClassPostConstruct)$/;
const MOST_DEPTH = 6;
const MOST_CALLERS = 4;

export class Types {
  private readonly program: Program;
  /** The classes of the objects that the game hands to the mods' hooks. */
  private readonly hooked = new Map<Binding, string | undefined>();

  constructor(program: Program) {
    this.program = program;
    for (const call of program.callsOf(CLASS_HOOKS)) {
      const name = hookedClass(call);
      const [self] = (name && program.routineOf(call.args.at(-1))?.parameters) || [];
      if (self) this.hooked.set(self, this.hooked.has(self) && this.hooked.get(self) !== name ? undefined : name);
    }
  }

  isHooked(name: string): boolean {
    return [...this.hooked.values()].includes(name);
  }

  classNamed(name: string, game: BuildFacts = this.program.game): ClassFacts | undefined {
    const { own } = this.program;
    return own.classes.get(name) ?? (own.files.has(`scripts/${name}.lua`) ? undefined : game.classes.get(name));
  }

  /** A class and its bases, as a build has them; undefined if one of them cannot be told. */
  lineage(type: ClassType, game: BuildFacts = this.program.game): ClassFacts[] | undefined {
    const isTheGames = this.program.game.classes.get(type.name) === type.facts;
    const first = isTheGames ? game.classes.get(type.name) : type.facts;
    const all = first ? [first] : [];
    for (const { base } of all) {
      if (base === undefined) return all;
      const next = base === null ? undefined : this.classNamed(base, game);
      if (next === undefined || all.includes(next)) break;
      all.push(next);
    }
    return undefined;
  }

  methodOf(type: Type | undefined, name: string | undefined, game?: BuildFacts): Signature | undefined {
    if (type === undefined || type.kind === "native" || name === undefined) return undefined;
    return (this.lineage(type, game) ?? [type.facts]).find(({ methods }) => methods.has(name))?.methods.get(name);
  }

  /** The definition of a method or global function, in a build or in a class of the mods'. */
  signatureOf(term: Term, game: BuildFacts = this.program.game): Signature | undefined {
    const found = origin(term);
    if (found.kind === "field") return this.methodOf(this.typeOf(found.object), found.name, game);
    return found.kind === "global" ? game.globals.get(found.name)?.signature : undefined;
  }

  typeOf(term: Term, depth: number = 0): Type | undefined {
    if (depth > MOST_DEPTH) return undefined;
    const found = origin(term);
    if (found.kind === "local") return this.typeOfParameter(found, depth);
    if (found.kind === "field") return this.typeOfField(found, depth);
    if (found.kind === "call") return this.typeOfResult(found, depth);
    if (found.kind !== "global") return undefined;
    if (Object.hasOwn(this.program.knowledge.natives, found.name)) return this.native(found.name);
    const instanceOf = CLASS_OF_GLOBAL.get(found.name);
    return instanceOf ? this.named(instanceOf, "instance") : this.named(found.name, "class");
  }

  private native(name: string): Type {
    return { kind: "native", name };
  }

  private named(name: string | undefined, kind: "instance" | "class"): Type | undefined {
    const facts = name === undefined ? undefined : this.classNamed(name);
    return facts && { kind, name: name as string, facts };
  }

  private typeOfParameter(term: Term & { kind: "local" }, depth: number): Type | undefined {
    const { binding } = term;
    if (binding.parameter === undefined || binding.writes.length > 0) return undefined;
    if (this.hooked.has(binding)) return this.named(this.hooked.get(binding), "instance");
    const facts = classOfSelf(term, this.program.fileOf(term).classes);
    if (facts) return { kind: "instance", name: moduleName(facts.file).replace(/^scripts\//, ""), facts };
    if (binding.name === "inst") return this.named("EntityScript", "instance");
    if (binding.name !== "self") return this.typeOfArgument(binding, depth);
    const owner = binding.parameter === 0 ? this.ownerOf(binding.owner, depth) : undefined;
    return owner && owner.kind !== "native" ? { ...owner, kind: "instance", fresh: false } : undefined;
  }

  /** What all the calls of a local function, or of a class that is used as it is made, pass at a position. */
  private typeOfArgument({ owner: { term }, parameter = 0 }: Binding, depth: number): Type | undefined {
    const holder = term?.parent;
    const isConstructor = holder?.kind === "call" && calledName(holder) === "Class";
    const isLocal =
      holder?.kind === "write" && holder.target.kind === "local" && holder.target.binding.writes.length === 1;
    const uses = isConstructor
      ? [holder]
      : isLocal && holder.target.kind === "local"
        ? holder.target.binding.reads
        : [];
    if (uses.length > MOST_CALLERS) return undefined;
    const [first, ...others] = uses.map(({ use, parent }) => {
      const passed =
        use === "call" && parent?.kind === "call" ? parent.args[parameter - Number(isConstructor)] : undefined;
      return passed && this.typeOf(passed, depth + 3);
    });
    return first?.kind === "instance" && others.every((type) => type?.name === first.name)
      ? { ...first, fresh: false }
      : undefined;
  }

  /** What a function is a method of, or else what its every caller passes first. */
  private ownerOf({ term }: Routine, depth: number): Type | undefined {
    const target = term?.parent?.kind === "write" ? term.parent.target : undefined;
    if (target?.kind === "field") return this.typeOf(target.object, depth + 1);
    const reads = target?.kind === "local" ? target.binding.reads : [];
    const passed = reads.flatMap(({ parent, use }) =>
      use === "call" && parent?.kind === "call" ? [parent.args[0]] : [],
    );
    const types = passed.slice(0, 3).map((first) => first && this.typeOf(first, depth + 2));
    return types.every((type) => type?.name === types[0]?.name) ? types[0] : undefined;
  }

  private typeOfField(term: FieldTerm, depth: number): Type | undefined {
    const { name } = term;
    if (name === undefined) return undefined;
    if (memberOf(term, "components")) return this.named(`components/${name}`, "instance");
    if (memberOf(term, "replica")) return this.named(`components/${name}_replica`, "instance");
    const isOfEntity = !/^[A-Z]/.test(nameOf(term.object) ?? "") || /^The/.test(nameOf(term.object) ?? "");
    if (isOfEntity && Object.hasOwn(this.program.knowledge.natives, name)) return this.native(name);
    if (name === "entity" && this.typeOf(term.object, depth + 1)?.name === "EntityScript") return this.native("Entity");
    const known = CLASS_OF_FIELD.get(name);
    if (known && this.typeOf(term.object, depth + 1)?.name === "EntityScript") return this.named(known, "instance");
    if (name === "inst") return this.named("EntityScript", "instance");
    const value = this.program.resolve(term);
    const type = value.kind === "call" ? this.typeOf(value, depth + 1) : undefined;
    return type?.kind === "instance" ? { ...type, fresh: false } : undefined;
  }

  private typeOfResult(call: CallTerm, depth: number): Type | undefined {
    const name = calledName(call) ?? "";
    const [first] = call.args;
    if (name === "require") return this.named(className(call), "class");
    if (name === "Class") {
      const facts = this.program.fileOf(call).classes.made.get(call);
      return facts && { kind: "class", name: moduleName(facts.file).replace(/^scripts\//, ""), facts };
    }
    if (name === "AddComponent" && receiverOf(call)) return this.named(`components/${stringOf(first)}`, "instance");
    if (name === "AddChild" && call.colon && first) return this.typeOf(first, depth + 1);
    if (name === "GetAnimState" && call.colon) return this.native("AnimState");
    if (ENTITY_MAKERS.has(name)) return this.named("EntityScript", "instance");
    const callee = call.colon ? undefined : this.typeOf(call.callee, depth + 1);
    return callee?.kind === "class" ? { ...callee, kind: "instance", fresh: true } : undefined;
  }
}

/** The class whose objects a call such as `AddComponentPostInit` hands to its last argument. */
export function hookedClass(call: CallTerm): string | undefined {
  const [first, second] = call.args.slice(0, 2).map(stringOf);
  if (first === undefined) return undefined;
  const name = calledName(call);
  if (name === "AddComponentPostInit") return `components/${first}`;
  if (name === "AddClassPostConstruct") return moduleName(first);
  return name === "AddGlobalClassPostConstruct" ? second : undefined;
}
