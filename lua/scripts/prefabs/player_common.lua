-- `MakePlayerCharacter`: the prefab of any character, the library's Wilson or a mod's.

local component = require("dstsim/component")
local library_prefabs = require("dstsim/library_prefabs")
local life = require("dstsim/player_life")

local TAGS = { "player", "character", "scarytoprey", "lightningtarget", "trader", "debuffable", "freezable" }
local PLAIN_COMPONENTS = [[age builder colouradder damagetypebonus damagetyperesist debuffable drownable eater foodaffinity inspectable
    inventory leader moisture planardamage planardefense rider temperature timer workmultiplier]]

local function on_set_owner(inst)
    inst.name, inst.userid = inst.Network:GetClientName(), inst.Network:GetUserID()
    if TheWorld.ismastersim then
        inst.player_classified.Network:SetClassifiedTarget(inst)
    end
    if inst == ThePlayer then
        inst:DoStaticTaskInTime(0, function()
            inst.activated = true
            TheWorld:PushEvent("playeractivated", inst)
            inst:PushEvent("playeractivated")
        end)
    end
end

local function announce_arrival(inst)
    TheWorld:PushEvent("playerentered", inst)
    if TheWorld.ismastersim then
        TheWorld:PushEvent("ms_playerjoined", inst)
    end
end

local function on_remove(inst)
    table.removearrayvalue(AllPlayers, inst)
    if inst.activated then
        TheWorld:PushEvent("playerdeactivated", inst)
        inst:PushEvent("playerdeactivated")
    end
    TheWorld:PushEvent("playerexited", inst)
    if TheWorld.ismastersim then
        TheWorld:PushEvent("ms_playerleft", inst)
        inst.player_classified:Remove()
    end
    if inst == ThePlayer then
        ThePlayer = nil
    end
end

local QUESTIONS = {
    GetTemperature = { "temperature", "GetCurrent", TUNING.STARTING_TEMP },
    IsFreezing = { "temperature", "IsFreezing", false },
    IsOverheating = { "temperature", "IsOverheating", false },
    GetMoisture = { "moisture", "GetMoisture", 0 },
    GetMaxMoisture = { "moisture", "GetMaxMoisture", 100 },
}

---A client has no such components, and gets the usual answer.
local function add_questions(inst)
    for name, question in pairs(QUESTIONS) do
        inst[name] = function()
            return component.ask(inst, question[1], question[2]) or question[3]
        end
    end
end

local function build_body(name)
    local inst = CreateEntity()
    table.insert(AllPlayers, inst)
    for part in ("Transform AnimState SoundEmitter DynamicShadow MiniMapEntity Light LightWatcher Network"):gmatch("%S+") do
        inst.entity["Add" .. part](inst.entity)
    end
    inst.Transform:SetFourFaced()
    inst.AnimState:SetBank("wilson")
    inst.AnimState:SetBuild(name)
    inst.AnimState:PlayAnimation("idle")
    inst.Light:Enable(false)
    MakeCharacterPhysics(inst, 75, 0.5)
    for _, tag in ipairs(TAGS) do
        inst:AddTag(tag)
    end
    inst.isplayer, inst.userid, inst.OnRemoveEntity = true, "", on_remove
    -- There is no camera to shake.
    inst.ShakeCamera = function() end
    for _, part in ipairs({ "talker", "playervision", "areaaware", "skilltreeupdater" }) do
        inst:AddComponent(part)
    end
    add_questions(inst)
    inst:ListenForEvent("setowner", on_set_owner)
    inst:DoTaskInTime(0, announce_arrival)
    return inst
end

local function add_stats(inst)
    local health, hunger = inst:AddComponent("health"), inst:AddComponent("hunger")
    health:SetMaxHealth(TUNING.WILSON_HEALTH)
    health.nofadeout = true
    hunger:SetMax(TUNING.WILSON_HUNGER)
    hunger:SetRate(TUNING.WILSON_HUNGER_RATE)
    hunger:SetKillRate(TUNING.WILSON_HEALTH / TUNING.STARVE_KILL_TIME)
    inst:AddComponent("sanity"):SetMax(TUNING.WILSON_SANITY)
end

local function add_server_side(inst)
    inst.persists = false
    inst.player_classified = SpawnPrefab("player_classified")
    inst.player_classified.entity:SetParent(inst.entity)
    add_stats(inst)
    for name in PLAIN_COMPONENTS:gmatch("%S+") do
        inst:AddComponent(name)
    end
    inst.components.inventory:DisableDropOnDeath()
    inst:AddComponent("locomotor")
    local combat = inst:AddComponent("combat")
    combat:SetDefaultDamage(TUNING.UNARMED_DAMAGE)
    combat:SetAttackPeriod(TUNING.WILSON_ATTACK_PERIOD)
    combat:SetRange(TUNING.DEFAULT_ATTACK_RANGE)
    combat.hiteffectsymbol, combat.pvp_damagemod = "torso", TUNING.PVP_DAMAGE_MOD
    inst:AddComponent("trader").deleteitemonaccept = false
    MakeMediumBurnableCharacter(inst, "torso")
    MakeHugeFreezableCharacter(inst, "torso")
    inst:SetStateGraph("SGwilson")
    life.Attach(inst)
end

---@param name string
---@param prefabs? string[]
---@param assets? Asset[]
---@param common_postinit? fun(inst: table) runs on every side
---@param master_postinit? fun(inst: table) runs on the server
---@param starting_inventory? string[]
---@return Prefab
return function(name, prefabs, assets, common_postinit, master_postinit, starting_inventory)
    return Prefab(name, function()
        local inst = build_body(name)
        library_prefabs.GuardAs(inst, "wilson")
        if common_postinit then
            common_postinit(inst)
        end
        inst.entity:SetPristine()
        if TheWorld.ismastersim then
            add_server_side(inst)
            inst.starting_inventory = starting_inventory
            if master_postinit then
                master_postinit(inst)
            end
            life.WrapCallbacks(inst)
        end
        return inst
    end, assets, prefabs)
end
