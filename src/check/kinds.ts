/** Every kind of finding, with the hint that is given when nothing more exact is known. */
export const KINDS = {
  "lua-error": "The game stops with its error screen here. The traceback shows how the line was reached.",
  "syntax-error": "The game runs Lua 5.1, which has no `//`, `!=`, `+=`, bit operators, `continue` or `goto`.",
  encoding: "Save the file as UTF-8 without a byte-order mark.",
  modinfo: "Correct modinfo.lua. The game reads it before anything else, with none of Lua's standard functions.",
  "missing-asset": "Add the file or correct its path. The game refuses to start with a missing asset.",
  "missing-atlas-entry": "The game draws nothing for this image. Name an <Element> of the atlas, with its .tex ending.",
  "letter-case": "This works on Windows only, and most dedicated servers run Linux. Spell the name as the file does.",
  "missing-animation": "The entity is invisible while this plays. Add the animation to the bank, or correct its name.",
  "missing-string": "Set the string in modmain.lua, with the prefab's name in capitals as the key.",
  "missing-prefab": "Correct the name, or add the file that defines this prefab to PrefabFiles.",
  "stale-reference": "The entity has been removed. Test inst:IsValid() first, or cancel the task when it is removed.",
  "net-variable":
    "Declare each net variable once, on both sides, before `if not TheWorld.ismastersim`, with a type that holds its values.",
  "too-many-tags":
    "A networked entity can carry 63 tags; past that, clients crash or drop. Keep flags in fields or net variables.",
  "bad-save": "Save only strings, booleans, finite numbers and plain tables of them. Save an entity by its GUID.",
  "rpc-error":
    "Any client can send any arguments and stop the server. Check each one's type first, and return if it is wrong.",
  "endless-loop": "The game freezes here. Make sure that the loop's condition can become false.",
  "runaway-memory": "The game runs out of memory here. Look for a table or string that grows without end.",
} as const;

export type FindingKind = keyof typeof KINDS;
