-- A scenario that spawns every prefab of the library, and lists pairs of a module and a prefab that uses it.
local names, found = {}, {}
for name, prefab in pairs(Prefabs) do
  names[#names + 1] = prefab.fn and not table.contains(DST_CHARACTERLIST, name) and name or nil
end
table.sort(names)
for _, name in ipairs(names) do
  local inst = not (name:find("^forest") or name:find("^cave")) and SpawnPrefab(name)
  for path, module in pairs(inst and inst.persists and package.loaded or {}) do
    if inst.components[path:match("^components/(.*)") or ""] or module == inst.brainfn or inst.sg and module == inst.sg.sg then
      found[#found + 1] = { path, name }
    end
  end
end
return found
