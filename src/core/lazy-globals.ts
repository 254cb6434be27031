import type { Engine } from "../engine/engine.ts";
import type { Value } from "../vm/index.ts";

const BEHAVIOURS = "ChaseAndAttack DoAction FaceEntity Follow Leash Panic RunAway StandAndAttack StandStill Wander";

/** Globals that the game has by the time prefabs load, by the module that we load only when one is asked for. */
export const LAZY_GLOBALS: Record<string, string> = {
  behaviourtree: `ActionNode BT BehaviourNode ConditionNode ConditionWaitNode DecoratorNode EventNode FAILED
    FailIfRunningDecorator FailIfSuccessDecorator IfNode IfThenDoWhileNode LatchNode LoopNode MultiConditionNode
    NotDecorator ParallelNode ParallelNodeAny PriorityNode READY RUNNING RandomNode SUCCESS SelectorNode SequenceNode
    WaitNode WhileNode`,
  brain: "Brain BrainManager",
  "components/locomotor": "Dest",
  "components/lootdropper": "LootTables SetSharedLootTable",
  "components/sleeper": "DefaultSleepTest DefaultWakeTest",
  input: "TheInput",
  "languages/loc": "LOC",
  prefabskins: "PREFAB_SKINS PREFAB_SKINS_IDS",
  prefabutil: "MakePlacer",
  "stategraphs/commonstates": "CommonHandlers CommonStates",
  stats: "AwardPlayerAchievement ProfileStats ProfileStatsAdd ProfileStatsGet ProfileStatsSet",
  "util/sourcemodifierlist": "SourceModifierList",
  ...Object.fromEntries(BEHAVIOURS.split(" ").map((name) => [`behaviours/${name.toLowerCase()}`, name])),
};

const MODULE_OF_GLOBAL = new Map<Value, string>(
  Object.entries(LAZY_GLOBALS).flatMap(([module, names]) => names.split(/\s+/).map((name) => [name, module] as const)),
);

export function loadModuleOf(engine: Engine, name: Value): void {
  const module = MODULE_OF_GLOBAL.get(name);
  if (module !== undefined && engine.global("package", "loaded", module) === undefined) {
    engine.callGlobal("require", module);
  }
}
