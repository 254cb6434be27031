import type { Results, Value } from "../../vm/index.ts";
import type { Engine } from "../engine.ts";
import { defineMethods, type Methods, type NativeObject } from "../natives/native-class.ts";

/** What Klei's servers have told this side. Nobody owns a skin until a scenario says so. */
export class OwnedSkins {
  /** Those of the user at this side's screen. */
  readonly local = new Set<Value>();
  readonly byUser = new Map<Value, Set<Value>>();
}

function owns(engine: Engine, skin: Value): boolean {
  return engine.service(OwnedSkins).local.has(skin);
}

/** `sim.calls` lists these, as it does the inventory's other methods. */
function recorded(answers: Record<string, (engine: Engine, ...args: Value[]) => Results>): Methods<NativeObject> {
  const methods: Methods<NativeObject> = {};
  for (const [name, answer] of Object.entries(answers)) {
    const label = `TheInventory:${name}`;
    methods[name] = ({ engine }, ...args): Results => {
      engine.recorder.record("call", undefined, label, args);
      return answer(engine, ...args);
    };
  }
  return methods;
}

export const ownershipMethods = defineMethods(
  "TheInventory",
  recorded({
    CheckOwnership: owns,
    // The second result is when it was got.
    CheckOwnershipGetLatest: (engine, skin) => [owns(engine, skin), 0],
    GetOwnedItemCount: (engine, skin) => Number(owns(engine, skin)),
    CheckClientOwnership: (engine, userid, skin) => engine.service(OwnedSkins).byUser.get(userid)?.has(skin) ?? false,
  }),
);
