/**
 * Takes every path of the interpreter's loop, on every kind of value. V8 drops its optimised code for that very large
 * function each time a new path is taken, and would otherwise compile it a dozen times in one boot of the game.
 */
export const WARM_UP = `
local shared = 0.5
local object = { __add = rawequal, __sub = rawequal, __mul = rawequal, __div = rawequal, __unm = type }
function object.__index() end
function object.__newindex() end
setmetatable(object, object)
local function count(...) shared = shared + arg.n return arg end
local function pass(first, ...) local second = ... return first, second, ... end
local function tail(...) local closure = function() return shared end return pass(closure, ...) end
for round = 1, 3 do
  for step = 0.5, -1, -0.75 do
    local list = { round, step, "text", object, count(pass(step, round, tail(1, nil))) }
    local unset, text = nil, round .. "text" .. step
    list[7], list.field, object.field, global = list[1], object.absent, list.absent, global
    unset = -step + step * round / step - step % 0.3 ^ round, -object, object + 1, object - 1, object * 1, object / 1
    unset = not unset, #list, #text, text:len(), step < round, round < step, step <= round, round <= step, text < text
    for key, value in pairs(list) do unset = value == key or value ~= object and value == value end
    for limit = 0.5, 1 / 0 do if limit > 1 then break end unset = function() return limit end end
    if unset then list = { step, {} } end
    if not list.absent then list = {} end
  end
end`;
