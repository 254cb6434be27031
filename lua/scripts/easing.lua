-- Easing curves. Each takes elapsed time, start value, total change and duration.

local SHAPES = {
    Quad = function(t) return t ^ 2 end,
    Cubic = function(t) return t ^ 3 end,
    Quart = function(t) return t ^ 4 end,
    Quint = function(t) return t ^ 5 end,
    Sine = function(t) return 1 - math.cos(t * math.pi / 2) end,
    Circ = function(t) return 1 - math.sqrt(1 - t ^ 2) end,
}

local function curve(shape)
    return function(elapsed, start, change, duration)
        return start + change * shape(elapsed / duration)
    end
end

local function halves(first, second)
    return function(t)
        return t < 0.5 and first(2 * t) / 2 or 0.5 + second(2 * t - 1) / 2
    end
end

local easing = { linear = curve(function(t) return t end) }
for name, ease_in in pairs(SHAPES) do
    local function ease_out(t)
        return 1 - ease_in(1 - t)
    end
    easing["in" .. name] = curve(ease_in)
    easing["out" .. name] = curve(ease_out)
    easing["inOut" .. name] = curve(halves(ease_in, ease_out))
    easing["outIn" .. name] = curve(halves(ease_out, ease_in))
end
return easing
