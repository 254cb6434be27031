// Callbacks that index a parameter which the game passes as nil or as a number.
import { guardMentions, isGuarded, isUnconditional } from "../code/guards.ts";
import type { Place, Routine, Term } from "../code/terms.ts";
import {
  calledName,
  entryOf,
  hookedPrefab,
  isNil,
  isOpenEnded,
  memberOf,
  nameOf,
  origin,
  pathOf,
  receiverOf,
  stringOf,
  textOf,
} from "../code/values.ts";
import type { BadArgument } from "../facts/callbacks.ts";
import { isDoubted } from "../facts/caution.ts";
import { fieldNeeds } from "../facts/events.ts";
import { firstNeed } from "../facts/signatures.ts";
import type { Reading } from "../program/reading.ts";
import type { Lead } from "./rule.ts";

interface HandOver {
  at: Place;
  callback: Term | undefined;
  /** As a message names it. */
  what: string;
  bad: (BadArgument | Pick<BadArgument, "position" | "value">)[];
}

/** The functions that are stored in components. `what` is "component.field". */
export function* componentCallbacks({ program, types, writes }: Reading): Generator<HandOver> {
  const { game } = program;
  const setters = new Set([...game.setters.keys()].map((name) => name.slice(name.indexOf(".") + 1)));
  const componentOf = (term: Term | undefined): string | undefined =>
    term && /^components\/(\w+)$/.exec(types.typeOf(term)?.name ?? "")?.[1];
  for (const at of writes) {
    const { target, value } = at;
    const component = target.kind === "field" ? memberOf(target.object, "components")?.name : undefined;
    if (component === undefined) continue;
    const what = `${component}.${nameOf(target)}`;
    yield { at, callback: value, what, bad: game.passed.get(what) ?? [] };
  }
  for (const at of program.callsOf(setters)) {
    const component = at.colon ? componentOf(receiverOf(at)) : undefined;
    for (const [position, field] of (game.setters.get(`${component}.${calledName(at)}`) ?? []).entries()) {
      const what = `${component}.${field}`;
      yield { at, callback: at.args[position], what, bad: game.passed.get(what) ?? [] };
    }
  }
}

function* toEventsAndTasks({ program }: Reading): Generator<HandOver> {
  const { game, own } = program;
  for (const at of program.callsOf(/^(ListenForEvent|EventHandler|DoTaskInTime|DoPeriodicTask|State)$/)) {
    const name = calledName(at);
    const [first, callback] = at.args;
    if (name === "ListenForEvent" || name === "EventHandler") {
      const event = stringOf(first) ?? "";
      const facts = game.events.get(event);
      const isAlwaysBare = facts !== undefined && facts.keys.size === 0 && !own.events.get(event)?.keys.size;
      const bareAt =
        facts?.isTrusted || !event ? undefined : (facts?.bareAt ?? (isAlwaysBare ? facts.pushedAt : undefined));
      if (bareAt) yield { at, callback, what: `the event "${event}"`, bad: [{ ...bareAt, position: 1, value: "nil" }] };
    } else if (at.colon && (name === "DoTaskInTime" || name === "DoPeriodicTask") && !isOpenEnded(at.args.at(-1))) {
      const extras = at.args.slice(name === "DoTaskInTime" ? 2 : 3);
      const positions = [1, 2, 3, 4].filter((position) => position > extras.length || isNil(extras[position - 1]));
      yield {
        at,
        callback,
        what: `the task of line ${at.line}`,
        bad: positions.map((position) => ({ position, value: "nil" })),
      };
    } else if (name === "State" && first?.kind === "table") {
      yield {
        at,
        callback: entryOf(first, "onupdate"),
        what: "a state's onupdate",
        bad: [{ position: 1, value: "a number" }],
      };
    }
  }
}

/** A function that is handed to one of the mods' own, which only ever calls it, and with too few arguments. */
function* toOwnFunctions({ program, calls }: Reading): Generator<HandOver> {
  for (const at of calls) {
    for (const [position, callback] of at.args.entries()) {
      if (origin(callback).kind !== "function") continue;
      const taker = program.calleeOf(at)?.parameters[position + Number(at.colon)];
      const uses = taker?.writes.length === 0 ? taker.reads.filter(({ use }) => use !== "test") : [];
      const made = uses.flatMap(({ use, parent }) => (use === "call" && parent?.kind === "call" ? parent : []));
      if (made.length === 0 || made.length < uses.length || made.some(({ args }) => isOpenEnded(args.at(-1)))) continue;
      const passed = Math.max(...made.map(({ args }) => args.length));
      const what = `${made[0].routine.script.path}:${made[0].line}`;
      yield { at, callback, what, bad: [0, 1, 2].map((more) => ({ position: passed + more, value: "nil" })) };
    }
  }
}

