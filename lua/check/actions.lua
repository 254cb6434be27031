-- Does what the game's own action picker offers to a player, and nothing that it does not.
local check = ...
local scene = check.load("scene")

local actions = {}

local TICKS_TO_ACT = 120

---What a left and a right click would do. With an item, the clicks are on its slot; with no target, on the ground.
local function offered(player, target, item)
  local picker = player.components.playeractionpicker
  if picker == nil then
    return {}
  elseif item ~= nil then
    return { picker:GetInventoryActions(item)[1] or false, picker:GetInventoryActions(item, true)[1] }
  end
  local position = target and target:GetPosition() or player:GetPosition() + Vector3(0, 0, -3)
  return { picker:GetLeftClickActions(position, target)[1] or false, picker:GetRightClickActions(position, target)[1] }
end

local function hover(target, item, on_ground)
  if not (target or item or on_ground) then
    return
  end
  for _, action in ipairs(offered(ThePlayer, target, item)) do
    if action then
      action:GetActionString()
    end
  end
  local pointed_at = item or target
  if pointed_at ~= nil then
    pointed_at:GetAdjective()
    pointed_at:GetDisplayName()
  end
end

local function is_clickable(inst)
  return inst:IsValid() and inst.Transform ~= nil and inst.entity:IsVisible()
    and not (inst:HasTag("NOCLICK") or inst:HasTag("FX") or inst:HasTag("DECOR") or inst:HasTag("INLIMBO"))
    and (inst.AnimState ~= nil or inst:HasTag("inspectable"))
end

---Points at a target, an item in the inventory or the ground, on the player's screen and on the server.
---@param player table
---@param target? table
---@param item? table
---@return table[] offers the actions of the two mouse buttons, on the server
function actions.point_at(player, target, item)
  if target ~= nil and not is_clickable(target) or item ~= nil and not item:IsValid() then
    return {}
  end
  scene.on_screen(player, hover, target, item, target == nil and item == nil)
  local offers = {}
  for _, action in ipairs(offered(player, target, item)) do
    if action and action.action ~= ACTIONS.WALKTO then
      offers[#offers + 1] = action
    end
  end
  return offers
end

---Has the player walk up and act, through their stategraph.
---@param player table
---@param action table a BufferedAction
function actions.perform(player, action)
  local locomotor = player.components.locomotor
  locomotor:PushAction(action, true)
  for _ = 1, TICKS_TO_ACT / 2 do
    sim.tick(2)
    if player.bufferedaction == nil and locomotor.bufferedaction == nil then
      break
    end
  end
  scene.settle()
end

---Inspects or attacks, which a player can always ask for with a key held down.
---@param player table
---@param target table
---@param id "LOOKAT"|"ATTACK"
function actions.force(player, target, id)
  local allowed = id == "LOOKAT" and target:HasTag("inspectable")
    or id == "ATTACK" and target.components.combat ~= nil and player.components.combat:CanTarget(target)
  if not (allowed and is_clickable(target)) then
    return
  elseif sim.library == "game" then
    actions.perform(player, BufferedAction(player, target, ACTIONS[id]))
  elseif id == "LOOKAT" then
    target.components.inspectable:GetDescription(player)
  else
    sim.place(player, target:GetPosition().x - 1, target:GetPosition().z)
    player.components.combat:DoAttack(target)
    scene.settle()
  end
end

return actions
