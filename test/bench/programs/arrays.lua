-- A sieve, a matrix product, sorting and a queue.
local function count_primes(limit)
    local composite, count = {}, 0
    for n = 1, limit do
        composite[n] = false
    end
    for n = 2, limit do
        if not composite[n] then
            count = count + 1
            for multiple = n * 2, limit, n do
                composite[multiple] = true
            end
        end
    end
    return count
end

local function matrix(size, cell)
    local rows = {}
    for y = 1, size do
        rows[y] = {}
        for x = 1, size do
            rows[y][x] = cell(x, y)
        end
    end
    return rows
end

local function square(m)
    return matrix(#m, function(x, y)
        local sum, row = 0, m[y]
        for k = 1, #row do
            sum = sum + row[k] * m[k][x]
        end
        return sum
    end)
end

local function median(count)
    local values, seed = {}, 7
    for _ = 1, count do
        seed = seed * 16807 % 2147483647
        table.insert(values, seed)
    end
    table.sort(values, function(a, b) return a > b end)
    for _ = 1, count / 2 do
        table.remove(values)
    end
    return values[#values]
end

local total = 0
for _ = 1, 20 do
    local product = square(matrix(100, function(x, y) return (x * y) % 7 + 0.5 end))
    total = total + count_primes(400000) + product[9][9] + median(30000)
end
print(total)
