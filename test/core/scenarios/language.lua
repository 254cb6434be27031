-- Classes, vectors, strict globals and the general helpers.

local Animal = Class(function(self, name)
    self.name = name
end)
function Animal:Greet()
    return "I am " .. self.name
end
local Dog = Class(Animal, function(self, name)
    Animal._ctor(self, name .. " the dog")
end)
local dog = Dog("Rex")
print(dog:Greet(), dog:is_a(Animal), Animal("x"):is_a(Dog), Dog._base == Animal, Animal.is_instance(dog))
function Animal:Later() end
print("added to the base later", dog.Later)

local Meter = Class(function(self)
    self.level = 1
end, nil, {
    level = function(_, new, old)
        print("level", new, old)
    end,
})
local meter = Meter()
meter.level, meter.plain = 2, "plain"
print(meter.level, rawget(meter, "level"), rawget(meter, "plain"))
addsetter(meter, "plain", function(_, new, old)
    print("plain", new, old)
end)
meter.plain = "watched"
removesetter(meter, "plain")
meter.plain = "free"
makereadonly(meter, "plain")
print("read-only", (pcall(function()
    meter.plain = 1
end)))

local a, b = Vector3(1, 2, 3), Vector3(4, 0, -1)
print(a + b, a - b, a * 2, a / 2, -a, a == Vector3(1, 2, 3), a:Cross(b), a:Dot(b), a:DistSq(b), b:GetNormalized())
print(Vector3FromTheta(PI / 3, 2), ToVector3({ 1, 2, 3 }), distsq(a, b), distsq(0, 0, 3, 4), DistXZSq(a, b))

print(select(2, pcall(function()
    return _G.NoSuchGlobal
end)):match("variable.*"))
print(select(2, pcall(function()
    _G.NotDeclared = 1
end)):match("assign.*"))
global("Declared")
print(_G.Declared, rawget(_G, "NoSuchGlobal"))

print(math.clamp(5, 0, 3), Lerp(2, 4, 0.25), Remap(5, 0, 10, 100, 200), RoundBiasedUp(2.5), RoundBiasedDown(2.5), RoundToNearest(17, 5))
print(ReduceAngle(270), ReduceAngle(-180), ReduceAngle(540), DiffAngle(350, 10))
print(table.concat(("a::b:c"):split(":"), "+"), subfmt("{x} and {y}", { x = "one" }), FirstToUpper("word"), TrimString("  x y "))
print(table.contains({ 1, 2 }, 2), table.removearrayvalue({ 1, 2 }, 2), table.reverselookup({ k = "v" }, "v"), GetTableSize({ a = 1, 2 }))
print(table.concat(ArrayUnion({ 1, 2 }, { 2, 3 })), table.concat(JoinArrays({ 1 }, { 1 })), table.concat(table.reverse({ 1, 2, 3 })))
print(select(2, RunInSandbox(DataDumper({ list = { 0.5, "a\nb" } }, nil, true))).list[2] == "a\nb")

local easing = require("easing")
print(easing.linear(1, 10, 8, 4), easing.inQuad(1, 10, 8, 4), easing.outCubic(1, 10, 8, 4), easing.inOutQuad(3, 10, 8, 4))

local angles = {}
FindValidPositionByFan(1, 2, 4, function(offset)
    angles[#angles + 1] = tostring(offset)
end)
print(table.concat(angles, " "))

local source, list = CreateEntity(), require("util/sourcemodifierlist")(CreateEntity())
list:SetModifier(source, 2, "a")
list:SetModifier(source, 3, "b")
list:SetModifier("text", 0.5)
print(list:Get(), list:CalculateModifierFromSource(source))
source:Remove()
print(list:Get())
