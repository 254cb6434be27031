import { readdirSync, readFileSync } from "node:fs";
import { packagePath } from "../package-root.ts";
import { call, type LuaState, type Table } from "../vm/index.ts";

function modulesIn(folder: string): string[] {
  const files = readdirSync(packagePath("lua", folder)).filter((file) => file.endsWith(".lua"));
  return files.map((file) => file.slice(0, -".lua".length)).sort();
}

/** Each file in `lua/claims` holds the claims of one system. */
export function systemNames(): string[] {
  return modulesIn("claims");
}

/** Lets `require` find the files of `lua/claims`, which belong to neither library. */
export function offerClaimModules(lua: LuaState): void {
  const preload = (lua.globals.get("package") as Table).get("preload") as Table;
  for (const folder of ["claims", "claims/support"]) {
    for (const name of modulesIn(folder)) {
      const path = `${folder}/${name}.lua`;
      preload.set(`${folder}/${name}`, lua.load(readFileSync(packagePath("lua", path)), `@${path}`, lua.globals));
    }
  }
}

/** Requires one of those files, in a state that is running. */
export function claimModule(lua: LuaState, name: string): Table {
  return call(lua.globals.get("require"), `claims/${name}`) as Table;
}
