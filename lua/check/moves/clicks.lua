-- Does what the game's own action picker offers to a player, and nothing that it does not.
local check = ...
local scene = check.load("scene")
local logged = check.load("logged")

local step = check.step

-- Everyday things to use an item on, and everyday items to use on a thing.
local TARGETS = { "evergreen", "rock1", "campfire", "cookpot", "berrybush", "pigman", "spider", "armorwood", "spear", "meat",
  "treasurechest", "rabbit", "beefalo", "wall_stone", "meatrack", "pond", "flower" }
local TOOLS = { "axe", "pickaxe", "shovel", "hammer", "bugnet", "torch", "fishingrod", "icestaff", "greenstaff", "reskin_tool" }
local GIFTS = { "meat", "berries", "log", "rocks", "goldnugget", "nightmarefuel", "poop", "sewing_kit", "razor", "redgem",
  "healingsalve", "seeds", "featherpencil" }

---The ways of pointing: what is held, how, and what the mouse is on. "other" is the move's argument.
local WAYS = {
  click = { doing = "clicking on %s" },
  slot = { doing = "clicking %s in the inventory", take = "sim.carry(%s, %s)" },
  worn = { doing = "clicking %s in its equipment slot", take = "sim.equip(%s, %s)" },
  hold = { doing = "holding %s over %s", take = "sim.hold(%s, %s)", aims_at_other = true },
  wield = { doing = "wielding %s at %s", take = "sim.equip(%s, %s)", aims_at_other = true },
  held = { doing = "pointing at %s with %s in hand", take = "sim.hold(%s, %s)", takes_other = true },
  wielded = { doing = "pointing at %s with %s equipped", take = "sim.equip(%s, %s)", takes_other = true },
}

local function other_named(name)
  if name == "self" then
    return scene.player
  elseif name == "partner" then
    return scene.partner ~= nil and scene.partner:IsValid() and scene.partner or nil
  end
  return scene.spawn(name)
end

---Sets the scene for a way of pointing.
---@return boolean arranged
---@return table? target nil for the ground
---@return table? other
local function arrange(subject, way, name)
  check.doing(way.doing:format(tostring(subject.prefab), name == "ground" and "the ground" or tostring(name)))
  local other = name and name ~= "ground" and other_named(name) or nil
  if name and name ~= "ground" and other == nil then
    return false
  end
  local item = way.takes_other and other or subject
  if way.take ~= nil and not (item.components.inventoryitem ~= nil and step(way.take, scene.player, item)) then
    return false, nil, other
  end
  if way.aims_at_other then
    return true, other, other
  end
  return subject:IsValid(), subject, other
end

---Puts the mouse on the target, where there is a screen, and tells whether a click there is one on that target.
local function point_at(target)
  local client = scene.client
  if not scene.has_hud() then
    return false
  end
  scene.settle()
  if target == nil then
    local x, _, z = scene.player.Transform:GetWorldPosition()
    step("%s:hover(%s, %s)", client, math.floor(x + 0.5), math.floor(z + 0.5) - 3)
  elseif scene.can_point_at(target) then
    step("%s:hover(%s)", client, target)
  elseif target:IsValid() and sim.slot(client, target) ~= nil then
    step("%s:hover(sim.slot(%s, %s))", client, client, target)
  else
    return false
  end
  return true
end

local function perform(offer, target, is_pointed_at, begins_only)
  local id, player = offer.action.id, scene.player
  if is_pointed_at and offer.button ~= "key" then
    step(offer.button == "left" and "%s:click()" or "%s:right_click()", scene.client)
    scene.settle()
    return begins_only or step("sim.finish(%s)", player)
  elseif begins_only then
    step("sim.use(%s, %s, %s, 0)", player, id, target)
    return step("sim.tick(%s)", check.random(8))
  end
  local done, reason = step(target and "sim.use(%s, %s, %s)" or "sim.use(%s, %s)", player, id, target)
  if not done and reason ~= "not offered" and reason ~= "timed out" then
    check.action_failed(id, offer.action.fn)
  end
end

