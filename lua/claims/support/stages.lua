-- The worlds that checks run in, and what is done in each before the first check.
local cast = require("claims/support/cast")

-- Near enough to keep the origin awake, and too far for anything there to notice.
local WINGS = 55
-- In the game, everything counts as having attacked at time 0, and the longest cooldown here is 15 s.
local SETTLING = 16

local function wait_in_the_wings()
  cast.move(AllPlayers[1] or cast.newcomer(0, WINGS), 0, WINGS)
  sim.advance(SETTLING)
end

return {
  empty = { world = "forest", role = "dedicated" },
  player = { world = "forest", role = "dedicated", prepare = wait_in_the_wings },
  cave = { world = "cave", role = "dedicated" },
  host = { world = "forest", role = "host", prepare = wait_in_the_wings },
  client = { world = "forest", role = "client" },
}
