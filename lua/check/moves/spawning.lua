-- Brings a thing into an episode, and follows what it turns into.
local check = ...
local scene = check.load("scene")
local looks = check.load("looks")

local spawning = {}

spawning.spawn = {
  run = function(_, prefab)
    check.doing("spawning " .. prefab)
    if sim.library == "builtin" and not PrefabExists(prefab) then
      -- If the game has it, asking for it is a gap.
      return check.step("SpawnPrefab(%s)", prefab)
    end
    local inst = scene.spawn(prefab)
    scene.focus(inst)
    scene.wait(0.2)
    if inst ~= nil and inst:IsValid() then
      if check.is_mods_prefab(prefab) then
        looks.strings(inst)
      end
      if scene.can_point_at(inst) then
        check.doing("pointing at " .. prefab)
        check.step("%s:hover(%s)", scene.client, inst)
        -- What a mod shows under the mouse may have to be asked of the server.
        scene.wait(0.3)
      end
    end
  end,
}

---A short look at one of many prefabs, which tells whether it is worth an episode of its own.
spawning.glance = {
  run = function(_, prefab)
    check.doing("spawning " .. prefab)
    local inst = scene.spawn(prefab)
    scene.settle()
    if inst ~= nil and inst:IsValid() then
      looks.strings(inst)
      check.step("sim.remove(%s)", inst)
    end
  end,
}

---Asking for a component that only the game has is a gap.
spawning.load_component = {
  run = function(_, name)
    check.doing("loading the component " .. name)
    check.step("require(%s)", "components/" .. name)
  end,
}

---For placers, and for the prefabs of a mod that only clients load.
spawning.spawn_on_client = {
  when = function()
    return scene.client ~= nil
  end,
  run = function(_, prefab)
    check.doing(("spawning %s on the client"):format(prefab))
    check.step("%s:run(function() SpawnPrefab(%s) end)", scene.client, prefab)
    check.mark("bare")
    scene.settle()
  end,
}

---Makes the subject of something that the last moves brought about, such as loot.
spawning.turn_to = {
  run = function(_, prefab)
    if sim.find(prefab) ~= nil then
      scene.focus(scene.adopt(prefab))
    end
  end,
}

spawning.swap = {
  weight = 0.1,
  when = function()
    return scene.partner ~= nil and scene.partner:IsValid()
  end,
  run = function()
    scene.focus(scene.partner)
  end,
}

return spawning
