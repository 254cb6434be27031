-- What the local player hears of the nightmare cycle: a loop, and a cue as each phase begins.

local LOOP_SOUND = "dontstarve/cave/nightmare"
local LOOP_HANDLE = "nightmare_loop"
local BY_PHASE = {
    calm = { intensity = 0 },
    warn = { intensity = 1, cue = "dontstarve/cave/nightmare_warning" },
    wild = { intensity = 2, cue = "dontstarve/cave/nightmare_full" },
    dawn = { intensity = 1, cue = "dontstarve/cave/nightmare_end" },
}

---@class NightmareAmbience
local Ambience = Class(function(self, owner, cycle)
    self.owner = owner
    self.cycle = cycle
    self.on_area_change = function()
        self:RefreshLoop()
    end
end)

---@param player table? whose area decides the sound from now on
function Ambience:SetListener(player)
    if self.player ~= nil then
        self.owner:RemoveEventCallback("changearea", self.on_area_change, self.player)
    end
    self.player = player
    if player ~= nil then
        self.owner:ListenForEvent("changearea", self.on_area_change, player)
    end
end

function Ambience:Audible()
    local areas = self.player.components.areaaware
    local inside = areas ~= nil and areas:CurrentlyInTag("Nightmare")
    return BY_PHASE[inside and self.cycle:PhaseName() or "calm"]
end

function Ambience:RefreshLoop()
    local intensity = self:Audible().intensity
    local emitter = TheWorld.SoundEmitter
    if intensity == 0 then
        emitter:KillSound(LOOP_HANDLE)
    elseif not emitter:PlayingSound(LOOP_HANDLE) then
        emitter:PlaySound(LOOP_SOUND, LOOP_HANDLE)
    end
    emitter:SetParameter(LOOP_HANDLE, "nightmare", intensity)
end

function Ambience:AnnouncePhase()
    if self.player == nil then
        return
    end
    local cue = self:Audible().cue
    if cue ~= nil then
        TheWorld.SoundEmitter:PlaySound(cue)
    end
    self:RefreshLoop()
end

return Ambience
