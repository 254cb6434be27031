import { describeAgreement } from "./compare.ts";

/** `down(n, last, ...)` makes n tail calls, and then one of `last`. */
const DOWN = "local function down(n, last, ...) if n == 0 then return last(...) end return down(n - 1, last, ...) end";
const DEPTHS = "for _, n in ipairs({ 3, 94, 95, 96, 97, 98, 99, 100, 101, 150, 700 }) do";

describeAgreement({
  "long chains of tail calls": `
local even, odd function even(n, sum) if n == 0 then return sum, nil end return odd(n - 1, sum + 1) end function odd(n, sum) return even(n - 1, sum + 2) end return even(100000, 0)
${DOWN} ${DEPTHS} show(down(n, select, "#", nil, nil)) show(down(n, function(...) return ... end, 1, nil, 3, nil)) show(down(n, function() end)) end
${DOWN} local o = setmetatable({}, { __call = function(_, x) return down(200, tostring, x) end }) ${DEPTHS} show(down(n, o, n)) end
${DOWN} local o = setmetatable({}, { __index = function(_, k) return down(200, string.rep, "x", k) end }) ${DEPTHS} show(down(n, string.gsub, "2", ".", o)) show(down(n, function() return o[2] end)) end
${DOWN} local function twice(n) local a = down(n, tonumber, "1") return down(n, pcall, down, n, math.max, a, 0) end ${DEPTHS} show(down(n, twice, n)) end
${DOWN} ${DEPTHS} show(down(n, coroutine.wrap(down), n, coroutine.yield, n)) end
local function ack(m, n) if m == 0 then return n + 1 elseif n == 0 then return ack(m - 1, 1) end return ack(m - 1, ack(m, n - 1)) end return ack(2, 300), ack(3, 5)`,
  "the levels that they leave": `
${DOWN} local function levels() local level = 1 while debug.getinfo(level, "S").what ~= "main" do level = level + 1 end return level, debug.getinfo(1, "n").name, debug.getinfo(2, "S").what end ${DEPTHS} show(down(n, levels)) end
${DOWN} ${DEPTHS} try(down, n, nil) try(down, n, error, "plain") try(down, n, function() error("blamed", 2) end) try(down, n, string.rep) try(down, n, function() return getfenv(2) end) end
${DOWN} local function handler(message) return down(200, string.upper, message) end ${DEPTHS} show(xpcall(function() return down(n, function(t) return t.x end) end, handler)) show(xpcall(function() return down(n, 5) end, handler)) end
${DOWN} ${DEPTHS} local co = coroutine.wrap(function() return pcall(down, n, function() return (debug.traceback()) end) end) show(co()) end`,
});
