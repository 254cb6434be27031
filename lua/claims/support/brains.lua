-- Starts a brain and keeps what it hands to the tree's nodes, so that its rules can be asked one at a time.
local cast = require("claims/support/cast")
local claims = require("claims/support/claims")
local watch = require("claims/support/watch")

local page, game = claims.page, claims.game
local brains = {}

local BEHAVIOURS = { "ChaseAndAttack", "FaceEntity", "Follow", "Leash", "Panic", "Wander" }
local NODES = { "PriorityNode", "WhileNode", "ConditionWaitNode", unpack(BEHAVIOURS) }

---The arguments of one node's constructor, with how often the tree `asked` each one that is a function.
local function record(constructor, made, ...)
  local given, passed = { asked = {}, ... }, { ... }
  for index, value in pairs(passed) do
    if type(value) == "function" then
      given.asked[index] = 0
      passed[index] = function(...)
        given.asked[index] = given.asked[index] + 1
        return value(...)
      end
    end
  end
  made[#made + 1] = given
  return constructor(unpack(passed, 1, select("#", ...)))
end

---Gives a creature a new brain, which runs when time next passes.
---@param module string Such as "shadow_bishopbrain".
---@return table<string, table[]> nodes For each kind of node, the arguments of each one made.
function brains.start(inst, module)
  local class, nodes, undo = require("brains/" .. module), {}, {}
  for _, kind in ipairs(NODES) do
    local constructor = rawget(_G, kind)
    nodes[kind] = {}
    undo[kind] = watch.replace(_G, kind, constructor and setmetatable({}, {
      __index = type(constructor) == "table" and constructor or nil,
      __call = function(_, ...) return record(constructor, nodes[kind], ...) end,
    }))
  end
  inst:SetBrain(class)
  inst:RestartBrain()
  for _, restore in pairs(undo) do
    restore()
  end
  return nodes
end

---The test of the node with that name.
---@return fun(): any
function brains.test(nodes, name)
  for _, kind in ipairs({ "WhileNode", "ConditionWaitNode" }) do
    for _, given in ipairs(nodes[kind]) do
      if given[2] == name then
        return given[1]
      end
    end
  end
  error("the tree has no node named " .. name, 2)
end

local function first_behaviour(node)
  for _, kind in ipairs(BEHAVIOURS) do
    if rawget(_G, kind) and node:is_a(_G[kind]) then
      return kind
    end
  end
  for _, child in ipairs(node.children or {}) do
    local kind = first_behaviour(child)
    if kind then
      return kind
    end
  end
end

---The leading behaviour of each of a node's branches.
---@return string[]
function brains.branches(node)
  local kinds = {}
  for index, child in ipairs(node.children) do
    kinds[index] = first_behaviour(child) or child.name
  end
  return kinds
end

---Where a node was told to go: it may be given a point or a function.
---@return number[]? xz
function brains.point(given, inst)
  local point = given
  if type(given) == "function" then
    point = given(inst)
  end
  return point and { point.x, point.z }
end

---How far an entity gets from where it stands now, at most, within some seconds.
---@return number
function brains.roams(inst, seconds)
  local start, farthest = cast.thing(unpack(cast.place_of(inst))), 0
  for _ = 1, seconds * 2 do
    sim.advance(0.5)
    farthest = math.max(farthest, cast.distance(inst, start))
  end
  return farthest
end

---A check that `OnStart` builds a priority tree and returns nothing.
---@param period number How often the root decides.
---@return fun()
function brains.builds_tree(prefab, module, period)
  return function()
    local brain = require("brains/" .. module)(cast.puppet(prefab))
    brain.inst = cast.all(prefab)[1]
    page.is("bt before OnStart", brain.bt, nil)
    page.is("values returned", watch.count(brain:OnStart()), 0)
    page("the root is a priority node", brain.bt.root:is_a(PriorityNode))
    game.is("seconds between decisions", brain.bt.root.period, period)
  end
end

---A check that the brain's own script calls none of these entity methods in the course of `life`.
---@param life fun()
---@return fun()
function brains.never_calls(module, methods, life)
  return function()
    page.is("what it passes to " .. table.concat(methods, " and "), watch.used_by("brains/" .. module, methods, life), {})
  end
end

---A check of the usage examples that attach a brain with `AddBrain`.
---@param argument string
---@return fun()
function brains.add_brain_example(prefab, module, argument)
  return function()
    local inst = cast.puppet(prefab)
    local failure = watch.error_of(function() inst:AddBrain(argument) end)
    page.is("the example's error", failure, nil)
    game("the error names AddBrain", failure and failure:find("AddBrain"))
    brains.start(inst, module)
    game("SetBrain starts the brain", inst.brain.bt)
  end
end

return brains
