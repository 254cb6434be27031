// Which of the mods' functions the game is sure to call in a situation, as against those that it merely could.
import type { Situation } from "../code/situations.ts";
import type { CallTerm, Place, Routine, Term, Write } from "../code/terms.ts";
import { calledName, nameOf, origin, receiverOf, routineName, stringOf, stringsOf, withInner } from "../code/values.ts";
import { classOfSelf } from "../facts/classes.ts";
import type { Program } from "./program.ts";
import type { Reach } from "./reach.ts";
import { hookedClass } from "./types.ts";

/** Why a function runs, as a message can put it. */
export type Reasons = Map<Routine, string>;

const EVERYWHERE = new Map([
  ["AddPrefabPostInit", "a prefab's hook"],
  ["AddPrefabPostInitAny", "a prefab's hook"],
  ["AddPlayerPostInit", "a player's hook"],
  ["AddSimPostInit", "AddSimPostInit"],
  ["AddGamePostInit", "AddGamePostInit"],
  ["Prefab", "a prefab's constructor"],
]);
const TAKES_FUNCTIONS = /^(Prefab|SetOnClick|Add\w*(PostInit(Any)?|PostConstruct|Handler|Action|State))$/;
const KEY_HANDLERS = /^Add(Key(Down|Up)?|MouseButton|Control|GeneralControl)Handler$/;
export const ASKS_FOR_SCREEN = /^(GetActiveScreen|InGamePlay|IsPaused|ThePlayer|HUD)$/;
const TASKS = /^Do(Static)?(TaskInTime|PeriodicTask)$/;
const OF_CREATURES = /^scripts\/(stategraphs|brains)\/(?!.*client)/;
const INTERFACE = /^(scripts\/)?(widgets|screens)\//;
/** Code that one side is kept from is meant for the other. */
const ONE_SIDED = new Map<Situation, ["client" | "dedicated", string]>([
  ["dedicated", ["client", "code for servers"]],
  ["client", ["dedicated", "code for players' machines"]],
]);
/** The fields whose functions the game calls on each player's machine. */
const CALLED_BY_CLIENTS =
  /^(strfn|stroverridefn|displaynamefn|itemtestfn|_custom_candeploy_fn|CanMouseThrough|GetActionVerb|onupdatetransform|pointspecialactionsfn|(left|right)clickoverride)$/;

/** The names of the mods' functions that take a function and bind a key to it, directly or through one another. */
function keyBinders(program: Program): Set<string> {
  const binders = new Set<string>();
  // One that looks at the screen or the player may hold its handlers back.
  const isPlain = (routine: Routine): boolean =>
    !withInner(routine).some(({ references }) => references.some((term) => ASKS_FOR_SCREEN.test(nameOf(term) ?? "")));
  const note = ({ routine }: CallTerm): void => {
    const name = routine.parameters.length > 1 ? routineName(routine) : undefined;
    if (name && isPlain(routine)) binders.add(name);
  };
  program.callsOf(KEY_HANDLERS).forEach(note);
  for (const name of binders) program.callsOf(name).forEach(note);
  return binders;
}

export interface HandOvers {
  binders: Set<string>;
  /** The calls that may give the game a function, by the routine that makes them. */
  calls: Map<Routine, CallTerm[]>;
}

export function handOversIn(program: Program): HandOvers {
  const binders = keyBinders(program);
  const routines = new Set(
    [TAKES_FUNCTIONS, binders].flatMap((names) => program.callsOf(names).map(({ routine }) => routine)),
  );
  const handsOver = ({ called = "" }: CallTerm): boolean => TAKES_FUNCTIONS.test(called) || binders.has(called);
  return { binders, calls: new Map([...routines].map((routine) => [routine, routine.calls.filter(handsOver)])) };
}

function reasonForHandOver(call: CallTerm, situation: Situation, binders: Set<string>): string | undefined {
  const name = calledName(call) ?? "";
  if (situation !== "dedicated" && (KEY_HANDLERS.test(name) || binders.has(name))) return "a key handler";
  if (EVERYWHERE.has(name)) return EVERYWHERE.get(name);
  if (situation === "dedicated") {
    if (name === "AddModRPCHandler" || name === "AddShardModRPCHandler") return "an RPC's handler";
    return name === "AddAction" ? "an action" : undefined;
  }
  if (situation !== "client") return undefined;
  if (name === "AddComponentAction") return "a component action";
  if (name === "AddClientModRPCHandler") return "an RPC's handler";
  if (name === "SetOnClick") return "a button";
  const hooked = hookedClass(call) ?? "";
  return INTERFACE.test(hooked) ? "a widget's hook" : undefined;
}

/** False for the constructor of, or a hook on, a prefab that has no network. */
function isSentToClients(program: Program, call: CallTerm, handed: Routine): boolean {
  const name = calledName(call);
  if (name === "Prefab") {
    const helpers = handed.calls.flatMap(({ callee }) => program.routineOf(callee) ?? []);
    return [handed, ...helpers].some(({ calls }) => calls.some((each) => calledName(each) === "AddNetwork"));
  }
  const prefab = name === "AddPrefabPostInit" ? (stringsOf(call.args[0])?.[0] ?? "") : "";
  const { game } = program;
  const file = game.prefabs.get(prefab)?.file ?? "";
  return !/buff/.test(prefab) && (prefab === "world" || (game.parts.get(file)?.parts.has("Network") ?? true));
}

