import { callMethod, Table, truthy, type Value } from "../../vm/index.ts";
import { addMethods } from "../lua-objects.ts";

/** Tags come as one list, or one an argument. */
function tagsIn(args: Value[]): Value[] {
  return args[0] instanceof Table ? args[0].toArray() : args;
}

function hasTag(inst: Table, tag: Value): boolean {
  return truthy(callMethod(inst.get("entity"), "HasTag", tag));
}

export function addTagMethods(script: Table): void {
  const hasAll = (inst: Table, ...tags: Value[]): boolean => tagsIn(tags).every((tag) => hasTag(inst, tag));
  const hasAny = (inst: Table, ...tags: Value[]): boolean => tagsIn(tags).some((tag) => hasTag(inst, tag));
  addMethods(
    script,
    { HasTag: hasTag, HasTags: hasAll, HasAllTags: hasAll, HasOneOfTags: hasAny, HasAnyTag: hasAny },
    {
      AddTag: (inst, tag) => callMethod(inst.get("entity"), "AddTag", tag),
      RemoveTag: (inst, tag) => callMethod(inst.get("entity"), "RemoveTag", tag),
      AddOrRemoveTag: (inst, tag, wanted) => callMethod(inst, truthy(wanted) ? "AddTag" : "RemoveTag", tag),
    },
  );
}
