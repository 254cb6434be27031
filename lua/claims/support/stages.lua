-- The worlds that checks run in, and what is done in each before the first check.
local cast = require("claims/support/cast")

-- Near enough to keep the origin awake, and too far for anything there to notice.
local WINGS = 55

local function wait_in_the_wings()
  cast.move(AllPlayers[1] or cast.newcomer(0, WINGS), 0, WINGS)
  -- The game's behaviour trees make no decision in the first half second of a world.
  sim.advance(1)
end

return {
  empty = { world = "forest", role = "dedicated" },
  player = { world = "forest", role = "dedicated", prepare = wait_in_the_wings },
  cave = { world = "cave", role = "dedicated" },
  host = { world = "forest", role = "host", prepare = wait_in_the_wings },
  client = { world = "forest", role = "client" },
}
