import { readdirSync, readFileSync } from "node:fs";
import { TICKS_PER_SECOND } from "../engine/engine.ts";
import type { Entity } from "../engine/entity.ts";
import { checkNative } from "../engine/native-class.ts";
import type { RecordKind } from "../engine/recorder.ts";
import { packagePath } from "../package-root.ts";
import {
  call,
  checkNumber,
  checkString,
  intern,
  NONE,
  native,
  type Results,
  Table,
  toDisplayString,
  Userdata,
  type Value,
} from "../vm/index.ts";
import type { Side } from "./side.ts";
import type { Sim } from "./sim.ts";

const ENTITY = intern("entity");

export type HostFunctions = Record<string, (...args: Value[]) => Results>;

/** Adds to what a Sim does, and to what the files in `lua/sim` can ask of it. */
export interface SimExtension {
  /** Each file in `lua/sim` starts with `local sim, host = ...`, and finds these in `host`. */
  hostFunctions?(side: Side): HostFunctions;
  /** After each tick of the server. */
  tick?(sim: Sim): void;
}

function coreFunctions({ sim, engine }: Side): HostFunctions {
  return {
    advance(seconds) {
      sim.advance(checkNumber(seconds, 1));
      return NONE;
    },
    stop_if_troubled() {
      sim.stopIfTroubled();
      return NONE;
    },
    record_event(inst, name, data) {
      const handle = inst instanceof Table ? inst.getKey(ENTITY) : undefined;
      if (typeof name === "string" && handle instanceof Userdata) {
        engine.recorder.record("event", handle.data as Entity, name, [data]);
      }
      return NONE;
    },
    records(kind, handle, name) {
      const entity = handle === undefined ? undefined : checkNative<Entity>(handle, 1, "Entity");
      const records = engine.recorder.records[checkString(kind, 1) as RecordKind]
        .filter((record) => (entity?.guid ?? record.guid) === record.guid && (name ?? record.name) === record.name)
        .map(({ name, tick, entity, args }) =>
          Table.record({ name, time: tick / TICKS_PER_SECOND, inst: entity?.script, args: Table.list(args) }),
        );
      return Table.list(records);
    },
    clear_records() {
      engine.recorder.clear();
      return NONE;
    },
  };
}

/** Fills the side's `sim` table from every file in `lua/sim`, in the order of their names. */
export function installScenarioApi(side: Side): void {
  const { api, lua, sim } = side;
  const host = new Table();
  for (const functions of [coreFunctions(side), ...sim.extensions.map((each) => each.hostFunctions?.(side) ?? {})]) {
    for (const [name, body] of Object.entries(functions)) host.set(name, native(body));
  }
  api.set("library", side.library.name);
  api.set("seed", side.options.seed);
  for (const file of readdirSync(packagePath("lua", "sim")).sort()) {
    if (file.endsWith(".lua")) call(lua.load(readFileSync(packagePath("lua", "sim", file)), `@sim/${file}`), api, host);
  }
  lua.globals.set("sim", api);
}

/** Makes a scenario's environment read and write the globals of this side. */
export function bindEnvironment(environment: Table, side: Side): void {
  environment.metatable = Table.record({ __index: side.lua.globals, __newindex: side.lua.globals });
}

/** The scripts replace `print` with their logger, so scenarios get one of their own. */
export function scenarioEnvironment(side: Side): Table {
  const { options } = side.sim;
  const print = (...values: Value[]): Results => {
    options.onPrint?.(values.map((value) => toDisplayString(value)).join("\t"));
    return NONE;
  };
  const environment = Table.record({ print: native(print) });
  bindEnvironment(environment, side);
  return environment;
}