/** The function that a call runs now, or will. */
function followed(program: Program, call: CallTerm, situation: Situation): Routine | undefined {
  const name = calledName(call) ?? "";
  const [first, second] = call.args;
  if (TASKS.test(name)) {
    // A character has come by the time that most single tasks run.
    return situation === "lobby" && !name.includes("Periodic") ? undefined : program.routineOf(second);
  }
  if (name === "ListenForEvent") {
    const isDirty = /dirty$/i.test(stringOf(first) ?? "");
    return isDirty && situation === "client" ? program.routineOf(second) : undefined;
  }
  const receiver = receiverOf(call);
  const { classes, script } = program.fileOf(call);
  const line = receiver && classOfSelf(receiver, classes)?.methods.get(name)?.line;
  return line === undefined ? program.routineOf(call.callee) : script.routines.find((each) => each.line === line);
}

function reasonForMethod(program: Program, routine: Routine, situation: Situation): string | undefined {
  const { classes, script } = program.fileOf({ routine });
  if (!classes.owners.has(routine)) return undefined;
  const component = /^scripts\/components\/(\w+)\.lua$/.exec(script.path)?.[1];
  if (situation === "dedicated")
    return component && program.isServerOnly(component) ? "a server's component" : undefined;
  const isConstructor = routine.term?.parent?.kind === "call";
  if (component?.endsWith("_replica")) return isConstructor ? "a replica" : undefined;
  return situation === "client" && INTERFACE.test(script.path) ? "a widget" : undefined;
}

/** The name of a field that clients call, if a term is stored in one. */
function clientFieldOf(term: Term): string | undefined {
  const { parent } = term;
  const key = parent?.kind === "table" ? parent.entries.find(({ value }) => value === term)?.key : undefined;
  const name = parent?.kind === "write" && parent.target.kind === "field" ? parent.target.name : stringOf(key);
  const owner = parent?.kind === "write" && parent.target.kind === "field" ? nameOf(parent.target.object) : undefined;
  if (owner === "reticule") return "a reticule";
  return CALLED_BY_CLIENTS.test(name ?? "") ? name : undefined;
}

/** The places that make or name a function. */
function mentionsOf({ term }: Routine): Term[] {
  const target = term?.parent?.kind === "write" ? term.parent.target : undefined;
  return target?.kind === "local" ? target.binding.reads : term ? [term] : [];
}

/** The functions that a hook puts in the place of its object's methods. */
function overridesBy({ writes, parameters: [self] }: Routine): Write[] {
  return writes.filter(
    ({ target, value }) =>
      value.kind === "function" &&
      target.kind === "field" &&
      target.object.kind === "local" &&
      target.object.binding === self,
  );
}

export class Runs {
  readonly reasons: Reasons = new Map();
  private readonly program: Program;
  private readonly reach: Reach;
  private readonly situation: Situation;

  constructor(program: Program, reach: Reach, situation: Situation, handOvers: HandOvers) {
    this.program = program;
    this.reach = reach;
    this.situation = situation;
    const add = (routine: Routine | undefined, reason: string | undefined): void => {
      if (routine && reason && !this.reasons.has(routine)) this.reasons.set(routine, reason);
    };
    for (const routine of program.routines) {
      add(routine, reasonForMethod(program, routine, situation));
      const calls = handOvers.calls.get(routine) ?? [];
      for (const call of calls) {
        const reason = reasonForHandOver(call, situation, handOvers.binders);
        if (reason === undefined || !reach.allows(call, situation)) continue;
        for (const handed of call.args.map((arg) => program.routineOf(arg)))
          if (handed && (situation === "dedicated" || isSentToClients(program, call, handed))) add(handed, reason);
      }
      if (situation === "dedicated") {
        for (const state of stateFunctions(calls, "wilson")) add(state, "a player's state");
        add(routine, OF_CREATURES.test(routine.script.path) ? "a stategraph or brain" : undefined);
      }
      if (situation !== "client") continue;
      for (const state of stateFunctions(calls, "wilson_client")) add(state, "a client's state");
      for (const mention of mentionsOf(routine))
        if (reach.allows(mention, situation)) add(routine, clientFieldOf(mention));
    }
    for (const [routine, reason] of this.reasons) {
      for (const call of routine.calls) {
        const next = followed(program, call, situation);
        if (next && !this.reasons.has(next) && reach.allows(call, situation)) add(next, reason);
      }
      for (const { value } of reason === "a widget's hook" ? overridesBy(routine) : [])
        add(program.routineOf(value), reason);
    }
  }

  /** Why a place runs here, if it is sure to. */
  reasonFor(place: Place): string | undefined {
    const { reach, situation } = this;
    if (!reach.allows(place, situation)) return undefined;
    const [other, reason] = ONE_SIDED.get(situation) ?? [];
    const isOneSided =
      other && this.program.isMeantFor(this.program.fileOf(place).mod, other) && !reach.allows(place, other);
    // A server may be given such a function too, and never calls it.
    const isForClients = (): boolean => situation === "dedicated" && mentionsOf(place.routine).some(clientFieldOf);
    return this.reasons.get(place.routine) ?? (isOneSided && !isForClients() ? reason : undefined);
  }
}

/** The functions of the states and handlers that are added to a stategraph. */
function stateFunctions(calls: CallTerm[], name: string): Routine[] {
  const functionsIn = (term: Term): Routine[] => {
    const found = origin(term);
    if (found.kind === "function") return [found.body];
    if (found.kind === "call") return found.args.filter(({ kind }) => kind !== "local").flatMap(functionsIn);
    const values = found.kind === "table" ? found.entries.map(({ value }) => value) : [];
    return values.filter(({ kind }) => kind !== "local").flatMap(functionsIn);
  };
  return calls
    .filter((call) => /^AddStategraph(State|ActionHandler)$/.test(calledName(call) ?? ""))
    .flatMap(({ args: [graph, added] }) => (added && stringOf(graph) === name ? functionsIn(added) : []));
}
