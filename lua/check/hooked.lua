-- Reaches the hooks that no everyday use leads to.
local check = ...
local scene = check.load("scene")

local hooked = {}

---The built-in library has no prefab with this module. If the game has the module, that is a gap.
---@param path string
function hooked.module(path)
  pcall(require, path)
end

---@param graph string
---@param state string
---@param carrier string|false a prefab with that stategraph, unless it is the player's
function hooked.enter_state(graph, state, carrier)
  local function enter(inst)
    if inst ~= nil and inst.sg ~= nil and inst.sg.sg.name == graph and inst.sg:HasState(state) then
      inst.sg:GoToState(state)
      sim.advance(3)
    end
  end
  enter(carrier and sim.spawn(carrier, 3, 0) or scene.player())
end

return hooked
