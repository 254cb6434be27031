-- Global helpers for finding entities and places.

---The nearest visible entity other than `inst` that has the tags and passes `test`.
---@type fun(inst: table?, radius: number, test?: function, must?: string[], cant?: string[], oneof?: string[]): table?
function FindEntity(inst, radius, test, must, cant, oneof)
    if not (inst and inst:IsValid()) then
        return nil
    end
    local x, y, z = inst.Transform:GetWorldPosition()
    for _, found in ipairs(TheSim:FindEntities(x, y, z, radius, must, cant, oneof)) do
        local candidate = found ~= inst and found.entity:IsVisible()
        if candidate and (not test or test(found, inst)) then
            return found
        end
    end
    return nil
end

---@return table? found, number? distance_sq
function FindClosestEntity(inst, radius, _, must, cant, oneof, test)
    local found = FindEntity(inst, radius, test, must, cant, oneof)
    return found, found and inst:GetDistanceSqToInst(found)
end

---@type fun(tags: string|string[], inst: table, radius: number): table?
function GetClosestInstWithTag(tags, inst, radius)
    local x, y, z = inst.Transform:GetWorldPosition()
    local found = TheSim:FindEntities(x, y, z, radius, type(tags) == "table" and tags or { tags })
    return found[found[1] == inst and 2 or 1]
end

---@type fun(inst: table, require_health?: boolean): boolean
function IsEntityDead(inst, require_health)
    local health = inst.replica.health
    if not health then
        return require_health == true
    end
    return health:IsDead()
end

---@type fun(inst: table, require_health?: boolean): boolean
function IsEntityDeadOrGhost(inst, require_health)
    return inst:HasTag("playerghost") or IsEntityDead(inst, require_health)
end

