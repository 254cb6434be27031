import { intern, LuaFunction, Table, type Value } from "../../vm/index.ts";
import type { FunctionId } from "../episode.ts";
import type { ModSources } from "../source/mod-sources.ts";
import { entriesOf, fieldOf, isIdentifier, namedEntriesOf } from "./raw.ts";

/** A function of a mod that hangs on an entity. */
export interface Callback {
  fn: FunctionId;
  /** The component, event, state or field that it belongs to; or "task", "update" or "brain". */
  word: string;
  /** How to call it by force: the rest of a move's name and its argument. */
  force?: [kind: "call" | "event" | "state", how: string];
}

const STATE_DEPTH = 3;
const WIDGET_PARENTS = 3;

const LOOKED_INTO = /^(components|replica|sg|brain|HUD)$/;
const PLAIN_KEYS = 3;
const MOST_KEYS = 400;
const [GUID, CALLBACKS] = [intern("GUID"), intern("callbacks")];
/** By the values of a class or of a graph's states, which a table keeps for as long as it is as a checkpoint had it. */
const ofShared = new WeakMap<Value[], Callback[]>();

function isEntity(table: Table): boolean {
  return table.getKey(GUID) !== undefined || table.getKey(CALLBACKS) !== undefined;
}

/** For a table that many entities share, and that play leaves alone. */
function remembered(table: Value, find: () => Callback[]): Callback[] {
  if (!(table instanceof Table && table.guard !== undefined && table.values.length > 0)) return find();
  const callbacks = ofShared.get(table.values) ?? find();
  ofShared.set(table.values, callbacks);
  return callbacks;
}

/** The mods' functions in a value, and in the plain tables below it. */
export function functionsIn(sources: ModSources, value: Value, depth: number, found: FunctionId[] = []): FunctionId[] {
  if (value instanceof LuaFunction) {
    const id = sources.idOf(value);
    // The game's helpers, such as those for common states, keep what a mod gives them in upvalues.
    if (id !== undefined) found.push(id);
    else
      for (const upvalue of value.upvals)
        if (sources.idOf(upvalue.value)) functionsIn(sources, upvalue.value, 0, found);
  } else if (value instanceof Table && depth > 0 && !isEntity(value)) {
    for (const part of [value.array, value.values, value.objects?.values ?? []])
      for (const inner of part) if (typeof inner === "object") functionsIn(sources, inner, depth - 1, found);
  }
  return found;
}

/** The keys of tables that a mod has looked a made-up word up in: each that leads to code, and a few of the others. */
export function keysWorthTrying(sources: ModSources, tables: Table[]): [key: string, calls: FunctionId[]][] {
  return tables.flatMap((table) => {
    const keys = namedEntriesOf(table).map(([key, value]): [string, FunctionId[]] => [
      key,
      functionsIn(sources, value, 2),
    ]);
    const plain = keys.filter(([, calls]) => calls.length === 0).slice(0, PLAIN_KEYS);
    return [...plain, ...keys.filter(([, calls]) => calls.length > 0).slice(0, MOST_KEYS)];
  });
}

function ofComponent(sources: ModSources, word: string, component: Value): Callback[] {
  if (!(component instanceof Table)) return [];
  const { metatable } = component;
  const own = functionsIn(sources, component, 3).length > 0 ? ofFields(sources, word, component) : [];
  return [...own, ...remembered(metatable, () => ofFields(sources, word, metatable))];
}

function ofFields(sources: ModSources, word: string, table: Value): Callback[] {
  return namedEntriesOf(table).flatMap(([name, value]): Callback[] => {
    if (name === "__index" || name === "_ctor" || name === "_base") return [];
    const isCallable =
      value instanceof LuaFunction && isIdentifier(name) && isIdentifier(word) && !name.startsWith("__");
    return functionsIn(sources, value, 2).map((fn) => {
      const isMethod = isCallable && sources.outlineOfFunction(fn)?.parameters[0] === "self";
      const force: Callback["force"] = ["call", `.components.${word}${isMethod ? ":" : "."}${name}`];
      return {
        fn,
        word: name === "OnUpdate" ? "update" : /^On(Save|Load)$/.test(name) ? name : word,
        ...(isCallable && { force }),
      };
    });
  });
}

/** The mods' functions that an entity's tasks and updates are about to call. */
export function pendingOn(sources: ModSources, inst: Value): FunctionId[] {
  const tasks = entriesOf(fieldOf(inst, "pendingtasks")).map(([task]) => fieldOf(task, "fn"));
  const updates = entriesOf(fieldOf(inst, "updatecomponents")).map(([component]) =>
    component instanceof Table ? component.metatable?.get("OnUpdate") : undefined,
  );
  return [...tasks, ...updates].flatMap((fn) => functionsIn(sources, fn, 0));
}

export function callbacksOf(sources: ModSources, inst: Value): Callback[] {
  const under = (word: string, value: Value, depth: number, force?: Callback["force"]): Callback[] =>
    functionsIn(sources, value, depth).map((fn) => ({ fn, word, force }));
  const each = (table: Value, find: (name: string, value: Value) => Callback[]): Callback[] =>
    namedEntriesOf(table).flatMap(([name, value]) => find(name, value));
  const graph = fieldOf(inst, "sg", "sg");
  const states = fieldOf(graph, "states");
  return [
    ...each(inst, (name, value) => {
      if (name === "brainfn") return under("brain", value, 1);
      // Such as a mod's stand-in for a native.
      const helper =
        value instanceof Table && !isEntity(value) && !LOOKED_INTO.test(name) ? value.metatable : undefined;
      if (helper) return remembered(helper, () => under(name, helper, 1));
      return under(name, value, 0, isIdentifier(name) ? ["call", `.${name}`] : undefined);
    }),
    ...each(fieldOf(inst, "components"), (name, component) => ofComponent(sources, name, component)),
    ...each(fieldOf(inst, "event_listeners"), (event, listeners) => under(event, listeners, 2, ["event", event])),
    ...each(fieldOf(inst, "event_listening"), (event, listeners) => under(event, listeners, 2)),
    ...each(fieldOf(inst, "worldstatewatching"), (state, watchers) => under(state, watchers, 1)),
    ...entriesOf(fieldOf(inst, "pendingtasks")).flatMap(([task]) => under("task", fieldOf(task, "fn"), 0)),
    ...remembered(states, () => each(states, (name, state) => under(name, state, STATE_DEPTH, ["state", name]))),
    ...each(fieldOf(graph, "events"), (event, handler) => under(event, handler, 1, ["event", event])),
    ...entriesOf(fieldOf(graph, "actionhandlers")).flatMap(([action, handler]) =>
      under(String(fieldOf(action, "id")).toLowerCase(), handler, 1),
    ),
  ];
}

/** The mods' functions on a widget and its class; failing that, on the nearest of its parents that has any. */
export function functionsNear(sources: ModSources, widget: Value, parents: number = WIDGET_PARENTS): FunctionId[] {
  if (!(widget instanceof Table)) return [];
  const fields = [...entriesOf(widget), ...entriesOf(widget.metatable)];
  const own = fields.flatMap(([, value]) => sources.idOf(value) ?? []);
  const parent = widget.get("parent");
  return own.length > 0 || parents === 0 || fieldOf(parent, "is_screen")
    ? own
    : functionsNear(sources, parent, parents - 1);
}