function failingUse(routine: Routine, { position, value }: HandOver["bad"][number]): Term | undefined {
  const parameter = routine.parameters[position];
  return parameter && firstNeed(parameter, ({ use }) => value === "nil" || use === "index" || use === "call");
}

/** In a hook on one of the game's prefabs: the functions that the prefab's own file stores in the same place. */
function replacedBy({ program }: Reading, { at, what }: HandOver): Routine[] {
  const prefab = hookedPrefab(at.routine);
  const script = prefab === undefined ? undefined : program.gamePrefabFile(prefab);
  const [component, field] = what.split(".");
  const isPart = (term: Term | undefined): boolean =>
    term !== undefined && memberOf(term, "components")?.name === component;
  const assigned = script?.writes.flatMap(({ target, value }) =>
    target.kind === "field" && target.name === field && isPart(target.object) ? value : [],
  );
  const passed = script?.calls.flatMap((call) => {
    const position = program.game.setters.get(`${component}.${calledName(call)}`)?.indexOf(field) ?? -1;
    return isPart(receiverOf(call)) ? (call.args[position] ?? []) : [];
  });
  return [...(assigned ?? []), ...(passed ?? [])]
    .map(origin)
    .flatMap((term) => (term.kind === "function" ? term.body : []));
}

function startsByIndexing({ parameters }: Routine, position: number): boolean {
  const { reads: [first] = [], writes = [] } = parameters[position] ?? {};
  return first?.use === "index" && isUnconditional(first) && writes.every(({ line }) => line > first.line);
}

export function* nilParameters(reading: Reading): Generator<Lead<"nil-parameter">> {
  const handOvers = [componentCallbacks, toEventsAndTasks, toOwnFunctions].flatMap((find) => [...find(reading)]);
  for (const handOver of handOvers) {
    const { callback, what, bad } = handOver;
    const routine = reading.program.routineOf(callback);
    if (routine === undefined || reading.reach.standingOf(handOver.at) !== "live") continue;
    for (const argument of bad) {
      const at = failingUse(routine, argument);
      // If the game's own function counts on the value too, this prefab never gets the bad one.
      if (at === undefined || replacedBy(reading, handOver).some((old) => startsByIndexing(old, argument.position)))
        continue;
      const message = `${routine.parameters[argument.position].name} can be ${argument.value} when ${what} calls this`;
      yield { kind: "nil-parameter", at, message, evidence: "file" in argument ? argument : undefined };
    }
  }
}

/** Fields of an event's data that no push gives, or that the game's own listeners do not count on. */
export function* nilEventFields({ program }: Reading): Generator<Lead<"nil-parameter">> {
  const kind = "nil-parameter";
  for (const call of program.callsOf(/^(ListenForEvent|EventHandler)$/)) {
    const event = stringOf(call.args[0]);
    const data = program.routineOf(call.args[1])?.parameters[1];
    if (event === undefined || data === undefined) continue;
    const [game, own] = [program.game, program.own].map(({ events }) => events.get(event));
    const keys = new Set([...(game?.keys ?? []), ...(own?.keys ?? [])]);
    for (const [at, field] of fieldNeeds(data)) {
      if (
        isGuarded(at) ||
        guardMentions(
          at,
          (part) => part.kind === "field" && pathOf(part.object) === pathOf(field.object) && part.use === "test",
        )
      )
        continue;
      const caution = game?.fields.get(field.name);
      if (keys.size > 0 && !keys.has("*") && !keys.has(field.name) && !caution && !program.ran(at)) {
        const message = `"${event}" is never pushed with ${field.name}`;
        yield { kind, at, message, hint: `Its data has ${[...keys].join(", ")}.`, evidence: game?.pushedAt };
      } else if (isDoubted(caution)) {
        const message = `${textOf(field)} can be nil in "${event}", as the game's own listeners expect`;
        yield { kind, at, message, evidence: caution.testedAt };
      }
    }
  }
}
