import { describeAgreement } from "./compare.ts";

describeAgreement({
  numbers: `
return 65536 * 65536, 2^31, 2^53, 2^63, -2^63, 1e15, 1e14, 123456789012345, 0.1 + 0.2, 1/3, 100 * 1.1
return 5 % 0, -5 % 0, 1/0, -1/0, 5 % -3, -5 % 3, 5.5 % 2, 5 % math.huge, -5 % math.huge, 1e308 * 10, 2^-1074
local zero = 0; return -zero, 1 / -zero, zero * -1, -zero == zero
return 1 ^ (0/0), (-1) ^ math.huge, 0 ^ 0, (-8) ^ (1/3), 2 ^ 0.5, -2 ^ 2, 2 ^ 3 ^ 2, 10 ^ 308, 10 ^ -5 == 1e-5
for i = -22, 22 do show(10 ^ i == tonumber("1e" .. i)) end
return "10" + 1, "0x10" * 1, " 5 " - 1, "1e2" / 1, -"2", 10 .. 20, 1.5 .. "", "2" ^ "3", "7" % "4"
return 0xff, 0XA, 1e2, .5, 5., 3e-2, 0x7fffffffffffffffff, 1e999, 0x1p4
for i = 1, 0, -0.25 do show(i) end for i = "1", "2" do show(i) end for i = 2^53 - 2, 2^53 - 1 do show(i) end
for i = 1, 0, 0 do show(i) break end for i = 0, 1, 0 do show(i) break end for i = 1, 0/0 do show(i) break end
for i = 1, 3 do local j = i; i = i * 10; show(i, j) end for i = 0.1, 0.5, 0.1 do show(("%.17g"):format(i)) end`,

  source: String.raw`
return "\q\x41\z\u{41}\065\0653\'\"\a\b\f\v"
local goto, continue = 1, 2; return goto + continue
return 1 // 2
return 1 & 2
return 1 | 2
return ~1
return 1 << 2
::top::
goto top
return 1 != 2
local x <const> = 1
x = 1;;
return "\256"
return 0x
return 1..2
return 'abc
return [==[ a ]] ]=] ]==], [[]]
return [[ a [[ b ]]
for i = 1, 2 do break; local x end
break
function f() return ... end
a.b:c = 1
(a) = 1
f() = 1
local function f(...) return arg.n, arg[1], arg[3] end return f(1, nil, 3)
local function f(...) local n = ...; return arg end return f(1)
local function f(a, ...) return (function() return arg end)() end return f(1, 2)
return loadstring("return '\200\255', [[a\r\nb\n\rc\rd]]")()
return loadstring("\239\187\191return 1")
return loadstring("f\n(1)")
return loadstring("x = {\n\n")
return loadstring("x =", "@" .. ("long/"):rep(30))
return loadstring("x =", ("long/"):rep(30))
return loadstring("return " .. ("("):rep(300))
return loadstring("local a" .. (", a"):rep(200))
return select(2, loadstring("f(1" .. (", 1"):rep(260) .. ")")):match(":1: function or expression too complex")`,

  environments: `
local function f() return x end setfenv(f, {x = 1}) return f(), getfenv(f).x
local function f() return function() return x end end setfenv(f, {x = 1}) local g = f() setfenv(f, {x = 2}) return g(), f()()
local function f() setfenv(1, {x = 5}) return x end return f(), x
local function set() setfenv(2, {x = 6}) end local function f() set() return x end return f()
local function f() end local t = {} return setfenv(f, t) == f, getfenv(f) == t, getfenv(print) == _G, getfenv(0) == _G
try(setfenv, print, {}) try(setfenv, 1) try(getfenv, -1) try(getfenv, 99) try(setfenv, {}, {})
local function f() return getfenv(2) end local function g() return f() end return g()
x = 1 return loadstring("return x")(), getfenv(loadstring("")) == _G
return coroutine.wrap(function() setfenv(0, {x = 3}) return loadstring("return x")() end)(), getfenv(0) == _G
local co = coroutine.create(function() end) local t = {} debug.setfenv(co, t) return debug.getfenv(co) == t, debug.getfenv(1)
local u, t = newproxy(), {} debug.setfenv(u, t) return debug.getfenv(u) == t`,

  debugging: `
local a, b, c = 1, 2, 3 local function f() print(c) return a, b end for i = 0, 4 do show(debug.getupvalue(f, i)) end
local a = 1 local function f() return a end show(debug.setupvalue(f, 1, 5)) show(debug.setupvalue(f, 2, 5)) return a, f()
local a, b = 1, 2 local function f() return function() return b, a end end return debug.getupvalue(f, 1)
local a, b = 1, 2 local function f() a = b end return debug.getupvalue(f, 1), debug.getinfo(f, "u").nups
try(debug.getupvalue, 1, 1) try(debug.getupvalue, print) try(debug.getupvalue, print, 1) try(debug.getupvalue, nil, 1)
local function f() return debug.getinfo(1) end local info = f() return info
return debug.getinfo(print), debug.getinfo(1, "Sl"), debug.getinfo(100), debug.getinfo(0, "n")
try(debug.getinfo, 1, "X") try(debug.getinfo, "x") try(debug.getinfo, -1) try(debug.getlocal, 50, 1)
local t = {} function t:m() return debug.getinfo(1, "n") end g = t.m return t:m(), t.m(), g(), (select(2, pcall(g)))
local function f() return debug.getinfo(2) end local function g() return f() end return (g())
local function f(a, b) local c = 3 do local d end for i = 1, 3 do show(debug.getlocal(1, i)) end end f(1)
local x = 1 local function f() debug.setlocal(2, 1, 7) end f() return x
local function f() local s = debug.traceback("m") return s end local function g() return f() end return coroutine.wrap(function() return (g()) end)()
local function f(n) if n == 0 then return debug.traceback() end return (f(n - 1)) end return coroutine.wrap(f)(40)
local co = coroutine.create(function() local t; return t.x end) coroutine.resume(co) return debug.traceback(co)
return coroutine.wrap(function() return xpcall(function() table.sort({1, 2}, error) end, debug.traceback) end)()
return coroutine.wrap(function() return xpcall(function() return setmetatable({}, {__index = function() error("x") end}).y end, debug.traceback) end)()
return debug.traceback(nil), debug.traceback({}), debug.traceback(12, 90), debug.traceback(true)
local seen = {} debug.sethook(function(e) seen[#seen + 1] = e end, "cr") math.abs(1) debug.sethook() return seen
debug.setmetatable(1, {__index = math}) local n = (2.5):floor() debug.setmetatable(1, nil) return n
debug.setmetatable(nil, {__len = function() return 4 end}) local n = #nil debug.setmetatable(nil, nil) return n`,

  tables: String.raw`
local t = {} t["\1\1"] = 1 t[1] = "a" t["1"] = "b" t[1.5] = "c" t[2^53] = "d" t[true] = "e" return t["\17"], t
local t = {[0] = "zero"} local zero = 0 return t[-zero], t[0/0], t[nil]
try(function() local t = {} t[nil] = 1 end) try(function() local t = {} t[0/0] = 1 end) try(rawset, {}, nil, 1)
return #{1, nil, 3}, #{1, nil, 3, nil}, #{nil, nil, 3}, #{nil}, #{1, 2, [4] = 4}, #{[1] = 1, [2] = 2, [4] = 4}, #{n = 1}
local t = {} for i = 10, 1, -1 do t[i] = i end for k in pairs(t) do show(k) end
local t = {} for i = 1, 20 do t[i] = i end t[7] = nil t[16] = nil return #t, unpack(t)
for k in pairs{alpha = 1, beta = 2, gamma = 3, delta = 4, 10, 20, [7] = 1, [true] = 2} do show(k) end
local t = {a = 1, b = 2, c = 3, 4, 5} for k in pairs(t) do t[k] = nil end return next(t)
return {[1] = "a", "b"}, {"b", [1] = "a"}, {unpack{1, 2}, unpack{3, 4}}, {(unpack{1, 2})}
try(next, {}, "absent") try(next) try(pairs, nil) try(pairs) try(ipairs, 1) try(unpack, {}, 1, 1e6) try(unpack, {1, 2}, -1, 1)
local t, i = {}, 1 i, t[i] = 2, "x" return t, i`,

  metamethods: `
local t = setmetatable({1}, {__len = function() return 9 end, __pairs = error, __ipairs = error, __name = "N"}) for _ in pairs(t) do end return #t
local t = setmetatable({}, {__index = {1, 2}}) for _, v in ipairs(t) do show(v) end return unpack(t, 1, 2), table.concat(t)
local u = newproxy(true) getmetatable(u).__len = function() return 9 end return #u, #newproxy(u), type(u), pcall(newproxy, {})
local a, b = setmetatable({}, {__eq = function() return true end}), setmetatable({}, {__eq = function() return true end}) return a == b, a == {}
local m = {__eq = function() return 0 end} return setmetatable({}, m) == setmetatable({}, {__eq = m.__eq})
local m = {__lt = function() return false end} local a, b = setmetatable({}, m), setmetatable({}, m) show(a <= b, a >= b) return a < 1
return setmetatable({}, {__lt = print}) < setmetatable({}, {__lt = error})
local t = setmetatable({}, {__concat = function(a, b) return type(a) .. type(b) end}) return 1 .. t, t .. "x", "a" .. "b" .. t .. 2 .. 3
local t = setmetatable({}, {__unm = function(...) return select("#", ...) end, __mod = rawequal}) return -t, t % t
local t = setmetatable({}, {__call = function(self, ...) return ... end}) show(pcall(t, 1, 2)) for k in t, 5 do return k end
return setmetatable({}, {__call = setmetatable({}, {__call = print})})()
local t = {} setmetatable(t, {__index = t, __newindex = t}) try(function() return t.x end) try(function() t.x = 1 end)
local t = setmetatable({}, {__metatable = "locked"}) show(getmetatable(t)) return setmetatable(t, {})
return tostring(setmetatable({}, {__tostring = function() return 1 end})), getmetatable("").__index == string, ("x").y
local store = {} local t = setmetatable({a = 1}, {__newindex = store}) t.a, t.b = 2, 3 t.a = nil t.a = 4 return t, store
local m = {} local t = setmetatable({}, m) show(t.x) m.__index = function() return 1, 2 end return t.x`,

  coroutines: `
return coroutine.wrap(function() return pcall(coroutine.yield, 1) end)()
return coroutine.wrap(function() return setmetatable({}, {__index = function() coroutine.yield() end}).x end)()
return coroutine.wrap(function() table.sort({1, 2}, coroutine.yield) end)()
return coroutine.wrap(function() for _ in function() coroutine.yield(1) end do end end)()
return coroutine.wrap(function() return ("x"):gsub(".", coroutine.yield) end)()
return coroutine.yield()
local co co = coroutine.create(function() show(coroutine.status(co), coroutine.resume(co)) end) coroutine.resume(co) return coroutine.resume(co)
local a a = coroutine.create(function() return coroutine.wrap(function() return coroutine.status(a), coroutine.resume(a) end)() end) return coroutine.resume(a)
local f = coroutine.wrap(function(...) show(coroutine.yield(...)) return coroutine.yield() end) show(f(1, nil)) show(f(2, nil)) show(f(3)) f()
return coroutine.running(), pcall(coroutine.create, print)
try(coroutine.wrap(function() error({1}) end)) try(function() coroutine.wrap(function() error("x") end)() end) try(coroutine.resume, 1)
local function f(n) if n == 0 then return coroutine.yield(1) end return 1 + f(n - 1) end local co = coroutine.wrap(f) return co(2000), co(0)
local function f() return coroutine.wrap(f)() end return (pcall(f))`,

  messages: `
missing.x = 1
return (print and missing or other).x
return (print or missing).x, (missing or other).x
return #(2 ^ 0.5 and missing)
local t = {} t.a.b.c = 1
local t = {} t[1].x = 1
local t, k = {}, "name" return t[k].x
local s = "x" s:absent()
local up (function() up() end)()
local t = {} return t.x + 1
local s = "a" return 1 + s
return "a" + 1
local t = {} return "a" .. t.x .. "b"
local b = true return b .. "x"
return #missing
return -{}
return 1 < "2"
return {} <= {}
return nil > 1
for i = "a", 2 do end
for i = 1, {} do end
for i = 1, 2, nil do end
for k in nil do end
for k in next, 5 do end
local t = {} return (t.x or t.y).z
local t = {} return (t and t.y).z
("x"):rep({})
("x").rep()
local t = {rep = string.rep} t:rep(1)
local alias = math.floor alias("x")
math.floor()
math.floor(nil)
math.floor(unpack{})
try(math.floor) try(math.floor, nil) try(string.rep, "x")
try(error) try(error, nil) try(error, 1) try(error, "x", 0) try(error, "x", 2) try(error, "x", 50)
try(function() error(12) end) try(function() error(true) end) try(function() return error("x") end)
try(function() assert(false) end) try(function() assert(nil, "m") end) try(function() assert(false, {}) end) try(assert) try(assert, 1, 2)
local function f() return 1 + f() end f()
local t = setmetatable({}, {__index = function(t, k) return t[k] end}) return t.x
local function f() return ("x"):gsub(".", f) end f()
return xpcall(error, function() error("again") end)
return xpcall(function(...) return select("#", ...) end, print, 1)`,
});
