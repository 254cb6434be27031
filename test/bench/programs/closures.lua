-- Making and calling closures, upvalues and varargs.
local function counter(step)
    local count = 0
    return function()
        count = count + step
        return count
    end
end

local function compose(f, g)
    return function(...)
        return f(g(...))
    end
end

local function fold(fn, total, ...)
    for i = 1, select("#", ...) do
        total = fn(total, (select(i, ...)))
    end
    return total
end

local total = 0
for i = 1, 3000000 do
    local doubled = compose(function(n) return n * 2 end, counter(i % 7))
    total = fold(function(a, b) return (a + b) % 1000003 end, total, doubled(), doubled(), i)
end
print(total)
