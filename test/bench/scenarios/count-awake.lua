-- A world that has emptied would make a run look fast.
local wanted = ...
local awake = 0
for _, inst in pairs(Ents) do
    if inst:HasTag("benchmarked") and inst.brain ~= nil and not inst:IsAsleep() then
        awake = awake + 1
    end
end
assert(awake >= wanted, awake .. " creatures are still awake")
