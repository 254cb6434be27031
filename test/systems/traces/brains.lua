-- Each brain at work, against a victim that stands still or backs away.
local tracing = ...

local function engage(inst, victim)
    inst.components.combat:SetTarget(victim)
end

local function engage_dominant(inst, victim)
    victim:AddTag("shadowdominance")
    engage(inst, victim)
end

local function hold_formation(inst, victim)
    engage(inst, victim)
    inst.components.combat:OverrideCooldown(9)
    inst.formation = 90
end

local function back_away(victim, frame)
    sim.place(victim, 6 + 0.08 * frame, 0)
end

local function trace(prefab, title, distance, start, seconds, each_frame)
    local plan = { prefab = prefab, distance = distance, start = start, frames = 30 * seconds, each_frame = each_frame, brief = true }
    tracing.trace(title, plan)
end

for _, prefab in ipairs({ "shadow_rook", "shadow_knight", "shadow_bishop", "crawlingnightmare" }) do
    trace(prefab, "a victim that stands", 14, engage, 14)
    trace(prefab, "a victim that backs away", 6, engage, 10, back_away)
end
trace("crawlingnightmare", "a dominant victim", 9, engage_dominant, 10)
trace("shadow_bishop", "nobody to fight", 40, function() end, 6)
trace("shadowthrall_horns", "a victim that stands", 14, engage, 12)
trace("shadowthrall_horns", "waiting in formation", 9, hold_formation, 12)
