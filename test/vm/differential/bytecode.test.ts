import { describeAgreement } from "./compare.ts";

// One place in the code reads the same name again and again, while what it remembered stops being true.
const READ = "local function read(t) return t.x end local function invoke(t) return t:x() end";
const LARGE = "local t = {} for i = 1, 300 do t['k' .. i] = i end";

describeAgreement({
  "fields that move, come and go": `
${READ} ${LARGE} show(read(t)) t.x = 1 show(read(t)) t.x = nil show(read(t)) t.x = 2 show(read(t))
${READ} ${LARGE} t.x = 1 show(read(t)) t.x = nil for i = 1, 200 do t['n' .. i] = i show(read(t)) end
${READ} local t = { [0.5] = 1, x = 1 } show(read(t)) t.x = nil for i = 1, 9 do t[i + 0.5] = i show(read(t)) end
${READ} for _, t in ipairs({ { x = 1 }, { y = 1, x = 2 }, { y = 3 }, { x = false }, "text" }) do show(read(t)) end
local function write(t, v) t.x = v end ${LARGE} write(t, 1) write(t, 2) write(t, nil) for i = 1, 200 do t['n' .. i] = i end write(t, 3) local sum = 0 for _, v in pairs(t) do sum = sum + v end return sum
local function read() return g end show(read()) g = 1 show(read()) setfenv(read, { h = 1, g = 2 }) show(read())`,
  "classes that change": `
${READ} local c = { x = function() return 1 end } c.__index = c local o = setmetatable({}, c) show(invoke(o)) c.x = function() return 2 end show(invoke(o)) o.x = function() return 3 end show(invoke(o)) o.x = nil show(invoke(o))
${READ} local m = { __index = { x = 1 } } local o = setmetatable({}, m) show(read(o)) m.__index = { x = 2 } show(read(o)) m.__index = function(_, k) return k end show(read(o)) m.__index = nil show(read(o))
${READ} local c = {} local o = setmetatable({}, { __index = c }) show(read(o)) setmetatable(c, { __index = function(t) return t == c end }) show(read(o))
local function index(t, k) local p = rawget(t, "_")[k] if p ~= nil then return p[1] end return getmetatable(t)[k] end local c = { __index = index } local o = setmetatable({ _ = {} }, c) local function read(n) return o["never" .. n] end show(read(1), read(2)) setmetatable(c, { __index = function(_, k) return k end }) show(read(3))`,
  "coroutines that stop in every kind of call": `
local function pause(...) return coroutine.yield(...) end local co = coroutine.wrap(function(...) show(pause(...)) show((pause(pause(1, nil)))) pause() return ... end) show(co(1, nil, 3)) show(co()) show(co(4, nil)) show(co(5, 6)) show(co())
local function list(n) coroutine.yield(n) return ipairs({ n, n + 1 }) end local co = coroutine.wrap(function() for _, v in list(3) do coroutine.yield(v) end for k in coroutine.yield(0) do show(k) end return "end" end) show(co(), co(), co(), co()) show(co(pairs({ a = 1 })))
local o = setmetatable({}, { __call = function(_, x) return coroutine.yield(x) + 1 end }) local y, n = setmetatable({}, { __call = coroutine.yield }), setmetatable({}, { __call = type }) local co = coroutine.wrap(function() return o(1), n(), y(2) end) show(co()) show(select(2, co(5))) show(co(7, 8))
local function down(n) if n == 0 then return coroutine.yield("bottom") end return 1 + down(n - 1) end local co = coroutine.wrap(function() local a = down(900) coroutine.yield(a) return down(3) end) show(co(), co(1), co(), co(2))
local function state(n) if n % 10000 == 0 then coroutine.yield(n) end return state(n + 1) end local co = coroutine.wrap(state) show(co(1), co(), co())
local function stop() coroutine.yield() end for _, body in ipairs({ function() show(pcall(stop)) end, function() for _ in stop do end end, function() return setmetatable({}, { __index = stop }).x end, function() stop() absent() end }) do local co = coroutine.create(body) show(coroutine.resume(co)) show(coroutine.resume(co)) end
local function inner(x) local y = x * 2 coroutine.yield() return y end local co = coroutine.create(function() return inner(4) + 1 end) coroutine.resume(co) show(debug.traceback(co)) show(debug.getlocal(co, 1, 2)) debug.setlocal(co, 1, 2, 20) return coroutine.resume(co)`,
  "registers that the last call left behind": `
local function fill() local a, b, c, d = 1, 2, 3, 4 return a end local function few(a, b, c) local d return a, b, c, d end fill() return few(9)
local function outer() for k in pairs({ a = 1 }) do end end local function plain() local n = 0 for i in function(_, i) if not i then return 1 end end do n = n + i end return n end outer() return plain()
local made = {} for i = 1, 3 do local function f() return i, f end made[i] = f end return made[1](), select(2, made[2]()) == made[2]`,
});
