-- What the claims about prefabs and creatures share.
local cast = require("claims/support/cast")
local claims = require("claims/support/claims")
local watch = require("claims/support/watch")

local page, game = claims.page, claims.game
local prefabs = {}

---A check that each of the prefabs has the tags, on the server and on a client. Both lists are space-separated.
---@return Check
function prefabs.tagged(names, tags)
  local function check(statement, what)
    return function()
      for prefab in names:gmatch("%S+") do
        statement.is(what:format(prefab), cast.tags(SpawnPrefab(prefab), tags), tags)
      end
    end
  end
  return { player = check(page, "tags of %s"), client = check(game, "tags of %s on a client") }
end

---A check that the prefab has these space-separated components or native parts.
---@param figures fun(components: table, inst: table)? Further statements about the instance.
---@return fun()
function prefabs.made_of(prefab, parts, figures)
  return function()
    local inst = sim.spawn(prefab, 0, 0)
    page.is("parts", cast.parts(inst, parts), parts)
    if figures then
      figures(inst.components, inst)
    end
  end
end

---States the strength of an entity's sanity aura and how it falls off.
---@param strength number Sanity a second, close by.
function prefabs.aura_is(inst, strength)
  local x, z = unpack(cast.place_of(inst))
  local felt = {}
  for index, distance in ipairs({ 0.5, 2, 9.5, 10.5 }) do
    felt[index] = inst.components.sanityaura:GetAura(cast.thing(x + distance, z))
  end
  game.is("aura at 0.5, 2, 9.5 and 10.5 units", felt, { strength, strength / 4, strength / 9.5 ^ 2, 0 })
end

---What the retarget function offers.
---@return table? target
---@return boolean? force
function prefabs.offer(inst)
  return inst.components.combat.targetfn(inst)
end

---Whether the retarget function offers a candidate, who is then taken away.
---@return boolean
function prefabs.picks(inst, candidate)
  local picked = prefabs.offer(inst) == candidate
  candidate:Remove()
  return picked
end

---@return boolean
function prefabs.keeps(inst, target)
  return not not inst.components.combat.keeptargetfn(inst, target)
end

---@return table? target
function prefabs.target(inst)
  return inst.components.combat.target
end

---@return table target
function prefabs.engage(inst, target)
  inst.components.combat:SetTarget(target)
  return target
end

---Tells an entity that it was hit, without hurting it.
---@return table? attacker
function prefabs.provoke(inst, attacker)
  inst:PushEvent("attacked", { attacker = attacker, damage = 0 })
  return attacker
end

---How many of each item the loot holds when every draw comes out at `roll`.
---@return table<string, integer>
function prefabs.loot(inst, roll)
  watch.roll(roll)
  local counts = {}
  for _, item in ipairs(inst.components.lootdropper:GenerateLoot()) do
    counts[item] = (counts[item] or 0) + 1
  end
  return counts
end

---A probe for a timeline: an item of this prefab exists.
---@return fun(): boolean
function prefabs.dropped(item)
  return function() return #cast.all(item) > 0 end
end

---The name of an entity's state.
---@return string
function prefabs.state(inst)
  return inst.sg.currentstate.name
end

---Whether an entity runs the stategraph of that module.
---@return boolean
function prefabs.runs(inst, stategraph)
  return inst.sg ~= nil and inst.sg.sg == require("stategraphs/" .. stategraph)
end

---Whether an entity thinks with the brain of that module.
---@return boolean
function prefabs.thinks_with(inst, brain)
  return inst.brain ~= nil and getmetatable(inst.brain) == require("brains/" .. brain)
end

return prefabs
