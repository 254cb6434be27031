-- How the combat component deals and takes damage.

local component = require("dstsim/component")

local SPARED_BY_SPLASH = { "INLIMBO", "notarget", "noattack", "flight", "invisible", "playerghost" }

---Planar damage ignores ordinary armour and multipliers.
local function planar_damage(source, bonus)
    local planar = component.ask(source, "planardamage", "GetDamage") or 0
    return planar > 0 and { planar = planar * bonus } or nil
end

local function planar_defence(inst)
    local defence = component.ask(inst, "planardefense", "GetDefense") or 0
    component.ask(inst, "inventory", "ForEachEquipment", function(item)
        defence = defence + (component.ask(item, "planardefense", "GetDefense") or 0)
    end)
    return defence
end

local function reduce(self, attacker, damage, weapon, special)
    local inst = self.inst
    if inst.components.inventory then
        damage, special = inst.components.inventory:ApplyDamage(damage, attacker, weapon, special)
    end
    damage = damage * self.externaldamagetakenmultipliers:Get()
    local resistance = component.ask(inst, "damagetyperesist", "GetResist", attacker, weapon) or 1
    damage = damage * resistance
    local bonus = attacker and attacker.components.combat and attacker.components.combat.bonusdamagefn
    if bonus and damage > 0 then
        damage = damage + (bonus(attacker, inst, damage, weapon) or 0)
    end
    if inst.components.planarentity then
        damage, special = inst.components.planarentity:AbsorbDamage(damage, attacker, weapon, special)
    end
    for kind, amount in pairs(special or {}) do
        damage = damage + resistance * math.max(0, amount - (kind == "planar" and planar_defence(inst) or 0))
    end
    return damage
end

local function strike(self, target, weapon, projectile, stimuli, multiplier)
    local damage, special = self:CalcDamage(target, weapon, multiplier)
    self.inst:PushEvent("onattackother", { target = target, weapon = weapon, projectile = projectile, stimuli = stimuli })
    component.ask(target, "combat", "GetAttacked", self.inst, damage, weapon, stimuli, special)
    component.ask(weapon, "weapon", "OnAttack", self.inst, target, projectile)
end

---@param Combat table
return function(Combat)
    ---@return number damage, table? special
    function Combat:CalcDamage(target, weapon, multiplier)
        if target:HasTag("alwaysblock") then
            return 0
        end
        local inst, on_player = self.inst, target:HasTag("player")
        local damage = component.ask(weapon, "weapon", "GetDamage", inst, target) or self.defaultdamage
        damage = damage * (self.damagemultiplier or 1) * self.externaldamagemultipliers:Get() * (multiplier or 1)
        local bonus = 1
        for _, source in pairs({ inst, weapon }) do
            bonus = bonus * (component.ask(source, "damagetypebonus", "GetBonus", target) or 1)
        end
        damage = damage * (on_player and not weapon and self.playerdamagepercent or 1)
        damage = damage * (on_player and inst:HasTag("player") and self.pvp_damagemod or 1)
        damage = damage * (component.callback(self, "customdamagemultfn", target, weapon, multiplier) or 1)
        return damage * bonus + (self.damagebonus or 0), planar_damage(weapon, bonus) or planar_damage(inst, bonus)
    end

    ---@param target table?
    ---@return boolean
    function Combat:CanHitTarget(target)
        if not (target and target:IsValid()) or target:IsInLimbo() or not component.ask(target, "combat", "CanBeAttacked", self.inst) then
            return false
        end
        return self.ignorehitrange or self.inst:GetDistanceSqToInst(target) <= self:CalcHitRangeSq(target)
    end

    ---Lands a blow on the target, or misses if it is out of reach.
    function Combat:DoAttack(target, weapon, projectile, stimuli, multiplier)
        target, weapon = target or self.target, weapon or self:GetWeapon()
        local hits = self:CanHitTarget(target, weapon)
        if hits and not projectile and component.ask(weapon, "weapon", "CanRangedAttack") then
            self.inst:PushEvent("onattackother", { target = target, weapon = weapon })
            return weapon.components.weapon:LaunchProjectile(self.inst, target)
        elseif hits then
            stimuli = stimuli or weapon and weapon.components.weapon and weapon.components.weapon.stimuli
            strike(self, target, weapon, projectile, stimuli, multiplier)
            self.lastdoattacktime = GetTime()
        else
            self.inst:PushEvent("onmissother", { target = target, weapon = weapon })
        end
        if self.areahitrange and self.inst:IsValid() then
            local centre = hits and target:IsValid() and target or self.inst
            self:DoAreaAttack(centre, self.areahitrange, weapon, self.areahitcheck, stimuli, SPARED_BY_SPLASH)
        end
    end

    ---Hits everything round `centre` but `centre` itself.
    ---@return number hits
    function Combat:DoAreaAttack(centre, range, weapon, accepts, stimuli, spared_tags)
        local inst, hits = self.inst, 0
        local x, y, z = centre.Transform:GetWorldPosition()
        for _, victim in ipairs(TheSim:FindEntities(x, y, z, range, { "_combat" }, spared_tags)) do
            if victim ~= centre and self:IsValidTarget(victim) and (not accepts or accepts(victim, inst)) then
                inst:PushEvent("onareaattackother", { target = victim, weapon = weapon, stimuli = stimuli })
                local damage, special = self:CalcDamage(victim, weapon, self.areahitdamagepercent)
                victim.components.combat:GetAttacked(inst, damage, weapon, stimuli, special)
                hits = hits + 1
            end
        end
        return hits
    end

    ---@return boolean landed false if the blow was blocked
    function Combat:GetAttacked(attacker, damage, weapon, stimuli, special)
        local inst, health = self.inst, self.inst.components.health
        if health and health:IsDead() then
            return true
        end
        self.lastattacker, self.lastwasattackedtime = attacker, GetTime()
        local blow = { attacker = attacker, weapon = weapon, stimuli = stimuli, spdamage = special, original_damage = damage }
        blow.damage, blow.damageresolved = damage, 0
        if health and damage then
            blow.damage = reduce(self, attacker, damage, weapon, special)
            if blow.damage <= 0 or health:IsInvincible() then
                inst:PushEvent("blocked", blow)
                return false
            end
            local cause = attacker and (attacker.nameoverride or attacker.prefab) or "NIL"
            blow.damageresolved = -(health:DoDelta(-blow.damage, nil, cause, nil, attacker) or -blow.damage)
            if health:IsDead() then
                if attacker then
                    attacker:PushEvent("killed", { victim = inst, attacker = attacker })
                end
                component.callback(self, "onkilledbyother", attacker)
            end
        end
        if self.hurtsound and inst.SoundEmitter then
            inst.SoundEmitter:PlaySound(self.hurtsound)
        end
        inst:PushEvent("attacked", blow)
        component.callback(self, "onhitfn", attacker, blow.damage, special)
        if attacker then
            attacker:PushEvent("onhitother", MergeMaps(blow, { target = inst }))
            component.callback(attacker.components.combat or {}, "onhitotherfn", inst, blow.damage, stimuli, weapon, blow.damageresolved)
        end
        return true
    end
end
