-- A player's first spawn, death, return from being a ghost, and saving of that.

local component = require("dstsim/component")

local life = {}

local function set_ghost(inst, is_ghost)
    local parts = inst.components
    inst:AddOrRemoveTag("playerghost", is_ghost)
    parts.health:SetCurrentHealth(TUNING.RESURRECT_HEALTH)
    parts.health:SetInvincible(is_ghost)
    parts.health:ForceUpdateHUD(true)
    parts.sanity.ignore = false
    parts.sanity:SetPercent(0.5, true)
    parts.sanity.ignore = is_ghost
    parts.hunger:SetPercent(2 / 3, true)
    parts.hunger.burning = not is_ghost
    parts.debuffable:Enable(not is_ghost)
    inst.sg:GoToState("idle")
    inst:PushEvent(is_ghost and "ms_becameghost" or "ms_respawnedfromghost")
end

---@param inst table
function life.Attach(inst)
    inst:ListenForEvent("makeplayerghost", function()
        set_ghost(inst, true)
    end)
    inst:ListenForEvent("respawnfromghost", function()
        return inst:HasTag("playerghost") and inst:DoTaskInTime(0, set_ghost, false)
    end)
end

local CALLBACKS = {
    OnNewSpawn = function(inst)
        for _, prefab in ipairs(inst.starting_inventory or {}) do
            inst.components.inventory:GiveItem(SpawnPrefab(prefab))
        end
    end,
    OnDespawn = function(inst)
        component.ask(inst, "leader", "RemoveAllFollowers")
    end,
    OnSave = function(inst, data)
        data.is_ghost = IsEntityDeadOrGhost(inst) or nil
    end,
    OnLoad = function(inst, data)
        if data.is_ghost then
            set_ghost(inst, true)
        end
    end,
}

---Runs the library's part of `OnSave` and the like ahead of the character's own.
---@param inst table
function life.WrapCallbacks(inst)
    for name, ours in pairs(CALLBACKS) do
        local theirs = rawget(inst, name)
        inst[name] = function(...)
            ours(...)
            return theirs and theirs(...)
        end
    end
end

return life
