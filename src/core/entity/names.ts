import type { Engine } from "../../engine/engine.ts";
import { callMethod, type Table, toDisplayString, truthy, type Value } from "../../vm/index.ts";
import { addMethods, callIfDefined, entriesOf } from "../lua-objects.ts";
import { callOwn } from "./components.ts";

function debugString(inst: Table): string {
  const lines = [`${toDisplayString(inst)} age ${(callMethod(inst, "GetTimeAlive") as number).toFixed(2)}`];
  for (const part of [inst.get("sg"), inst.get("brain")]) if (part !== undefined) lines.push(toDisplayString(part));
  for (const [name, component] of entriesOf(inst.get("components"))) {
    const text = callIfDefined(component, "GetDebugString");
    if (text !== undefined) lines.push(`${toDisplayString(name)}: ${toDisplayString(text)}`);
  }
  return lines.join("\n");
}

export function addNameMethods(script: Table, engine: Engine): void {
  const nameFor = (prefab: Value): Value =>
    typeof prefab === "string" ? engine.global("STRINGS", "NAMES", prefab.toUpperCase()) : undefined;
  addMethods(
    script,
    {
      GetBasicDisplayName: (inst) =>
        callOwn(inst, "displaynamefn") ?? nameFor(inst.get("nameoverride")) ?? inst.get("name"),
      GetDisplayName: (inst) => callMethod(inst, "GetBasicDisplayName"),
      GetDebugString: debugString,
      GetSkinName: (inst) => inst.get("override_skinname") ?? inst.get("skinname"),
      // Skins belong to a player's account, and the simulated players own none.
      GetSkinBuild: () => undefined,
      GetIsWet: (inst) =>
        !truthy(callMethod(inst, "HasTag", "moistureimmunity")) &&
        (truthy(callMethod(inst, "HasTag", "wet")) || truthy(engine.global("TheWorld", "state", "iswet"))),
    },
    {
      SetPrefabName(inst, prefab) {
        inst.set("prefab", prefab);
        callMethod(inst.get("entity"), "SetPrefabName", prefab);
        inst.set("name", inst.get("name") ?? nameFor(prefab) ?? "MISSING NAME");
      },
      SetPrefabNameOverride: (inst, prefab) => inst.set("nameoverride", prefab),
    },
  );
}
