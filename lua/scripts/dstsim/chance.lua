-- Global helpers for random choices.

---@type fun(low: number, high: number): number
function GetRandomMinMax(low, high)
    return Lerp(low, high, math.random())
end

---@type fun(centre: number, variance: number): number
function GetRandomWithVariance(centre, variance)
    return centre + variance * (2 * math.random() - 1)
end

---A number from -1 to 1.
---@type fun(): number
function UnitRand()
    return GetRandomWithVariance(0, 1)
end

---@type fun(choices: table): any
function GetRandomKey(choices)
    local keys = table.getkeys(choices)
    return keys[1] ~= nil and keys[math.random(#keys)] or nil
end

---@type fun(choices: table): any
function GetRandomItem(choices)
    return choices[GetRandomKey(choices)]
end

---Takes `count` items out of the list.
---@type fun(count: number, list: any[]): any[]
function PickSome(count, list)
    local picked = {}
    for i = 1, count do
        picked[i] = table.remove(list, math.random(#list))
    end
    return picked
end

---Shuffles in place.
---@type fun(list: any[]): any[]
function shuffleArray(list)
    for last = #list, 2, -1 do
        local other = math.random(last)
        list[last], list[other] = list[other], list[last]
    end
    return list
end

---@type fun(t: table): any[]
function shuffledKeys(t)
    return shuffleArray(table.getkeys(t))
end

---@type fun(weights: table<any, number>): any
function weighted_random_choice(weights)
    local total = 0
    for _, weight in pairs(weights) do
        total = total + weight
    end
    local left, chosen = math.random() * total, nil
    for choice, weight in pairs(weights) do
        left, chosen = left - weight, choice
        if left <= 0 then
            break
        end
    end
    return chosen
end
