-- A shadow's cries outlast its body: once gone from sight, it stays until the last of them has ended.

local Voice = {}

local function Silence(inst, handle)
    local voice = inst.sg.mem.voice
    inst.SoundEmitter:KillSound(handle)
    voice.playing = voice.playing - 1
    if voice.playing == 0 and voice.is_gone then
        inst:Remove()
    end
end

---@param seconds number how long a cry is given
---@return fun(name: string): fun(inst: table) says makes the cue that plays one of the entity's `sounds`
function Voice.Lasting(seconds)
    return function(name)
        return function(inst)
            local voice = inst.sg.mem.voice or { count = 0, playing = 0 }
            local handle = "sound_" .. voice.count
            inst.sg.mem.voice, voice.count, voice.playing = voice, voice.count + 1, voice.playing + 1
            inst.SoundEmitter:PlaySound(inst.sounds[name], handle)
            inst:DoTaskInTime(seconds, Silence, handle)
        end
    end
end

---Hides the entity, and removes it as soon as it is silent.
---@param inst table
function Voice.Vanish(inst)
    local voice = inst.sg.mem.voice
    if voice == nil or voice.playing == 0 then
        inst:Remove()
    else
        voice.is_gone = true
        inst:Hide()
    end
end

return Voice