---Any but a mere look, if there is another.
local function any_offer(offers)
  local doing = {}
  for _, offer in ipairs(offers) do
    doing[#doing + 1] = offer.action.id ~= "LOOKAT" and offer or nil
  end
  return scene.one_of(doing[1] and doing or offers)
end

local clicks = {}

---Does an action by a way of pointing. With no id, any that is on offer.
clicks.act = {
  needs = "subject",
  run = function(subject, way, name, id, begins_only)
    local arranged, target = arrange(subject, WAYS[way], name)
    if not arranged then
      return
    end
    local is_pointed_at = point_at(target)
    local offers = step("sim.offers(%s, %s)", scene.player, target)
    local chosen = not id and any_offer(offers) or nil
    for _, offer in ipairs(offers) do
      chosen = offer.action.id == id and offer or chosen
    end
    if chosen ~= nil then
      check.doing(("%s: %s"):format(WAYS[way].doing:format(tostring(subject.prefab), tostring(name)), chosen.action.id))
      perform(chosen, target, is_pointed_at, begins_only)
      scene.wait(begins_only and 0.1 or 1.2)
    end
  end,
}

---Tries ways of pointing, and makes a lead of each action that turns up.
local function survey(subject, tries, known)
  local counts = {}
  for _, try in ipairs(tries) do
    local way, name = WAYS[try[1]], try[2]
    if not (subject:IsValid() and scene.player:IsValid()) then
      return
    end
    local arranged, target, other = arrange(subject, way, name)
    if arranged and (name == nil or name == "ground" or name == "self") then
      point_at(target)
    end
    for _, offer in ipairs(arranged and step("sim.offers(%s, %s)", scene.player, target) or {}) do
      local id = offer.action.id
      -- An action that needs nothing in hand is the same whatever is there.
      local is_of_both = name == nil or offer.invobject ~= nil
      counts[id] = (counts[id] or 0) + (is_of_both and 1 or 0)
      if is_of_both and not known[id] and (counts[id] <= 2 or other ~= nil and check.is_mods_prefab(other.prefab)) then
        check.instead({ "act", try[1], name or false, id }, offer.action, subject, other, not logged.is_astray)
      end
    end
    if other ~= nil and other ~= scene.player and other ~= subject then
      step("sim.remove(%s)", other)
    end
  end
end

local function tries_of(way, ...)
  local tries = {}
  for _, names in ipairs({ ... }) do
    for _, name in ipairs(names) do
      tries[#tries + 1] = { way, name }
    end
  end
  return tries
end

local function is_loose(inst)
  return not scene.is_carried(inst)
end

local function is_item(inst)
  return scene.can_act() and inst.components.inventoryitem ~= nil
end

clicks.survey_clicks = {
  needs = "subject", on = "action", weight = 1.3,
  run = function(inst)
    survey(inst, { { "click" } }, { PICKUP = is_item(inst), ATTACK = true })
    if inst:IsValid() and is_item(inst) then
      local known = { LOOKAT = true, EQUIP = true, UNEQUIP = true, DROP = true }
      survey(inst, { { "slot" }, { "hold", "ground" }, { "hold", "self" } }, known)
      if inst:IsValid() and inst.components.equippable ~= nil then
        step("sim.hold(%s)", scene.player)
        survey(inst, { { "worn" }, { "wield", "ground" } }, known)
      end
    end
  end,
}

clicks.survey_targets = {
  needs = "inventoryitem", on = "action spellcaster tool useabletargeteditem", weight = 0.6, when = is_item,
  run = function(item)
    local known = { LOOKAT = true, ATTACK = true, STORE = true, COMBINESTACK = true, DROP = true }
    survey(item, tries_of("hold", check.partners(item), TARGETS), known)
    if item:IsValid() and item.components.equippable ~= nil then
      step("sim.hold(%s)", scene.player)
      survey(item, tries_of("wield", check.partners(item), TARGETS), known)
    end
  end,
}

clicks.survey_tools = {
  needs = "subject", on = "action trader fueled repairable cooker dryer eater workable constructionsite", weight = 0.6,
  when = function(inst)
    return scene.can_act() and is_loose(inst)
  end,
  run = function(inst)
    local known = { LOOKAT = true, ATTACK = true, COMBINESTACK = true, DROP = true }
    survey(inst, tries_of("held", check.partners(inst), GIFTS), known)
    survey(inst, tries_of("wielded", TOOLS), known)
  end,
}

---What a thing is plainly for: an item's action in its slot, or another's on a click.
clicks.try_out = {
  needs = "subject",
  run = function(inst)
    clicks.act.run(inst, is_item(inst) and "slot" or "click")
  end,
}

---Any action with the subject and something else, at random. With `begins_only`, the next move comes in the middle of it.
clicks.improvise = {
  needs = "subject", weight = 0.05,
  run = function(inst, begins_only)
    local ways = is_item(inst) and { "slot", "hold", "hold", "wield", "held" } or { "click", "click", "held", "wielded" }
    local way = scene.one_of(ways)
    local others = ({ hold = TARGETS, wield = TARGETS, held = GIFTS, wielded = TOOLS })[way]
    local other = others and scene.one_of({ scene.one_of(others), WAYS[way].aims_at_other and "ground" or "partner", "partner" })
    clicks.act.run(inst, way, other, nil, begins_only)
  end,
}

---What a character can do to the ground, to themselves and with what they start with.
clicks.survey_self = {
  when = function()
    return scene.player ~= nil and scene.player:IsValid()
  end,
  run = function()
    for _, where in ipairs({ "ground", "self" }) do
      local target = where == "self" and scene.player or nil
      check.doing(("%s points at %s"):format(scene.player.prefab, target and "themselves" or "the ground"))
      point_at(target)
      for _, offer in ipairs(step("sim.offers(%s, %s)", scene.player, target)) do
        check.instead({ "act_alone", where, offer.action.id }, offer.action, scene.player)
      end
    end
  end,
}

clicks.act_alone = {
  when = clicks.survey_self.when,
  run = function(_, where, id)
    local target = where == "self" and scene.player or nil
    check.doing(("%s does %s"):format(scene.player.prefab, id))
    local is_pointed_at = point_at(target)
    for _, offer in ipairs(step("sim.offers(%s, %s)", scene.player, target)) do
      if offer.action.id == id then
        perform(offer, target, is_pointed_at)
        return scene.wait(1.2)
      end
    end
  end,
}

return clicks
