---@class Vector3
---@field x number
---@field y number
---@field z number
Vector3 = Class(function(self, x, y, z)
    self.x = x or 0
    self.y = y or 0
    self.z = z or 0
end)
Point = Vector3

function Vector3.__add(a, b)
    return Vector3(a.x + b.x, a.y + b.y, a.z + b.z)
end

function Vector3.__sub(a, b)
    return Vector3(a.x - b.x, a.y - b.y, a.z - b.z)
end

function Vector3.__mul(v, factor)
    return Vector3(v.x * factor, v.y * factor, v.z * factor)
end

function Vector3.__div(v, divisor)
    return Vector3(v.x / divisor, v.y / divisor, v.z / divisor)
end

function Vector3.__unm(v)
    return Vector3(-v.x, -v.y, -v.z)
end

function Vector3.__eq(a, b)
    return a.x == b.x and a.y == b.y and a.z == b.z
end

function Vector3.__tostring(v)
    return ("(%2.2f, %2.2f, %2.2f)"):format(v:Get())
end

---@return number x, number y, number z
function Vector3:Get()
    return self.x, self.y, self.z
end

---@param other Vector3
---@return number
function Vector3:Dot(other)
    return self.x * other.x + self.y * other.y + self.z * other.z
end

---@param other Vector3
---@return Vector3
function Vector3:Cross(other)
    local x, y, z = self:Get()
    return Vector3(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x)
end

---@return number
function Vector3:LengthSq()
    return self:Dot(self)
end

---@return number
function Vector3:Length()
    return math.sqrt(self:LengthSq())
end

---@param other Vector3
---@return number
function Vector3:DistSq(other)
    return (self - other):LengthSq()
end

---@param other Vector3
---@return number
function Vector3:Dist(other)
    return (self - other):Length()
end

---@return Vector3 unit, number length
function Vector3:GetNormalizedAndLength()
    local length = self:Length()
    return length > 0 and self / length or self, length
end

---@return Vector3
function Vector3:GetNormalized()
    return self / self:Length()
end

---Scales the vector itself to length 1.
---@return Vector3
function Vector3:Normalize()
    self.x, self.y, self.z = self:GetNormalizedAndLength():Get()
    return self
end

---@return boolean
function Vector3:IsVector3()
    return true
end

---@param value Vector3|number[]|number|nil a vector, a list of three numbers, or x
---@param y? number
---@param z? number
---@return Vector3?
function ToVector3(value, y, z)
    if type(value) ~= "table" then
        return value and Vector3(tonumber(value), tonumber(y), tonumber(z))
    end
    return value.IsVector3 and value or Vector3(tonumber(value[1]), tonumber(value[2]), tonumber(value[3]))
end

---@param theta number radians; 0 points along +x, a quarter turn along -z
---@param radius? number
---@return Vector3
function Vector3FromTheta(theta, radius)
    return Vector3(math.cos(theta), 0, -math.sin(theta)) * (radius or 1)
end
