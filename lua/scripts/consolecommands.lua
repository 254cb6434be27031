-- The console's common commands.

local selected

---@return table?
function ConsoleCommandPlayer()
    return selected and selected:HasTag("player") and selected or ThePlayer or AllPlayers[1]
end

---There is no mouse, so this is where the player stands, or the origin.
---@return Vector3
function ConsoleWorldPosition()
    local player = ConsoleCommandPlayer()
    return player and player:GetPosition() or Vector3()
end

---@return table?
function c_sel()
    return selected
end
GetDebugEntity = c_sel

---@type fun(inst?: table): table?
function c_select(inst)
    selected = inst
    return inst
end
SetDebugEntity = c_select

---@type fun(prefab: string, count?: number, keep_selection?: boolean): table?
function c_spawn(prefab, count, keep_selection)
    local inst
    for _ = 1, count or 1 do
        inst = SpawnPrefab(prefab)
        if inst and inst.Transform then
            inst.Transform:SetPosition(ConsoleWorldPosition():Get())
        end
    end
    return keep_selection and inst or c_select(inst)
end

---@type fun(prefab: string, count?: number): table?
function c_give(prefab, count)
    local player, item = ConsoleCommandPlayer(), nil
    for _ = 1, player and (count or 1) or 0 do
        item = SpawnPrefab(prefab)
        if item then
            player.components.inventory:GiveItem(item)
        end
    end
    return item
end

local function all_of(prefab)
    local found = {}
    for _, inst in sorted_pairs(Ents) do
        found[#found + 1] = inst.prefab == prefab and inst or nil
    end
    return found
end

---The nearest one.
---@type fun(prefab: string, radius?: number): table?
function c_find(prefab, radius)
    local point = ConsoleWorldPosition()
    for _, inst in ipairs(TheSim:FindEntities(point.x, point.y, point.z, radius or 9001)) do
        if inst.prefab == prefab then
            return inst
        end
    end
end

---Each call gives another one.
---@type fun(prefab: string): table?
function c_findnext(prefab)
    local found = all_of(prefab)
    return c_select(found[(table.reverselookup(found, selected) or 0) + 1] or found[1])
end

---@type fun(prefab: string, quiet?: boolean): number
function c_countprefabs(prefab, quiet)
    local count = #all_of(prefab)
    if not quiet then
        print("There are ", count, prefab .. "s in the world.")
    end
    return count
end

---@type fun(inst?: table)
function c_remove(inst)
    inst = inst or selected
    if inst then
        inst:Remove()
    end
end

---@type fun(prefab: string)
function c_removeall(prefab)
    for _, inst in ipairs(all_of(prefab)) do
        inst:Remove()
    end
end

---@type fun(x: number, y: number, z: number, inst?: table)
function c_teleport(x, y, z, inst)
    inst = inst or ConsoleCommandPlayer()
    if inst and inst.Physics then
        inst.Physics:Teleport(x, y, z)
    elseif inst then
        inst.Transform:SetPosition(x, y, z)
    end
end

---@type fun(destination: table?, inst?: table): table?
function c_goto(destination, inst)
    if destination then
        local x, y, z = destination.Transform:GetWorldPosition()
        c_teleport(x, y, z, inst)
    end
    return destination
end

---@type fun(prefab: string): table?
function c_gonext(prefab)
    return c_goto(c_findnext(prefab))
end

local function for_player(command)
    return function(...)
        local player = ConsoleCommandPlayer()
        return player and command(player.components, player, ...)
    end
end

-- c_sethealth, c_setsanity and c_sethunger each take a share from 0 to 1.
for _, stat in ipairs({ "health", "sanity", "hunger" }) do
    _G["c_set" .. stat] = for_player(function(components, _, share)
        components[stat]:SetPercent(math.min(share, 1))
    end)
end

---Revives a ghost; otherwise switches invincibility.
c_godmode = for_player(function(components, player)
    if player:HasTag("playerghost") then
        return player:PushEvent("respawnfromghost")
    end
    components.health:SetInvincible(not components.health.invincible)
    print("God mode: " .. tostring(components.health.invincible))
end)

c_freecrafting = for_player(function(components)
    components.builder:GiveAllRecipes()
end)

c_speedmult = for_player(function(components, player, multiplier)
    components.locomotor:SetExternalSpeedMultiplier(player, "c_speedmult", multiplier)
end)

---@type fun(days?: number)
function c_skip(days)
    LongUpdate(TUNING.TOTAL_DAY_TIME * (days or 1))
end

function c_save()
    SaveGame()
end

function c_listallplayers()
    for position, player in ipairs(AllPlayers) do
        print(("[%d] (%s) %s <%s>"):format(position, player.userid, player.name, player.prefab))
    end
end
