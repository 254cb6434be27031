/** V8 assumes that a field which no object of a class has changed yet never will, and drops its code when one does. */
export function changeEveryField(object: object): void {
  for (const [name, value] of Object.entries(object)) {
    Reflect.set(object, name, typeof value === "number" ? value + 1 : {});
    Reflect.set(object, name, value);
  }
}

/**
 * Takes every path of the bytecode's loop, on every kind of value. V8 drops its optimised code for that large function
 * each time a new path is taken, and would otherwise compile it a dozen times in one boot of the game.
 */
export const WARM_UP = `
local shared = 0.5
local object = { __add = rawequal, __sub = rawequal, __mul = rawequal, __div = rawequal, __unm = type }
object.__lt, object.__le, object.__eq, object.__call = rawequal, rawequal, rawequal, type
function object.__index() end
function object.__newindex() end
setmetatable(object, object)
local function count(...) shared = shared + arg.n return arg end
local function pass(first, ...) local second = ... return first, second, ... end
local function tail(...) local closure = function() return shared end return pass(closure, ...) end
local function plain(first, second) if first then return first, second end end
for round = 1, 3 do
  for step = 0.5, -1, -0.75 do
    local list = { round, step, "text", object, count(pass(step, round, tail(1, nil))) }
    local unset, text, other = nil, round .. "text" .. step
    list[7], list.field, object.field, global = list[1], object.absent, list.absent, global
    list[text], list[8], list.field = list[text], true, shared
    list[round] = 0.5
    list.field = 0.5
    unset = -step + step * round / step - step % 0.3 ^ round, -object, object + 1, object - 1, object * 1, object / 1
    unset = 0.5 + step, 0.5 < step, step < 0.5, 0.5 == step, step == 0.5, text == "text", list == object
    unset = not unset, #list, #text, text:len(), step < round, round < step, step <= round, round <= step, text < text
    unset = object <= object, object(), plain(), plain(1), plain(1, 2, 3), rawget(list, 1), math.max(1, 2, 3)
    for key, value in pairs(list) do unset = value == key or value ~= object and value == value or not value end
    for key, value in ipairs(list) do unset = key ~= nil and value == nil or other ~= nil or other == nil end
    for key in ipairs(list) do unset = key tire() end
    for _ = 1, 2 do list[step], list[step * 4] = list[step + 9], list[step * 4] tire() end
    while list.field do list.field = nil tire() end
    for limit = 0.5, 1 / 0 do if limit > 1 then break end unset = function() return limit end end
    for _ = 1, 0 do end
    if other == nil and text ~= nil and other ~= nil or text == nil then list = {} end
    if unset then list = { step, {} } end
    if not list.absent then list = {} end
    coroutine.wrap(function(...) plain(type(1)) tail(...) end)()
  end
end`;