---Visible players closer than the range; `alive` picks the living (true), the dead (false) or both (nil).
---@type fun(x: number, y: number, z: number, range_sq: number, alive?: boolean): table[]
function FindPlayersInRangeSq(x, y, z, range_sq, alive)
    local near = {}
    for _, player in ipairs(AllPlayers) do
        local wanted = alive ~= IsEntityDeadOrGhost(player) and player.entity:IsVisible()
        if wanted and player:GetDistanceSqToPoint(x, y, z) < range_sq then
            near[#near + 1] = player
        end
    end
    return near
end

---@type fun(x: number, y: number, z: number, range: number, alive?: boolean): table[]
function FindPlayersInRange(x, y, z, range, alive)
    return FindPlayersInRangeSq(x, y, z, range ^ 2, alive)
end

---@type fun(x: number, y: number, z: number, range_sq: number, alive?: boolean): table?, number?
function FindClosestPlayerInRangeSq(x, y, z, range_sq, alive)
    local closest, least
    for _, player in ipairs(FindPlayersInRangeSq(x, y, z, range_sq, alive)) do
        local distance_sq = player:GetDistanceSqToPoint(x, y, z)
        if not least or distance_sq < least then
            closest, least = player, distance_sq
        end
    end
    return closest, least
end

---@type fun(x: number, y: number, z: number, range: number, alive?: boolean): table?, number?
function FindClosestPlayerInRange(x, y, z, range, alive)
    return FindClosestPlayerInRangeSq(x, y, z, range ^ 2, alive)
end

---@type fun(x: number, y: number, z: number, alive?: boolean): table?, number?
function FindClosestPlayer(x, y, z, alive)
    return FindClosestPlayerInRange(x, y, z, math.huge, alive)
end

---@type fun(inst: table, range: number, alive?: boolean): table?, number?
function FindClosestPlayerToInst(inst, range, alive)
    local point = inst:GetPosition()
    return FindClosestPlayerInRange(point.x, point.y, point.z, range, alive)
end

---@type fun(x: number, y: number, z: number, range_sq: number, alive?: boolean): boolean
function IsAnyPlayerInRangeSq(x, y, z, range_sq, alive)
    return #FindPlayersInRangeSq(x, y, z, range_sq, alive) > 0
end

---@type fun(x: number, y: number, z: number, range: number, alive?: boolean): boolean
function IsAnyPlayerInRange(x, y, z, range, alive)
    return IsAnyPlayerInRangeSq(x, y, z, range ^ 2, alive)
end

---Tries evenly spread directions, alternating to either side of the first.
---@param first_angle number radians
---@param radius number
---@param attempts? number
---@param accepts fun(offset: Vector3): boolean
---@return Vector3? offset, number? angle, boolean? deflected
function FindValidPositionByFan(first_angle, radius, attempts, accepts)
    attempts = attempts or 8
    for attempt = 1, attempts do
        local steps = math.floor(attempt / 2) * (attempt % 2 == 0 and -1 or 1)
        local angle = first_angle + steps * TWOPI / attempts
        angle = angle > TWOPI and angle - TWOPI or angle
        local offset = Vector3FromTheta(angle, radius)
        if accepts(offset) then
            return offset, angle, attempt > 1
        end
    end
end

---An offset from `origin` that ends on ground, and with `needs_path` can be walked to in a straight line.
---@return Vector3? offset, number? angle, boolean? deflected
function FindWalkableOffset(origin, first_angle, radius, attempts, needs_path, ignore_walls, accepts, allow_water, allow_boats)
    local map, abilities = TheWorld.Map, { ignorewalls = ignore_walls ~= false, ignorecreep = true, allowocean = allow_water }
    return FindValidPositionByFan(first_angle, radius, attempts, function(offset)
        local x, y, z = (origin + offset):Get()
        if not (map:IsAboveGroundAtPoint(x, y, z, allow_water) or allow_boats and map:GetPlatformAtPoint(x, z)) then
            return false
        elseif needs_path and not TheWorld.Pathfinder:IsClear(origin.x, origin.y, origin.z, x, y, z, abilities) then
            return false
        end
        return not accepts or accepts(Vector3(x, y, z))
    end)
end

---@type fun(inst: table?): boolean
function CanEntitySeeInDark(inst)
    if not (inst and inst:IsValid()) then
        return false
    elseif inst.components.playervision then
        return inst.components.playervision:HasNightVision()
    end
    return inst.replica.inventory ~= nil and inst.replica.inventory:EquipHasTag("nightvision")
end

---@type fun(inst: table?, x: number, y: number, z: number): boolean
function CanEntitySeePoint(inst, x, y, z)
    return inst ~= nil and inst:IsValid() and (TheSim:GetLightAtPoint(x, y, z) > TUNING.DARK_CUTOFF or CanEntitySeeInDark(inst))
end

---@type fun(inst: table?, target: table?): boolean
function CanEntitySeeTarget(inst, target)
    return target ~= nil and target:IsValid() and CanEntitySeePoint(inst, target.Transform:GetWorldPosition())
end

---@type fun(mode: number, duration: number, speed: number, scale: number, source?: table, range?: number)
function ShakeAllCameras(mode, duration, speed, scale, source, range)
    for _, player in ipairs(AllPlayers) do
        player:ShakeCamera(mode, duration, speed, scale, source, range)
    end
end

---Fades the entity out and removes it.
---@type fun(inst: table, seconds?: number)
function ErodeAway(inst, seconds)
    inst:DoTaskInTime(seconds or 1, inst.Remove)
end

---Throws `inst` up and away from `launcher`.
---@type fun(inst: table, launcher: table, speed?: number)
function Launch(inst, launcher, speed)
    if inst and inst.Physics and launcher then
        local away = Vector3FromTheta(launcher:GetAngleToPoint(inst:GetPosition()) * DEGREES, (speed or 5) + 2 * math.random())
        inst.Physics:SetVel(away.x, 10, away.z)
    end
end

---@type fun(range: number): number
function SpringCombatMod(range)
    return range * (TheWorld.state.isspring and TUNING.SPRING_COMBAT_MOD or 1)
end

---@type fun(): string
function GetRandomBasicWinterOrnament()
    return "winter_ornament_plain" .. math.random(12)
end

---@type fun(userid: string): table?
function UserToPlayer(userid)
    for _, player in ipairs(AllPlayers) do
        if player.userid == userid or player.name == userid then
            return player
        end
    end
end
LookupPlayerInstByUserID = UserToPlayer

---Throws `inst` from `launcher` towards `target`.
---@type fun(inst: table, launcher: table, target?: table, speed?: number, height?: number)
function LaunchAt(inst, launcher, target, speed, height)
    local from = launcher:GetPosition()
    local heading = target and launcher:GetAngleToPoint(target:GetPosition()) * DEGREES or TWOPI * math.random()
    local velocity = Vector3FromTheta(heading, (speed or 1) * (2 + math.random()))
    inst.Physics:Teleport(from.x, height or 0.1, from.z)
    inst.Physics:SetVel(velocity.x, 3, velocity.z)
end

---@type fun(inst: table, volume?: number)
function PlayFootstep(inst, volume)
    if inst.SoundEmitter then
        inst.SoundEmitter:PlaySound("dontstarve/movement/walk_grass", nil, volume or 1)
    end
end
