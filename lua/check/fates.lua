-- What can befall an entity, by the component that invites it. Each is tried on a new one.
local check = ...
local scene = check.load("scene")
local actions = check.load("actions")
local items = check.load("items")

local function put_to_use(inst, player)
  return inst.components.equippable ~= nil and items.equip(player, inst) or items.give(player, inst)
end

---@type {component: string, verb: string, seconds: number?, run: fun(inst: table, component: table, player: table)}[]
return {
  {
    component = "workable",
    verb = "working",
    run = function(inst, workable, player)
      -- Catching with a net needs the real action, which hands over the catch.
      if workable:CanBeWorked() and workable.action ~= nil and workable.action.id ~= "NET" then
        workable:WorkedBy(player, 1)
        sim.advance(0.5)
        if inst:IsValid() and inst.components.workable == workable and workable:CanBeWorked() then
          workable:WorkedBy(player, workable.workleft)
        end
      end
    end,
  },
  {
    component = "combat",
    verb = "fighting and killing",
    seconds = 3,
    run = function(inst, combat, player)
      actions.force(player, inst, "ATTACK")
      sim.advance(inst.brainfn and check.seconds_to_wear or 0)
      if scene.alive(inst) and inst.components.health ~= nil and player.components.combat:CanTarget(inst) then
        combat:GetAttacked(player, inst.components.health.currenthealth * 100)
      end
    end,
  },
  {
    component = "burnable",
    verb = "burning",
    run = function(inst, burnable, player)
      if inst:HasTag("canlight") and not inst:HasTag("fireimmune") then
        burnable:Ignite(nil, player, player)
        sim.advance(0.5)
        if inst:IsValid() and burnable.task ~= nil then
          burnable:LongUpdate(TUNING.TOTAL_DAY_TIME)
        end
      end
    end,
  },
  {
    component = "freezable",
    verb = "freezing",
    run = function(_, freezable)
      freezable:AddColdness(100, 0.5)
    end,
  },
  {
    component = "sleeper",
    verb = "putting to sleep",
    run = function(_, sleeper)
      sleeper:AddSleepiness(100, 0.5)
    end,
  },
  {
    component = "hauntable",
    verb = "haunting",
    seconds = 0.2,
    run = function(inst, hauntable, player)
      -- Reviving is left to the player's own exercise, where there is a ghost.
      if not inst:HasTag("resurrector") and hauntable.hauntvalue ~= TUNING.HAUNT_INSTANT_REZ then
        hauntable:DoHaunt(player)
      end
    end,
  },
  {
    component = "perishable",
    verb = "spoiling",
    seconds = 0.2,
    run = function(_, perishable)
      if perishable.updatetask ~= nil then
        perishable:ReducePercent(1)
        perishable:LongUpdate(1)
      end
    end,
  },
  {
    component = "finiteuses",
    verb = "using up",
    run = function(inst, finiteuses, player)
      return put_to_use(inst, player) and finiteuses:Use(finiteuses:GetUses())
    end,
  },
  {
    component = "fueled",
    verb = "running out the fuel of",
    run = function(inst, fueled, player)
      put_to_use(inst, player)
      return inst:IsValid() and fueled.consuming and fueled:DoDelta(-fueled.currentfuel)
    end,
  },
  {
    component = "armor",
    verb = "wearing out",
    run = function(inst, armor, player)
      return items.equip(player, inst) and armor:TakeDamage(armor.condition)
    end,
  },
  {
    component = "stackable",
    verb = "splitting a stack of",
    seconds = 0.2,
    run = function(_, stackable)
      if stackable.maxsize > 1 then
        stackable:SetStackSize(2)
        stackable:Put(stackable:Get(1))
      end
    end,
  },
  {
    component = "container",
    verb = "opening and filling",
    run = function(inst, container, player)
      if container.canbeopened and container.widget ~= nil and inst.components.inventoryitem == nil then
        container:Open(player)
        scene.settle()
        local item = PrefabExists("berries") and SpawnPrefab("berries")
        if item and not container:GiveItem(item) and item:IsValid() then
          item:Remove()
        end
        scene.settle()
        container:Close(player)
      end
    end,
  },
}
