-- Each stategraph by itself: the creature has no brain, and is put in a state or sent an event.
local tracing = ...

local function stand_still(inst)
    sim.tick(2)
    inst:StopBrain()
    inst.components.combat:SetRetargetFunction(nil, nil)
    inst.sg:GoToState("idle")
    sim.tick(2)
end

local function enter(state)
    return function(inst, victim)
        inst.components.combat.target = victim
        inst.sg:GoToState(state, state ~= "taunt" and victim or nil)
    end
end

local function send(event)
    return function(inst, victim)
        inst:PushEvent(event, { attacker = victim })
    end
end

local function kill(inst)
    inst.components.health:Kill()
end

local function kill_grown(inst)
    inst:LevelUp(3)
    kill(inst)
end

local function level_up(inst)
    inst:PushEvent("levelup", { source = { prefab = "another_piece", level = 1 } })
end

local function attack_while_flinching(inst, victim)
    inst.sg:GoToState("hit")
    inst:PushEvent("doattack", { target = victim })
end

local function walk(inst)
    inst.components.locomotor:WalkInDirection(90)
end

local function trace(prefab, title, start, frames)
    tracing.trace(title, { prefab = prefab, distance = 3, prepare = stand_still, start = start, frames = frames })
end

trace("tentacle", "taunt and attack", enter("taunt"), 80)
trace("tentacle", "hit", send("attacked"), 125)
trace("tentacle", "death", kill, 95)
trace("bigshadowtentacle", "attack", enter("attack_pre"), 55)
trace("bigshadowtentacle", "leave", send("leave"), 35)

for _, piece in ipairs({ "shadow_rook", "shadow_knight", "shadow_bishop" }) do
    trace(piece, "attack", enter("attack"), piece == "shadow_bishop" and 270 or 125)
    trace(piece, "taunt", enter("taunt"), 95)
    trace(piece, "attack while flinching", attack_while_flinching, 16)
    trace(piece, "level up", level_up, 100)
    trace(piece, "death", kill, 35)
    trace(piece, "death at level 3", kill_grown, 70)
end
trace("shadow_rook", "despawn", send("despawn"), 305)

trace("shadowthrall_horns", "spawn", enter("spawn"), 75)
trace("shadowthrall_horns", "slap", enter("slap"), 45)
trace("shadowthrall_horns", "jump", enter("jump"), 75)
trace("shadowthrall_horns", "attack while flinching", attack_while_flinching, 12)
trace("shadowthrall_horns", "walk", walk, 35)
trace("shadowthrall_horns", "death", kill, 50)

trace("crawlingnightmare", "attack", enter("attack"), 95)
trace("crawlingnightmare", "hit", send("attacked"), 65)
trace("crawlingnightmare", "death", kill, 95)
