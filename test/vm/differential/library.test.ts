import { describeAgreement } from "./compare.ts";

describeAgreement({
  names: `
for _, name in ipairs{"string", "table", "math", "os", "io", "coroutine", "debug"} do show(_G[name]) end
for name in pairs(package) do show(name) end
return rawlen, utf8, bit32, _ENV, _VERSION, type(gcinfo), type(newproxy), type(load), type(dofile), string.gfind == string.gmatch`,

  base: String.raw`
try(select, "#") try(select, -1, 1, 2) try(select, 0) try(select, -3, 1) try(select, 5, 1) try(select, 1.9, 1, 2) try(select, "x") try(select, "#x", 1)
try(tonumber) try(tonumber, nil) try(tonumber, "") try(tonumber, "inf") try(tonumber, "nan") try(tonumber, "0x1.8p1") try(tonumber, "1\0002")
try(tonumber, "z", 36) try(tonumber, "8", 8) try(tonumber, "1", 99) try(tonumber, 10, 2) try(tonumber, "-ff", 16) try(tonumber, {}, 16)
try(tostring) try(tostring, nil) try(type) try(type, nil) try(rawget, {}) try(rawequal, 1) try(rawset, {}, 1) try(getmetatable) try(pcall)
try(setmetatable, {}) try(setmetatable, {}, 1) try(setmetatable, 1, {}) try(xpcall, print) try(pcall, 1) try(collectgarbage, "x")
local parts, i = {"return ", "1", " + 2"}, 0 return load(function() i = i + 1 return parts[i] end)()
try(load, "return 1") try(load, function() return {} end) try(load, function() error("x") end) try(loadstring) try(loadstring, 1)
return loadstring(string.dump(function(a) return a * 2 end))(4), pcall(string.dump, print)
local up = 1 return loadstring(string.dump(function() return up, type(show) end))()
return loadfile("/no/such/file")
return dofile("/no/such/file")`,

  strings: String.raw`
return ("abc"):sub(1.9, 2.9), ("abc"):sub(-100, 100), ("abc"):sub(0), ("abc"):sub(2, 2^40), ("abc"):sub("2"), string.len(100)
return ("abc"):sub(1, math.huge), ("abc"):sub(math.huge), ("abc"):sub(0/0)
return ("a"):rep(2.7), ("a"):rep(-1), ("a"):rep(2, ","), ("\255\181\223a"):upper(), ("\192A"):lower()
try(string.char, 256) try(string.char, -1) try(string.char) try(string.byte, "", 1) try(string.byte, ("x"):rep(9000), 1, -1)
return ("%d %5.2s %c %i"):format(1.9, "abc", 65, -1.9), ("%x"):format(-1), ("%d"):format(2^62), ("%.0f %.0f %.1f"):format(0.5, 2.5, 0.25)
try(string.format, "%d") try(string.format, "%s", nil) try(string.format, "%s", {}) try(string.format, "%y", 1) try(string.format, "%", 1)
try(string.format, "%100d", 1) try(string.format, "%.100f", 1) try(string.format, "%------d", 1) try(string.format, "%5%", 1) try(string.format, "%a", 1)
return ("%.99f"):format(1/3), ("%.99g"):format(1e-4), ("%f"):format(1e300), ("%.20e"):format(5e-324), ("%5s"):format(("\0"):rep(100))
return ("abc"):find("", 10), ("abc"):find("b", -1), ("a.b"):find(".", 1, true), ("a\0."):find("\0."), ("abc"):gsub("", "-")
return ("abc"):gsub("%w*", "x"), ("abc"):gsub("b", "%"), ("abc"):gsub("()b", "%1"), ("g"):match("%g"), ("abc"):gsub("b", "%x")
try(string.gsub, "a", "a") try(string.gsub, "a", "a", {a = {}}) try(string.gsub, "a", "a", "%2") try(string.match, "a", ("(a*)"):rep(33))
return ("a b"):gsub("%w", function(x) return (x:rep(2):gsub("%w", "<%0>")) end)
for a in ("^a^a"):gmatch("^a") do show(a) end for a in ("ab"):gmatch("") do show(a) end
return #("a"):rep(300000):match(".-$"), ("a"):rep(300000):find("a*b?$")`,

  table: `
try(table.insert, {}) try(table.insert, {}, 1, 2, 3) try(table.insert, nil, 1) try(table.insert, {}, nil) try(table.insert, {}, "x", 1)
local t = {1} table.insert(t, 5, "far") table.insert(t, 0, "zero") table.insert(t, -1, "less") table.insert(t, 1.5, "part") return t
try(table.remove, {}) try(table.remove, {1}, 0) try(table.remove, {1}, 2) try(table.remove, {1, 2}, nil) try(table.remove)
try(table.concat, {1, {}}) try(table.concat, {1.5, "a"}, 0) try(table.concat, {}, "x", 3, 2) try(table.concat, {true}) try(table.concat)
try(table.sort, {1, "a"}) try(table.sort, {1, 2}, 1) try(table.sort, {1, 2, 3, 4, 5}, function() return true end)
table.sort({1, 1, 1, 1, 1}, function(a, b) return a <= b end)
local t = {} for i = 1, 200 do t[i] = i end table.sort(t, function(a, b) return a % 7 < b % 7 end) return table.concat(t, " ")
try(table.getn, {1, 2}) try(table.setn, {}, 1) try(table.maxn, {[1.5] = 1, [-3] = 1}) try(table.foreach, {5}, show) try(table.foreachi, {5, 6}, math.max)`,

  math: `
return math.mod(-5, 3), math.fmod(5, 0), math.fmod(5, math.huge), math.log(8, 2), math.log10(1000), math.floor(-0.5), math.ceil(-0.5), math.floor(1e100)
try(math.modf, math.huge) try(math.modf, -3) try(math.frexp, 5e-324) try(math.frexp, 1.7e308) try(math.ldexp, 1, 1024) try(math.ldexp, 2^1000, -2000)
return math.max(0/0, 1), math.max(1, 0/0), math.min("2", 3), math.atan2(0, -1), math.sin(1), math.exp(1), math.tanh(1), math.pow(2, 10)
try(math.random, 0) try(math.random, 2, 1) try(math.random, 1, 2, 3) try(math.random, nil) try(math.random, 1.9) try(math.random, 3.2, 3.9) try(math.max)`,

  os: `
return os.date("!*t", 86400 * 365.25), os.date("!%c|%q|%", 0), os.date("!", 0), os.difftime(5.5, 2), os.difftime(5)
return os.time{year = 2000, month = 14, day = -3}, os.time{year = 1999, month = "2", day = 1, hour = 0, sec = 61}, pcall(os.time, {})
return os.getenv("TZ"), os.getenv("NO_SUCH_VARIABLE"), os.execute("exit 3"), os.setlocale(), os.setlocale("none"), pcall(os.setlocale, "C", "x")
try(os.remove, "/no/such/file") try(os.rename, "/no/such/file", "/no/other")`,

  io: String.raw`
local f = io.tmpfile() show(f:write("12 0x1F -3.5e1 x\nline\r\n\nrest", 5)) f:seek("set") show(f:read("*n", "*n", "*n", "*n")) return f:read("*l", "*l", "*l", 2, 0, "*a", "*a", 0, 1)
local f = io.tmpfile() f:write("abcdef") show(f:seek("set", 2), f:read(1), f:seek(), f:write("X"), f:seek("end", -1), f:seek("set", -1)) f:seek("set") return f:read("*a")
local f = io.tmpfile() show(io.type(f), f:close(), io.type(f), tostring(f), io.type(1)) f:read()
local f = io.tmpfile() try(f.read, f, "x") try(f.read, f, "*x") try(f.seek, f, "x") try(f.write, f, {}) try(f.read) try(f.setvbuf, f, "no")
local name = os.tmpname() io.output(name) io.write("a\nb") io.close() io.output(io.stdout) local f = io.open(name, "a") f:write("c") show(f:read()) f:close() for l in io.lines(name) do show(l) end return os.remove(name)
local name = os.tmpname() local f = io.open(name, "w+") f:write(("x"):rep(200000), "\ny") f:seek("set") show(#f:read(), f:read(), f:read()) f:close() f = io.open(name) os.remove(name) return f:write("x")
try(io.open, "/no/such/file") try(io.lines, "/no/such/file") try(io.input, "/no/such/file") try(io.close, io.stderr) try(io.open, "/no/file", "z")
local p = io.popen("echo hello") return p:read("*a"), p:close()`,

  package: `
package.preload.one = function(...) return {...} end return require("one"), require("one") == package.loaded.one
package.preload.two = function() end package.preload.three = function() return false end return require("two"), require("three")
package.preload.loop = function() require("loop") end package.loaded.loop = nil require("loop")
local message = select(2, pcall(require, "no.such")) return message:match("^.-\\n.-\\n.-\\n")
local show = show module("outer.inner", package.seeall) x = 1 show(_NAME, _PACKAGE, _M == outer.inner, outer.inner.x, type(print))
try(module, "math.pi") try(module, "from.native") try(require) try(package.seeall, 1)`,
});
