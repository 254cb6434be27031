-- What can befall a thing, by the component that invites it.
local check = ...
local scene = check.load("scene")

local step, wait = check.step, scene.wait

local function in_world(inst)
  return not scene.is_carried(inst) and not inst:HasTag("INLIMBO") and not inst:HasTag("player")
end

local function is_burning(inst)
  return inst.components.burnable.burning == true
end

---Takes the mouse off an entity first, as a player's is not there when the game removes one by itself.
local function look_away()
  if scene.has_hud() then
    step("%s:hover(0, -5)", scene.client)
  end
end

local fates = {}

fates.work = {
  doing = "working %s", needs = "workable", on = "workable worked workfinished lootdropper", weight = 1,
  when = function(inst)
    local workable = inst.components.workable
    -- Catching with a net needs the real action, which hands over the catch.
    return in_world(inst) and scene.can_act() and workable:CanBeWorked() and workable.action and workable.action.id ~= "NET"
  end,
  run = function(inst)
    local workable = inst.components.workable
    step("%s.components.workable:WorkedBy(%s, 1)", inst, scene.player)
    wait(0.3)
    if inst:IsValid() and inst.components.workable == workable and workable:CanBeWorked() then
      step("%s.components.workable:WorkedBy(%s, %s)", inst, scene.player, workable.workleft)
    end
    wait(0.7)
  end,
}

local function can_be_fought(inst)
  return in_world(inst) and scene.alive(inst) and scene.can_act() and inst.components.health ~= nil
    and not (inst:HasTag("notarget") or inst:HasTag("noattack") or inst:HasTag("FX"))
end

fates.provoke = {
  doing = "fighting %s", needs = "combat", on = "combat attacked onhitother onattackother newcombattarget brain hit attack health",
  weight = 0.9, when = can_be_fought,
  run = function(inst)
    step('sim.use(%s, "ATTACK", %s)', scene.player, inst)
    wait(inst.brainfn and 4 or 0.5)
  end,
}

fates.wound = {
  doing = "wounding %s", needs = "combat", on = "healthtrigger healthdelta minhealth", weight = 0.3, when = can_be_fought,
  run = function(inst)
    for _ = 1, 3 do
      if scene.alive(inst) then
        step("%s.components.combat:GetAttacked(%s, %s)", inst, scene.player, math.ceil(inst.components.health.maxhealth * 0.3))
        wait(inst.brainfn and 3 or 0.2)
      end
    end
  end,
}

fates.kill = {
  doing = "killing %s", needs = "combat", on = "death health lootdropper killed entity_death", weight = 1, when = can_be_fought,
  run = function(inst)
    step("sim.kill(%s, %s)", inst, scene.player)
    wait(2.5)
  end,
}

fates.ignite = {
  doing = "burning %s", needs = "burnable", on = "burnable onignite propagator", weight = 0.8,
  when = function(inst)
    return in_world(inst) and not is_burning(inst) and inst:HasTag("canlight") and not inst:HasTag("fireimmune")
  end,
  run = function(inst)
    step("%s.components.burnable:Ignite(nil, %s, %s)", inst, scene.player, scene.player)
    wait(0.3)
  end,
}

fates.extinguish = {
  doing = "putting out %s", needs = "burnable", on = "burnable onextinguish", weight = 1.5, when = is_burning,
  run = function(inst)
    step("%s.components.burnable:Extinguish()", inst)
    wait(0.3)
  end,
}

fates.burn_down = {
  doing = "burning down %s", needs = "burnable", on = "burnable onburnt burntup explosive", weight = 1.5,
  when = function(inst)
    return is_burning(inst) and inst.components.burnable.task ~= nil
  end,
  run = function(inst)
    check.hasten(inst, (inst.components.burnable.burntime or 0) + 1)
    wait(0.5)
  end,
}

fates.freeze = {
  doing = "freezing and thawing %s", needs = "freezable", on = "freezable freeze unfreeze frozen thaw onthaw", weight = 0.6,
  when = function(inst)
    return in_world(inst) and scene.alive(inst)
  end,
  run = function(inst)
    step("%s.components.freezable:AddColdness(100, 0.5)", inst)
    wait(2)
    if scene.alive(inst) and inst.components.freezable ~= nil and inst.components.freezable:IsFrozen() then
      step("%s.components.freezable:Unfreeze()", inst)
      wait(1)
    end
  end,
}

