-- Reaches the hooks that no everyday use leads to.
local check = ...
local scene = check.load("scene")

local hooked = {}

---For a module that no known prefab uses. If only the game has it, asking the built-in library for it is a gap.
---@param path string
function hooked.module(path)
  local component = pcall(require, path) and path:match("^components/(.*)")
  if component then
    sim.spawn("log", 2, 0):AddComponent(component)
  end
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
