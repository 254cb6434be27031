import type { Engine } from "../../engine/engine.ts";
import {
  callAll,
  callMethod,
  checkNumber,
  checkTable,
  index,
  NONE,
  raise,
  Table,
  truthy,
  type Value,
} from "../../vm/index.ts";
import { addMethods, callIfDefined } from "../lua-objects.ts";

type Point = [x: number, y: number, z: number];

const DEGREES_PER_RADIAN = 180 / Math.PI;

function transformOf(inst: Value): Value {
  return checkTable(inst, 2).get("Transform") ?? raise("attempt to index field 'Transform' (a nil value)");
}

function positionOf(inst: Value): Point {
  const transform = transformOf(inst);
  const position = callAll(index(transform, "GetWorldPosition"), transform);
  return position.length === 3 ? (position as Point) : raise("attempt to use the position of a removed entity");
}

/** A point comes as a vector or as three numbers. */
function pointIn(x: Value, z: Value): [x: number, z: number] {
  if (x instanceof Table) return pointIn(index(x, "x"), index(x, "z"));
  return [checkNumber(x, 2), checkNumber(z, 4)];
}

function distanceSquared(inst: Table, x: number, z: number): number {
  const [fromX, , fromZ] = positionOf(inst);
  return (x - fromX) ** 2 + (z - fromZ) ** 2;
}

function distanceSquaredTo(inst: Table, other: Value): number {
  const [x, , z] = positionOf(other);
  return distanceSquared(inst, x, z);
}

function angleTo(inst: Table, x: Value, _y: Value, z: Value): Value {
  if (x === undefined) return 0;
  const [toX, toZ] = pointIn(x, z);
  const [fromX, , fromZ] = positionOf(inst);
  if (toX === fromX && toZ === fromZ) return callMethod(transformOf(inst), "GetRotation");
  return Math.atan2(fromZ - toZ, toX - fromX) * DEGREES_PER_RADIAN;
}

function face(inst: Table, ...point: Value[]): void {
  callMethod(transformOf(inst), "SetRotation", callMethod(inst, "GetAngleToPoint", ...point));
}

function isBusy(inst: Table): boolean {
  return truthy(callIfDefined(inst.get("sg"), "HasStateTag", "busy"));
}

export function addGeometryMethods(script: Table, engine: Engine): void {
  const askMap = (method: string, ...args: Value[]): Value =>
    callMethod(engine.global("TheWorld", "Map"), method, ...args);
  addMethods(
    script,
    {
      GetPosition(inst) {
        const transform = transformOf(inst);
        return engine.callGlobal("Vector3", ...callAll(index(transform, "GetWorldPosition"), transform));
      },
      GetRotation: (inst) => callMethod(transformOf(inst), "GetRotation"),
      GetAngleToPoint: angleTo,
      GetDistanceSqToPoint: (inst, x, _y, z) => distanceSquared(inst, ...pointIn(x, z)),
      GetDistanceSqToInst: distanceSquaredTo,
      IsNear: (inst, other, range) =>
        other !== undefined && distanceSquaredTo(inst, other) < checkNumber(range, 3) ** 2,
      IsNearPlayer: (inst, range, alive) => engine.callGlobal("IsAnyPlayerInRange", ...positionOf(inst), range, alive),
      GetNearestPlayer: (inst, alive) => callAll(engine.global("FindClosestPlayer"), ...positionOf(inst), alive),
      GetDistanceSqToClosestPlayer: (inst, alive) =>
        callAll(engine.global("FindClosestPlayer"), ...positionOf(inst), alive)[1] ?? Number.POSITIVE_INFINITY,
      GetPositionAdjacentTo(inst, other, distance) {
        if (other === undefined) return NONE;
        const [x, y, z] = positionOf(other);
        const [fromX, , fromZ] = positionOf(inst);
        const share = checkNumber(distance, 3) / (Math.hypot(fromX - x, fromZ - z) || Number.POSITIVE_INFINITY);
        return engine.callGlobal("Vector3", x + (fromX - x) * share, y, z + (fromZ - z) * share);
      },
      GetPhysicsRadius: (inst, fallback) =>
        inst.get("physicsradiusoverride") ?? callIfDefined(inst.get("Physics"), "GetRadius") ?? fallback,
      GetCurrentPlatform(inst) {
        const [x, , z] = positionOf(inst);
        return askMap("GetPlatformAtPoint", x, z);
      },
      GetCurrentTileType: (inst) => askMap("GetTileAtPoint", ...positionOf(inst)),
      IsOnValidGround: (inst) => askMap("IsVisualGroundAtPoint", ...positionOf(inst)),
      IsOnPassablePoint: (inst, water, noBoats) => askMap("IsPassableAtPoint", ...positionOf(inst), water, noBoats),
      IsOnOcean: (inst, onBoats) => askMap("IsOceanAtPoint", ...positionOf(inst), onBoats),
      IsInLight(inst) {
        const watcher = inst.get("LightWatcher");
        if (watcher !== undefined) return callMethod(watcher, "IsInLight");
        const light = callMethod(engine.global("TheSim"), "GetLightAtPoint", ...positionOf(inst)) as number;
        return light >= (engine.global("TUNING", "DARK_SPAWNCUTOFF") as number);
      },
    },
    {
      ForceFacePoint: face,
      FacePoint: (inst, ...point) => isBusy(inst) || face(inst, ...point),
      SetPhysicsRadiusOverride: (inst, radius) => inst.set("physicsradiusoverride", radius),
      SetDeploySmartRadius: (inst, radius) => inst.set("deploy_smart_radius", radius),
      SetDeployExtraSpacing: (inst, spacing) => inst.set("deploy_extra_spacing", spacing),
    },
  );
}
