import type { Engine } from "../../engine/engine.ts";
import { call, callMethod, checkTable, raise, Table, truthy, type Value } from "../../vm/index.ts";
import { addMethods, asTable, callIfDefined, ensureTable, entriesOf, isEmpty, removeFromList } from "../lua-objects.ts";

// Each listener is filed twice, as `field[event][other entity] = { callback, ... }`, so that either end can drop it.
const ON_SOURCE = "event_listeners";
const ON_LISTENER = "event_listening";

function file(owner: Table, field: string, event: Value, other: Table, callback: Value): void {
  ensureTable(ensureTable(ensureTable(owner, field), event), other).push(callback);
}

/** Without a callback, drops all that the two entities share for this event. */
function unfile(owner: Table, field: string, event: Value, other: Value, callback?: Value): void {
  const byEvent = asTable(owner.get(field));
  const byEntity = asTable(byEvent?.get(event));
  if (byEntity === undefined) return;
  if (callback === undefined) byEntity.set(other, undefined);
  else removeFromList(byEntity, other, callback);
  if (isEmpty(byEntity)) byEvent?.set(event, undefined);
}

function unfileAll(inst: Table, field: string, otherField: string): void {
  for (const [event, byEntity] of entriesOf(inst.get(field))) {
    for (const [other] of entriesOf(byEntity)) unfile(other as Table, otherField, event, inst);
  }
  inst.set(field, undefined);
}

function push(inst: Table, event: Value, data: Value, immediate: boolean): void {
  const listeners = asTable(inst.get(ON_SOURCE))?.get(event);
  if (listeners !== undefined) {
    const callbacks = entriesOf(listeners).flatMap(([, list]) => asTable(list)?.toArray() ?? []);
    for (const callback of callbacks) call(callback, inst, data);
  }
  const graph = inst.get("sg");
  if (graph !== undefined) callMethod(graph, immediate ? "HandleEvent" : "PushEvent", event, data);
  callIfDefined(inst.get("brain"), "PushEvent", event, data);
}

function worldState(engine: Engine): Value {
  return (
    engine.global("TheWorld", "components", "worldstate") ?? raise("attempt to index global 'TheWorld' (a nil value)")
  );
}

/** Calls `callback(target, value)` on each change of `TheWorld.state[variable]`, for as long as `inst` exists. */
export function watchWorldState(engine: Engine, inst: Table, variable: Value, callback: Value, target: Value): void {
  callMethod(worldState(engine), "AddWatcher", variable, inst, callback, target);
  ensureTable(ensureTable(inst, "worldstatewatching"), variable).push(callback);
}

export function stopWatchingWorldState(
  engine: Engine,
  inst: Table,
  variable: Value,
  callback: Value,
  target: Value,
): void {
  removeFromList(asTable(inst.get("worldstatewatching")), variable, callback);
  callMethod(worldState(engine), "RemoveWatcher", variable, inst, callback, target);
}

export function addEventMethods(script: Table, engine: Engine): void {
  addMethods(
    script,
    {},
    {
      ListenForEvent(inst, event, callback, from) {
        const source = checkTable(from || inst, 4);
        file(source, ON_SOURCE, event, inst, callback);
        file(inst, ON_LISTENER, event, source, callback);
      },
      RemoveEventCallback(inst, event, callback, from) {
        if (callback === undefined || callback instanceof Table)
          raise("RemoveEventCallback needs the callback function");
        const source = checkTable(from || inst, 4);
        unfile(source, ON_SOURCE, event, inst, callback);
        unfile(inst, ON_LISTENER, event, source, callback);
      },
      RemoveAllEventCallbacks(inst) {
        unfileAll(inst, ON_LISTENER, ON_SOURCE);
        unfileAll(inst, ON_SOURCE, ON_LISTENER);
      },
      PushEvent: (inst, event, data) => push(inst, event, data, false),
      PushEventImmediate: (inst, event, data) => push(inst, event, data, true),
      WatchWorldState: (inst, variable, callback) => watchWorldState(engine, inst, variable, callback, inst),
      StopWatchingWorldState: (inst, variable, callback) =>
        stopWatchingWorldState(engine, inst, variable, callback, inst),
      StopAllWatchingWorldStates(inst) {
        if (!truthy(inst.get("worldstatewatching"))) return;
        for (const [variable] of entriesOf(inst.get("worldstatewatching"))) {
          callMethod(worldState(engine), "RemoveWatcher", variable, inst);
        }
        inst.set("worldstatewatching", undefined);
      },
    },
  );
}