fates.lull = {
  doing = "putting %s to sleep", needs = "sleeper", on = "sleeper gotosleep onwakeup sleep sleeping wake", weight = 0.5,
  when = function(inst)
    return in_world(inst) and scene.alive(inst)
  end,
  run = function(inst)
    step("%s.components.sleeper:AddSleepiness(100, 0.5)", inst)
    wait(1.5)
    if scene.alive(inst) and inst.components.sleeper ~= nil then
      step("%s.components.sleeper:WakeUp()", inst)
      wait(1)
    end
  end,
}

fates.haunt = {
  doing = "haunting %s", needs = "hauntable", on = "hauntable haunted", weight = 0.5,
  when = function(inst)
    -- Reviving is for a real ghost, who is offered it by a click.
    return in_world(inst) and not inst:HasTag("resurrector") and inst.components.hauntable.hauntvalue ~= TUNING.HAUNT_INSTANT_REZ
  end,
  run = function(inst)
    for _ = 1, 3 do
      if inst:IsValid() and inst.components.hauntable ~= nil and not inst:HasTag("haunted") then
        step("%s.components.hauntable:DoHaunt(%s)", inst, scene.player)
      end
    end
    wait(0.2)
  end,
}

fates.spoil = {
  doing = "spoiling %s", needs = "perishable", on = "perishable perished perishchange", weight = 0.5,
  when = function(inst)
    return inst.components.perishable.updatetask ~= nil
  end,
  run = function(inst)
    step("%s.components.perishable:ReducePercent(1)", inst)
    step("%s.components.perishable:LongUpdate(1)", inst)
    wait(0.2)
  end,
}

fates.grow = {
  doing = "letting %s grow", needs = "growable", on = "growable", weight = 0.6,
  when = function(inst)
    return inst.components.growable.targettime ~= nil
  end,
  run = function(inst)
    for _ = 1, 3 do
      if inst:IsValid() and inst.components.growable ~= nil and inst.components.growable.targettime ~= nil then
        step("%s.components.growable:DoGrowth()", inst)
        wait(0.2)
      end
    end
  end,
}

---The seconds until the last of an entity's tasks that is due later than a short wait would reach; nil with none.
local function last_timer(inst)
  local latest
  for task in pairs(inst.pendingtasks or {}) do
    local seconds = task.fn ~= nil and (task:NextTime() or 0) - GetTime() or 0
    latest = seconds > 1 and math.max(latest or 0, math.ceil(seconds)) or latest
  end
  return latest
end

fates.await_timers = {
  doing = "leaving %s alone until its timers end", needs = "subject", weight = 1,
  on = "task timer timerdone worldsettingstimer spawner childspawner periodicspawner", when = last_timer,
  run = function(inst)
    for _ = 1, 3 do
      if inst:IsValid() and last_timer(inst) then
        check.hasten(inst, last_timer(inst))
        wait(0.3)
      end
    end
  end,
}

fates.linger = {
  doing = "leaving %s alone", needs = "subject", on = "brain task playerprox sanityaura update", weight = 0.5,
  run = function(inst)
    wait(inst.brainfn and 12 or 3)
  end,
}

fates.walk_away = {
  doing = "walking away from %s and back", needs = "subject", weight = 0.3, when = in_world,
  on = "entitysleep entitywake OnEntitySleep OnEntityWake playerprox",
  run = function()
    local x, _, z = scene.player.Transform:GetWorldPosition()
    for _, far in ipairs({ 100, 0 }) do
      step("sim.place(%s, %s, %s)", scene.player, math.floor(x), math.floor(z) + far)
      wait(0.6)
    end
  end,
}

fates.resave = {
  doing = "saving and loading %s", needs = "subject", on = "OnSave OnLoad OnPreLoad OnLoadPostPass LoadPostPass", weight = 0.8,
  when = function(inst)
    return in_world(inst) and scene.alive(inst) and scene.stands_alone(inst) and inst.entity:GetParent() == nil
      and not (inst.components.rideable and inst.components.rideable:IsBeingRidden())
  end,
  run = function(inst)
    look_away()
    scene.subject = check.bind(inst.prefab, "sim.resave(%s)", inst)
    wait(0.2)
  end,
}

