-- Blows, armour, targets, sanity, freezing, loot, death and return.

local player = sim.join()
local parts = player.components
sim.advance(1)

local function dummy(x)
    local inst = CreateEntity()
    inst.entity:AddTransform():SetPosition(x, 0, 0)
    inst:SetPrefabName("dummy")
    inst:AddComponent("health"):SetMaxHealth(100)
    inst:AddComponent("combat"):SetDefaultDamage(20)
    return inst
end
local function listen(inst, events)
    for event in events:gmatch("%S+") do
        inst:ListenForEvent(event, function(_, data)
            print(inst == player and "player" or "dummy", event, data and (data.damage or data.amount))
        end)
    end
end

local foe = dummy(1.5)
local combat = foe.components.combat
print(foe:HasTag("_combat"), foe:HasTag("_health"), combat.attackrange, combat.min_attack_period, foe.replica.health:IsDead())
listen(foe, "attacked blocked healthdelta death onattackother onhitother onmissother newcombattarget droppedtarget losttarget")
listen(player, "attacked blocked killed armorbroke goinsane gosane ms_becameghost ms_respawnedfromghost")

combat:DoAttack(player)
local suit = sim.give(player, "armorwood")
parts.inventory:Equip(suit)
combat.externaldamagemultipliers:SetModifier(foe, 2)
combat:DoAttack(player)
print(parts.health.currenthealth, suit.components.armor.condition)
parts.health:SetInvincible(true)
combat:DoAttack(player)
parts.health:SetInvincible(false)
sim.place(foe, 10, 0)
combat:DoAttack(player)

print("# targets")
combat:SetKeepTargetFunction(function(inst, target)
    return inst:IsNear(target, 20)
end)
combat:SetTarget(player)
print(combat:TargetIs(player), foe.replica.combat:GetTarget() == player, combat:CanAttack(player), combat:SuggestTarget(player))
sim.place(foe, 30, 0)
sim.advance(1.2)
combat:SetTarget(player)
print("refused by the keep rule", combat.target == nil)
combat:DropTarget()
sim.place(foe, 1.5, 0)
combat:StartAttack()
sim.advance(1)
print(combat:InCooldown(), ("%.1f"):format(combat:GetCooldown()))

print("# freezing")
local freezable = foe:AddComponent("freezable")
listen(foe, "freeze onthaw unfreeze")
freezable:SetResistance(2)
freezable:AddColdness(1)
print(freezable:IsFrozen())
freezable:AddColdness(1)
sim.advance(21)

print("# a kill")
foe.components.health:SetAbsorptionAmount(0.5)
parts.inventory:Equip(sim.give(player, "spear"))
sim.act(player, "ATTACK", foe)
foe.components.health:SetAbsorptionAmount(0)
foe.components.health:SetCurrentHealth(5)
sim.act(player, "ATTACK", foe)
print(foe:HasTag("isdead"), parts.combat:CanTarget(foe))
local loot = foe:AddComponent("lootdropper")
loot:SetLoot({ "log" })
loot:AddChanceLoot("flint", 1)
loot:AddChanceLoot("rocks", 0)
print(table.concat(loot:GenerateLoot(), " "))
sim.advance(4)
print(foe:IsValid())

print("# sanity")
local horror = dummy(2)
sim.place(player, 0, 0)
horror:AddComponent("sanityaura").aura = -4
sim.tick(2)
print(parts.sanity:GetRate())
horror:Remove()
for _, share in ipairs({ 0.15, 0.17, 0.175 }) do
    parts.sanity:SetPercent(share)
    print(parts.sanity:IsInsane(), player.replica.sanity:IsCrazy())
end
parts.sanity:SetPercent(1)

print("# death")
parts.health:Kill()
sim.wait_until(function()
    return player:HasTag("playerghost")
end)
print(parts.inventory:NumItems(), IsEntityDeadOrGhost(player), parts.health:IsDead())
sim.advance(2)
player:PushEvent("respawnfromghost")
sim.advance(15)
print(player:HasTag("playerghost"), parts.health.currenthealth)
