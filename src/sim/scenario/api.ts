import { readdirSync, readFileSync } from "node:fs";
import { TICKS_PER_SECOND } from "../../engine/engine.ts";
import type { Entity } from "../../engine/entities/entity.ts";
import { checkNative } from "../../engine/natives/class-registry.ts";
import type { RecordKind } from "../../engine/natives/recorder.ts";
import { packagePath } from "../../package-root.ts";
import { call, checkNumber, checkString, intern, NONE, native, Table, Userdata } from "../../vm/index.ts";
import { clientFunctions } from "../clients/client-functions.ts";
import type { SimContext } from "../context.ts";
import { asApiCode } from "../mods/users-code.ts";
import { reloadFunctions } from "../saving/reload.ts";
import { gapWithoutGame } from "../shards/cluster-plan.ts";
import { shardFunctions } from "../shards/shard-functions.ts";
import type { Side } from "../side.ts";
import { animationFunctions } from "./animation-functions.ts";
import type { HostFunctions } from "./host-functions.ts";

const ENTITY = intern("entity");

function coreFunctions(sim: SimContext, { engine, library }: Side): HostFunctions {
  return {
    advance(seconds) {
      sim.advance(checkNumber(seconds, 1));
      return NONE;
    },
    rig_rolls(end, count) {
      Object.assign(engine.lua.luck, { isHigh: end === "high", rollsLeft: checkNumber(count, 2) });
      return NONE;
    },
    stop_if_troubled() {
      sim.stopIfTroubled();
      return NONE;
    },
    need_game(subject) {
      if (library.name === "game") return NONE;
      sim.addGap(gapWithoutGame(checkString(subject, 1)));
      sim.stopIfTroubled(true);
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
export function installScenarioApi(sim: SimContext, side: Side): void {
  const { api, lua } = side;
  const host = new Table();
  for (const functions of [
    coreFunctions(sim, side),
    clientFunctions(sim, side),
    shardFunctions(sim),
    reloadFunctions(sim),
    animationFunctions(side),
  ]) {
    for (const [name, body] of Object.entries(functions)) host.set(name, native(body));
  }
  api.set("library", side.library.name);
  api.set("seed", side.options.seed);
  for (const file of readdirSync(packagePath("lua", "sim")).sort()) {
    if (!file.endsWith(".lua")) continue;
    call(asApiCode(lua.load(readFileSync(packagePath("lua", "sim", file)), `@sim/${file}`)), api, host);
  }
  lua.globals.set("sim", api);
}
