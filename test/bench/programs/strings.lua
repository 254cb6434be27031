-- Formatting, joining, searching and replacing.
local names = { "twigs", "cutgrass", "flint", "nightmarefuel", "log", "rocks", "goldnugget" }
local total = 0
for round = 1, 17000 do
    local lines = {}
    for i = 1, 60 do
        lines[i] = string.format("%s_%d = %5.2f", names[(i + round) % #names + 1], i, round / i)
    end
    local text = table.concat(lines, "\n")
    local counts = {}
    for name, index, amount in text:gmatch("(%a+)_(%d+) = +([%d.]+)") do
        local key = name:upper() .. ":" .. index:sub(-1)
        counts[key] = (counts[key] or 0) + tonumber(amount)
    end
    local _, replaced = text:gsub("[aeiou]", { a = "4", e = "3", o = "0" })
    total = total + replaced + (text:find("flint_7", 1, true) or 0) + text:byte(round % 100 + 1)
    total = total + math.floor(counts["LOG:1"] or 0)
end
print(total)
