local WILD_SEGMENTS = 10

TUNING.NIGHTMARE_SEGS.CALM = GetModConfigData("calm_segments")
TUNING.NIGHTMARE_SEGS.WILD = WILD_SEGMENTS

-- The game adds up to three segments to each phase at random. Without them, players can learn the rhythm.
TUNING.NIGHTMARE_SEG_VARIATION = 0

AddPlayerPostInit(function(player)
    if not GLOBAL.TheWorld.ismastersim then
        return
    end
    player:WatchWorldState("startnightmarewarn", function()
        player.components.talker:Say("The ruins are waking already!")
    end)
end)