fates.remove = {
  doing = "removing %s", needs = "subject", on = "onremove OnRemoveEntity OnRemoveFromEntity task", weight = 0.6,
  when = function(inst)
    return not inst:HasTag("player") and not (inst.components.rideable and inst.components.rideable:IsBeingRidden())
  end,
  run = function(inst)
    look_away()
    step("sim.remove(%s)", inst)
    wait(1.1)
  end,
}

fates.open = {
  doing = "opening and filling %s", needs = "container", on = "container onopen onclose itemget itemlose", weight = 1,
  is_shown = true,
  when = function(inst)
    local container = inst.components.container
    return scene.can_act() and container.canbeopened and container.widget ~= nil and not container:IsOpen()
      and not (inst.components.equippable and scene.is_carried(inst))
  end,
  run = function(inst)
    step("%s.components.container:Open(%s)", inst, scene.player)
    scene.settle()
    for _, prefab in ipairs(check.partners(inst, "container", "berries", "log")) do
      local item = inst:IsValid() and inst.components.container ~= nil and scene.spawn(prefab)
      if item and item.components.inventoryitem ~= nil then
        step("%s.components.container:GiveItem(%s)", inst, item)
      end
    end
    scene.settle()
  end,
}

fates.close = {
  doing = "closing %s", needs = "container", on = "container onclose", weight = 1,
  when = function(inst)
    return inst.components.container:IsOpen() and not scene.is_worn(inst)
  end,
  run = function(inst)
    step("%s.components.container:Close(%s)", inst, scene.player)
    scene.settle()
  end,
}

---Hands over the first thing that is wanted, among those that the subject's own code names.
fates.trade = {
  doing = "giving %s what it wants", needs = "trader", on = "trader trade", weight = 0.5,
  when = function(inst)
    return sim.library == "game" and in_world(inst) and scene.can_act()
  end,
  run = function(inst)
    for _, prefab in ipairs(check.partners(inst)) do
      local item = inst:IsValid() and inst.components.trader ~= nil and scene.spawn(prefab)
      if item and item.components.inventoryitem ~= nil then
        -- The game offers no way to give what is not tradable.
        check.mark_next(item.components.tradable == nil and "bare" or nil)
        if step("%s.components.trader:AcceptGift(%s, %s)", inst, scene.player, item) then
          return wait(0.5)
        end
      end
      if item then
        step("sim.remove(%s)", item)
      end
    end
  end,
}

fates.stew = {
  doing = "cooking in %s", needs = "stewer", on = "stewer", weight = 1,
  when = function(inst)
    return scene.can_act() and inst.components.container ~= nil and not inst.components.stewer:IsCooking()
  end,
  run = function(inst, ingredient)
    for slot = 1, inst.components.container:GetNumSlots() do
      local item = scene.spawn(slot == 1 and ingredient or scene.one_of({ "meat", "berries", "carrot", "honey" }))
      if item ~= nil and item.components.inventoryitem ~= nil then
        step("%s.components.container:GiveItem(%s)", inst, item)
      end
    end
    if inst.components.stewer:CanCook() then
      step("%s.components.stewer:StartCooking(%s)", inst, scene.player)
      check.hasten(inst, math.ceil(inst.components.stewer:GetTimeToCook()) + 1)
      step('sim.use(%s, "HARVEST", %s)', scene.player, inst)
    end
  end,
}

fates.ride = {
  doing = "riding %s", needs = "rideable", on = "rideable rider mounted dismounted isridingdirty riderchanged", weight = 1,
  when = function(inst)
    return in_world(inst) and scene.alive(inst) and scene.can_act() and not scene.player.components.rider:IsRiding()
  end,
  run = function(inst)
    step("sim.mount(%s, %s)", scene.player, inst)
    wait(0.3)
  end,
}

fates.befriend = {
  doing = "being followed by %s", needs = "follower", on = "follower leader startfollowing stopfollowing", weight = 0.3,
  when = function(inst)
    return in_world(inst) and scene.alive(inst) and scene.can_act() and inst.components.follower.leader == nil
  end,
  run = function(inst)
    step("%s.components.leader:AddFollower(%s)", scene.player, inst)
    check.mark("bare")
    wait(3)
  end,
}

return fates
