// What compiled code does without a call or in one step. Each program runs often enough to be compiled.
import { describe, expect, it } from "vitest";
import { differences, lacksReferenceLua, MODES } from "./compare.ts";

/** An object whose `__index` is the idiom of `jit/properties.ts`. */
const BOXED = `local C = { b = 2, m = function(self) return self.a end }
function C.__index(o, k) local box = rawget(o, "boxes")[k] if box ~= nil then return box[1] end return getmetatable(o)[k] end
local o = setmetatable({ boxes = { a = { 1 } } }, C)`.replaceAll("\n", " ");

/** `call` and `store` each have one place that remembers layouts, and `o` has been through both. */
const REMEMBERED =
  `local C = { f = function() return "class" end } local M = { __index = C } local o = setmetatable({ a = 1 }, M)
local function call(x) return x:f() end local function store(x, v) x.a = v end call(o) call(o) store(o, 2) store(o, 3)`.replaceAll(
    "\n",
    " ",
  );

const PROGRAMS = `
local function f(x) return type(x), (type(nil)) end return f(1), f("a"), f({}), f(f), f(false)
local type = function() return "mine" end return type(1)
local function f(x) local y = assert(x, "no") assert(x) return y end return f(3), select(2, pcall(f, false))
local t = setmetatable({}, { __metatable = "hidden" }) return getmetatable(t), getmetatable({}), getmetatable("") ~= nil
local t = setmetatable({}, { __metatable = 1 }) return pcall(function() setmetatable(t, {}) end)
local m = { __index = { a = 1 } } local t = setmetatable({ 1, 2 }, m) return t.a, setmetatable(t, nil).a, ({ 1, 2 }).a
local t = setmetatable({ a = 1, b = 2 }, { __index = error }) local function f(c) return rawget(t, c and "a" or "b") end return f(true), f(false), rawget(t, "c")
return pcall(function() return rawget(1, "a") end)
local t = { 1, 2 } table.insert(t, 3) table.insert(t, nil) table.insert(t, 1, 0) return #t, t[4], pcall(function() table.insert(nil, 1) end)
for size = 0, 9 do for at = 0, size + 2 do local t = {} for i = 1, size do t[i] = i end table.insert(t, at, "x") show(#t, t[0], unpack(t, 1, 11)) show(table.remove(t, at - 1)) show(unpack(t, 1, 11)) end end
local function f() return { 1, 2, 3 } end local a, b, c = f(), f(), { 1, 2, [3] = 3, [4] = 4, [5] = 5 } table.remove(a, 1) table.insert(b, 1, 0) table.insert(c, 2, 0) table.remove(c, 1) return table.concat(a), table.concat(b), table.concat(c), table.concat(f())
local function inner(n) local a, b = coroutine.yield(n, nil) return a, b, coroutine.yield() end local co = coroutine.wrap(function(...) show(inner(...)) return coroutine.yield(inner(2)) end) for i = 1, 6 do show(co(i, -i)) end return pcall(co)
local co = coroutine.create(function(a) local kept = a local function up() kept = kept + 1 return kept end coroutine.yield(up) return kept end) local _, up = coroutine.resume(co, 1) up() return debug.getinfo(co, 1, "l").currentline, debug.getinfo(co, 2), coroutine.resume(co)
local outer = coroutine.wrap(function() local inner = coroutine.wrap(function() coroutine.yield(1) return 2 end) coroutine.yield(inner()) return inner() end) return outer(), outer()
local function f(i, ...) return select("#", ...), (select(i, ...)) end show(f(1, nil, 2)) show(f(-1, 1, 2)) show(f(3, 1, 2)) show(f(1.5, 7, 8)) show(f("#", 7)) return pcall(f, 0)
local function f(a, b, c) local t = { x = a, y = b, z = c } t.u, t.v, t.w = 1, 2, 3 for k, v in pairs(t) do show(k, v) end end f(1, 2.5, "c") f(true, false, 0)
local function f(a) local t = { x = a, y = { x = 1, y = a }, z = a and 2 or 3 } return t.x, t.y.y, t.z end show(f(1)) return f(nil)
local function f(a) local t = { a = a, b = a, c = a, d = a } t.e, t.f, t.g, t.h, t.i = 1, 2, 3, 4, 5 for k, v in pairs(t) do show(k, v) end end f(0)
local function f(a, ...) local t = { x = a, x = 2, ... } local u = { y = a, ... } return t.x, #t, u.y, u[2] end return f(1, 5, 6)
local t = { x = 1 } t = { x = t.x + 1, y = t.x } return t.x, t.y
local function f() return { 1, 2 }, { a = 1 } end local a, b = f() a[1], b.a = 5, 6 a, b = f() return a[1], b.a
return ("a.dyn"):find(".dyn"), ("dyn"):find(".dyn"), ("xxabab"):match("%a%aab()"), ("a-b-c"):gsub(".%-", "")
local t = { abc = 1, aXbYc = 2, aZbYc = 3 } for _, k in ipairs { "aXbYc", "aZbYc", "aWbYc", "" } do show(t[k]) end
local n = 0/0 local function f(a, b) return math.min(a, b), math.max(a, b), 1 / math.floor(a), math.abs(b) end show(f(1.5, -2)) show(f("3", 2)) show(math.min(1, n), math.max(1, n)) return pcall(f, {}, 1)
local math = { floor = function() return "mine" end } return math.floor(1.5)
local t = { 1, 2, a = 1, b = 2, c = 3 } for k, v in pairs(t) do t[k] = nil show(k, v) end return next(t)
local t = { 1, nil, 3, a = 1, b = 2, [2.5] = 1, [true] = 2 } for k, v in next, t, 3 do show(k, v) end return pcall(function() for k in next, t, "z" do end end)
local t, n = {}, 0 for i = 1, 20 do t[{}] = i end for k, v in pairs(t) do t[k] = nil n = n + v end return n, next(t)
local A = { f = function() return 1 end } A.__index = A local B = setmetatable({}, A) B.__index = B local o = setmetatable({}, B) show(o:f()) B.f = function() return 2 end show(o:f()) o.f = false return pcall(function() return o:f() end)
local t = setmetatable({}, { __newindex = function(t, k, v) rawset(t, k, v and v + 1) end }) t.a = 1 show(t.a) t.a = nil t.a = 5 t.b = nil return t.a, t.b
${REMEMBERED} C.f = function() return "new" end show(call(o)) o.f = function() return "own" end show(call(o)) o.f = nil show(call(o), call(o)) o.f = type return call(o)
${REMEMBERED} M.__index = { f = function() return "twin" end } show(call(o)) M.__index = { g = 1, f = type } show(call(o)) M.__index = function() return type end show(call(o)) M.__index = false return pcall(call, o)
${REMEMBERED} C.f = nil show(pcall(call, o)) setmetatable(C, { __index = { f = type } }) show(call(o)) setmetatable(o, { x = C, __index = { f = rawequal } }) show(pcall(call, o)) setmetatable(o, nil) return pcall(call, o)
${REMEMBERED} show(pcall(call, nil)) show(pcall(call, 1)) show(pcall(call, "s")) show(pcall(call, false)) return pcall(store, "s", 1)
${REMEMBERED} M.__newindex = function(_, k, v) show("handled", k, v) end store(o, 4) store(o, nil) store(o, 5) return rawget(o, "a")
${REMEMBERED} local function new() return { a = 1, b = 2 } end local x, y = new(), new() store(x, 5) store(x, 6) store(y, 7) return x.a, y.a, new().a
local function f(s) return s:len() end show(f("ab"), f("abc"), f({ len = type }), f(setmetatable({}, { __index = { len = type } }))) local len = string.len string.len = type show(f("a")) string.len = len return f("a")
local function f(s, a, b) return s:sub(a, b), s:byte(a) end for _, a in ipairs { -1, 0, 1, 1.5, 3, 4, "2" } do show(f("ab\\255", a, a)) show(f("abc", a, 3)) end return string.sub(123, 2, 2), string.byte(123, 2), pcall(f, "a")
local o = { sub = function(_, a) return -a end, byte = select } return o:sub(1, 1), pcall(function() return o:byte(1) end)
${BOXED} show(o.a, o.b, o.c, o:m()) for _, k in ipairs { "a", "b", "c" } do show(o[k]) end o.boxes.a = { false } return o.a
${BOXED} setmetatable(C, { __index = { c = 3 } }) setmetatable(o.boxes, { __index = { d = { 4 } } }) o.boxes.a = setmetatable({}, { __index = { 5 } }) return o.a, o.c, o.d
${BOXED} show(o.b) C.__metatable = { b = 7 } show(o.b) o.boxes.a = 1 show(pcall(function() return o.a end)) o.boxes = nil return pcall(function() return o.b end)
${BOXED} show(o.b) setfenv(C.__index, { rawget = rawget, getmetatable = function() return { b = 8 } end }) show(o.b) getfenv(C.__index).rawget = function() return { b = { 9 } } end return o.b
`;

describe.skipIf(lacksReferenceLua).each(MODES)("$mode", ({ flags }) => {
  it("agrees with lua5.1 where compiled code takes a shortcut", () => {
    expect(differences(PROGRAMS.trim().split("\n"), flags, 250)).toEqual([]);
  });
});
