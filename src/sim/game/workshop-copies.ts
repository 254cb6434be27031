import type { Engine } from "../../engine/engine.ts";
import type { Mod } from "../../files/index.ts";
import { callAll, native, Table } from "../../vm/index.ts";

/** As in `folder_name == "workshop-123"`, by which a mod tells its published copy from the one being worked on. */
const OWN_WORKSHOP_NAME = /\b(?:folder_name|modname)\s*[=~]=\s*["'](workshop-\d+)["']/g;

function publishedNames({ files }: Engine, { root }: Mod): string[] {
  return ["modinfo.lua", "modmain.lua"].flatMap((file) => {
    const text = files.source(root + file);
    return [...text.matchAll(OWN_WORKSHOP_NAME)].map(([, name]) => name);
  });
}

/**
 * Players have a mod under its Workshop name, and so has its author, beside the folder being worked on.
 * So a mod that looks that name up in the mod index finds a disabled copy of itself. No list of mods shows it.
 */
export function assumeWorkshopCopies(engine: Engine): void {
  const copies = engine.files.mods.flatMap((mod) => publishedNames(engine, mod).map((name) => ({ name, mod })));
  if (copies.length === 0) return;
  // The scripts call this once their index is read, before any mod runs.
  const register = engine.global("kleiregistermods");
  const addCopies = native((...args) => {
    const known = engine.global("KnownModIndex", "savedata", "known_mods");
    if (known instanceof Table) {
      const entries = copies.map(({ name, mod }) => {
        const modinfo = engine.global("KnownModIndex", "savedata", "known_mods", mod.name, "modinfo");
        return [name, Table.record({ enabled: false, modinfo })];
      });
      known.metatable ??= Table.record({ __index: Table.record(Object.fromEntries(entries)) });
    }
    return callAll(register, ...args);
  });
  engine.lua.globals.set("kleiregistermods", addCopies);
}
