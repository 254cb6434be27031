import { callAll, callMethod, index, NONE, type Results, Table, truthy, type Value } from "../../vm/index.ts";
import { addMethods, asTable, callIfDefined, entriesOf, isEmpty, optionalMethod } from "../lua-objects.ts";
import { callOwn, componentOf } from "./components.ts";

/** The saved data of the components and the prefab, and the GUIDs that it refers to. */
function persistData(inst: Table): Results {
  const data = new Table();
  const references: Value[] = [];
  for (const [name, component] of entriesOf(inst.get("components"))) {
    const onSave = optionalMethod(component, "OnSave");
    if (onSave === undefined) continue;
    const [saved, guids] = callAll(onSave, component);
    if (saved instanceof Table && !isEmpty(saved)) data.set(name, saved);
    references.push(...entriesOf(guids).map(([, guid]) => guid));
  }
  references.push(...entriesOf(callOwn(inst, "OnSave", data)).map(([, guid]) => guid));
  return isEmpty(data) && references.length === 0 ? NONE : [data, Table.list(references)];
}

function saveRecord(inst: Table): Results {
  const record = Table.record({ prefab: inst.get("prefab") });
  if (inst.get("Transform") !== undefined) {
    const position = callMethod(inst, "GetPosition");
    record.set("x", index(position, "x"));
    record.set("z", index(position, "z"));
    if (index(position, "y") !== 0) record.set("y", index(position, "y"));
  }
  const [data, references] = callAll(index(inst, "GetPersistData"), inst);
  record.set("data", data);
  return [record, references];
}

export function addPersistenceMethods(script: Table): void {
  addMethods(
    script,
    { GetPersistData: persistData, GetSaveRecord: saveRecord },
    {
      SetPersistData(inst, data, loaded) {
        callOwn(inst, "OnPreLoad", data, loaded);
        for (const [name, saved] of entriesOf(data)) {
          const isAddedLater = truthy(asTable(saved)?.get("add_component_if_missing"));
          if (isAddedLater && componentOf(inst, name) === undefined) callMethod(inst, "AddComponent", name);
          callIfDefined(componentOf(inst, name), "OnLoad", saved, loaded);
        }
        callOwn(inst, "OnLoad", data, loaded);
      },
      LoadPostPass(inst, loaded, data) {
        for (const [name, saved] of entriesOf(data))
          callIfDefined(componentOf(inst, name), "LoadPostPass", loaded, saved);
        callOwn(inst, "OnLoadPostPass", loaded, data);
      },
    },
  );
}
