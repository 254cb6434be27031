-- Numbers, angles and distances.

---@type fun(value: number, low: number, high: number): number
function math.clamp(value, low, high)
    return value <= low and low or math.min(value, high)
end
Clamp = math.clamp

---@type fun(from: number, to: number, share: number): number
function Lerp(from, to, share)
    return from + (to - from) * share
end

---Maps `value` from one range onto another.
---@type fun(value: number, from_low: number, from_high: number, to_low: number, to_high: number): number
function Remap(value, from_low, from_high, to_low, to_high)
    return Lerp(to_low, to_high, (value - from_low) / (from_high - from_low))
end

---@type fun(value: number, decimals?: number): number
function RoundBiasedUp(value, decimals)
    local scale = 10 ^ (decimals or 0)
    return math.floor(value * scale + 0.5) / scale
end

---@type fun(value: number, decimals?: number): number
function RoundBiasedDown(value, decimals)
    return 0 - RoundBiasedUp(-value, decimals)
end

---@type fun(value: number, multiple: number): number
function RoundToNearest(value, multiple)
    return RoundBiasedUp(value / multiple) * multiple
end

---@type fun(value: number): boolean
function IsNumberEven(value)
    return value % 2 == 0
end

local function wrap(angle, half_turn)
    if math.abs(angle) <= half_turn then
        return angle
    end
    local turns = math.ceil((math.abs(angle) - half_turn) / (2 * half_turn))
    return angle - (angle > 0 and turns or -turns) * 2 * half_turn
end

---The same heading between -180 and 180 degrees.
---@type fun(degrees: number): number
function ReduceAngle(degrees)
    return wrap(degrees, 180)
end

---@type fun(radians: number): number
function ReduceAngleRad(radians)
    return wrap(radians, math.pi)
end

---The smaller angle between two headings, in degrees.
---@type fun(a: number, b: number): number
function DiffAngle(a, b)
    return math.abs(ReduceAngle(b - a))
end

---@type fun(a: number, b: number): number
function DiffAngleRad(a, b)
    return math.abs(ReduceAngleRad(b - a))
end

---Squared distance between two vectors, or between (x1, z1) and (x2, z2).
---@type fun(a: Vector3|number, b: Vector3|number, x2?: number, z2?: number): number
function distsq(a, b, x2, z2)
    assert(a and b, "distsq needs two points")
    if x2 and z2 then
        return (a - x2) ^ 2 + (b - z2) ^ 2
    end
    return ((a.x or a[1]) - (b.x or b[1])) ^ 2 + ((a.y or a[2]) - (b.y or b[2])) ^ 2 + ((a.z or a[3]) - (b.z or b[3])) ^ 2
end

---@type fun(a: Vector3, b: Vector3): number
function DistXZSq(a, b)
    return distsq(a.x, a.z, b.x, b.z)
end

---@type fun(x: number, z: number): number
function VecUtil_LengthSq(x, z)
    return x * x + z * z
end

---@type fun(x: number, z: number): number
function VecUtil_Length(x, z)
    return math.sqrt(VecUtil_LengthSq(x, z))
end

VecUtil_DistSq = distsq

---@type fun(x1: number, z1: number, x2: number, z2: number): number
function VecUtil_Dist(x1, z1, x2, z2)
    return VecUtil_Length(x2 - x1, z2 - z1)
end

---@type fun(x: number, z: number): number, number
function VecUtil_Normalize(x, z)
    local length = VecUtil_Length(x, z)
    return x / length, z / length
end
