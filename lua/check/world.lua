-- Joins the player, and takes the world through its times of day, seasons and weather.
local check = ...
local scene = check.load("scene")

local world = {}

---A mod's own character plays in the forest, and Wilson in the caves, so that its things meet both.
---@param remote boolean whether they play from a client of their own
function world.join(remote)
  local character = not TheWorld:HasTag("cave") and MODCHARACTERLIST[1] or "wilson"
  check.doing(character .. " joins")
  local player = remote and sim.connect(character).player or sim.join(character)
  scene.protect(player)
  -- Many mods wait a moment before they touch a new player.
  sim.advance(2)
end

local CHANGES = {
  { "dusk falls", "ms_setphase", "dusk" },
  { "night falls", "ms_setphase", "night" },
  { "the moon is full", "ms_setmoonphase", { moonphase = "full", iswaxing = false } },
  { "the moon is new", "ms_setmoonphase", { moonphase = "new", iswaxing = true } },
  { "a new day begins", "ms_nextcycle" },
  { "it rains", "ms_forceprecipitation", true },
  { "winter comes", "ms_setseason", "winter" },
  { "spring comes", "ms_setseason", "spring" },
  { "summer comes", "ms_setseason", "summer" },
}

local NIGHTMARE_PHASES = { "warn", "wild", "dawn", "calm" }

---The events that time brings, each as a description and a function that makes it happen.
---@return {[1]: string, [2]: function, seconds: number}[]
function world.changes()
  local changes = {}
  local function add(label, event, data)
    -- What depends on the time of day often looks once a second.
    local seconds = event == "ms_setphase" and 1.1 or 0.2
    changes[#changes + 1] = { label, function() TheWorld:PushEvent(event, data) end, seconds = seconds }
  end
  for _, change in ipairs(CHANGES) do
    add(unpack(change))
  end
  for _, phase in ipairs(TheWorld:HasTag("cave") and NIGHTMARE_PHASES or {}) do
    add("the nightmare phase is " .. phase, "ms_setnightmarephase", phase)
  end
  return changes
end

---@param seconds number how long to let the world run by day, first
function world.pass_time(seconds)
  check.step("the world runs by day", function()
    sim.advance(seconds)
  end)
  for _, change in ipairs(world.changes()) do
    check.step(change[1], function()
      change[2]()
      sim.advance(change.seconds)
    end)
  end
  check.step("a day passes in one long update", function()
    sim.long_update(TUNING.TOTAL_DAY_TIME)
    sim.advance(0.5)
  end)
end

return world
