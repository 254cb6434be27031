-- What the claims about the horns and about its brain share.
local cast = require("claims/support/cast")

local thralls = {}

---Gives the horns a stand-in for a teammate: it has combat and a stategraph, and never acts.
---@param role "hands"|"wings"
---@return table mate
function thralls.mate(inst, role, x, z)
  local mate = cast.with_state(cast.dummy(x or 0, z or -20, "shadowthrall"))
  inst.components.entitytracker:TrackEntity(role, mate)
  return mate
end

---Gives the horns a teammate that is nothing but an entity.
---@param role "hands"|"wings"
---@return table mate
function thralls.bare_mate(inst, role)
  local mate = cast.thing(0, -20)
  inst.components.entitytracker:TrackEntity(role, mate)
  return mate
end

return thralls
