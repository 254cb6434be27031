-- Method calls, inheritance and short-lived vectors.
local Vector = {}
Vector.__index = Vector

local function vector(x, y)
    return setmetatable({ x = x, y = y }, Vector)
end

function Vector.__add(a, b)
    return vector(a.x + b.x, a.y + b.y)
end

function Vector:scaled(factor)
    return vector(self.x * factor, self.y * factor)
end

local Body = {}
Body.__index = Body

function Body:move(dt)
    self.position = self.position + self.velocity:scaled(dt)
    if self:is_outside() then
        self:bounce()
    end
end

function Body:is_outside()
    return math.abs(self.position.x) > 50 or math.abs(self.position.y) > 50
end

local Ball = setmetatable({}, Body)
Ball.__index = Ball

function Ball:bounce()
    self.velocity = self.velocity:scaled(-1)
    self.bounces = self.bounces + 1
end

local balls = {}
for i = 1, 200 do
    balls[i] = setmetatable({ position = vector(0, 0), velocity = vector(i % 17, i % 23), bounces = 0 }, Ball)
end
for _ = 1, 14000 do
    for _, ball in ipairs(balls) do
        ball:move(1 / 30)
    end
end
local bounces = 0
for _, ball in ipairs(balls) do
    bounces = bounces + ball.bounces
end
print(bounces)
