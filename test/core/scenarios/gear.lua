-- The components that mods' weapons, tools and gadgets are made of.

local player = sim.join()
local parts = player.components
sim.advance(1)

local function thing(x)
    local inst = CreateEntity()
    inst.entity:AddTransform():SetPosition(x or 0, 0, 0)
    inst.entity:AddNetwork()
    inst:SetPrefabName("thing")
    return inst
end
local function say(text)
    return function()
        print(text)
    end
end

print("# damage types")
local foe, spear = thing(1), sim.give(player, "spear")
local health = foe:AddComponent("health")
health:SetMaxHealth(1000)
foe:AddComponent("combat")
foe:AddTag("undead")
parts.inventory:Equip(spear)
local function strike()
    local before = health.currenthealth
    parts.combat:DoAttack(foe)
    print(before - health.currenthealth)
end
spear:AddComponent("damagetypebonus"):AddBonus("undead", spear, 2)
strike()
foe:AddComponent("damagetyperesist"):AddResist("sharp", foe, 0.25)
strike()
spear:AddComponent("planardamage"):SetBaseDamage(10)
foe:AddComponent("planardefense"):SetBaseDefense(4)
strike()

print("# a projectile")
RegisterPrefabs(Prefab("dart", function()
    local inst = thing()
    MakeProjectilePhysics(inst)
    local projectile = inst:AddComponent("projectile")
    projectile:SetSpeed(20)
    projectile:SetOnHitFn(function(_, attacker, target)
        print("hit", attacker == player, target == foe)
        inst:Remove()
    end)
    return inst
end))
local gun = sim.give(player, "axe")
parts.inventory:Equip(gun)
gun.components.weapon:SetRange(8, 10)
gun.components.weapon:SetProjectile("dart")
sim.place(foe, 7, 0)
local before = health.currenthealth
strike()
sim.advance(1)
print(("%.1f"):format(before - health.currenthealth), gun.components.finiteuses:GetUses())

print("# charging")
local charge = thing():AddComponent("rechargeable")
charge:SetOnChargedFn(say("charged"))
charge:SetOnDischargedFn(say("discharged"))
charge:Discharge(10)
sim.advance(5)
print(charge:IsCharged(), ("%.1f"):format(charge:GetPercent()))
sim.advance(6)

print("# switches")
local lamp = thing(1)
local machine = lamp:AddComponent("machine")
machine.turnonfn, machine.turnofffn = say("on"), say("off")
print(sim.act(player, "TURNON", lamp), lamp:HasTag("turnedon"))
machine:TurnOff()
local lever = thing(1)
lever:AddComponent("activatable").OnActivate = say("pulled")
print(sim.act(player, "ACTIVATE", lever), lever:HasTag("inactive"))

print("# a spell")
local caster = gun:AddComponent("spellcaster")
caster:SetSpellFn(function(_, target, _, doer)
    print("cast", target == foe, doer == player)
end)
caster.canuseontargets = true
print(caster:CanCast(player, foe))
caster.canonlyuseoncombat = true
print(caster:CanCast(player, lamp), sim.act(player, "CASTSPELL", { target = foe, item = gun }))

print("# work")
local tree = sim.spawn("evergreen", 0, 3)
tree.components.workable:SetWorkLeft(10)
parts.workmultiplier:AddMultiplier(ACTIONS.CHOP, 3, player)
sim.act(player, "CHOP", tree)
print(tree.components.workable.workleft)

print("# heat and wetness")
for _, event in ipairs({ "startfreezing", "stopfreezing", "startoverheating" }) do
    player:ListenForEvent(event, say(event))
end
parts.temperature:SetTemperature(-10)
sim.advance(4)
print(player:IsFreezing(), ("%.0f %.0f"):format(player:GetTemperature(), parts.health.currenthealth))
parts.temperature:SetTemperature(80)
parts.moisture:DoDelta(50)
print(player:GetMoisture(), parts.moisture:IsWet())

print("# json")
print(json.encode({ 1, "a\n", { x = 1.5 } }), json.encode({}), json.decode('{"a":[1,true,"x"]}').a[3])
