-- Profile statistics and achievements, which the game reports to Klei and Steam. Here they are only kept.

ProfileStats = {}

---@type fun(name: string, value: any)
function ProfileStatsSet(name, value)
    ProfileStats[name] = value
end

---@type fun(name: string): any
function ProfileStatsGet(name)
    return ProfileStats[name]
end

---@type fun(name: string, amount?: number)
function ProfileStatsAdd(name, amount)
    ProfileStats[name] = (ProfileStats[name] or 0) + (amount or 1)
end

---Achievements exist on consoles only, so on a PC this does nothing.
---@type fun(name: string, player: table)
function AwardPlayerAchievement() end
