import { describeAgreement } from "./compare.ts";

let tables = 0;

/** Each program gets names that no table has had. It makes `t`, and `name(n)` spells a key without naming it. */
function first(use: string, extra = ""): string {
  const prefix = `dormant${tables++}_`;
  const fields = Array.from({ length: 20 }, (_, at) => `${prefix}${at} = ${at}`).join(", ");
  const large = `{ ${fields}, ${extra.replaceAll("LARGE", `{ ${fields.replaceAll(prefix, `${prefix}inner`)} }`)} }`;
  return `local function make() return ${large} end local function name(n) return "${prefix}" .. n end local t = make() ${use.replaceAll("NAME", prefix)}`;
}

const PROPERTIES = `local function index(t, k) local p = rawget(t, "_")[k] if p ~= nil then return p[1] end return getmetatable(t)[k] end`;

describeAgreement({
  "each first use of a large constant table": [
    first("return t.NAME3, t.absent"),
    first("return t[name(3)]"),
    first("return rawget(t, name(3))"),
    first("return #t, t[1], t[true], t[t], t"),
    first("for key, value in pairs(t) do show(key, value) end"),
    first("return next(t)"),
    first("return next(t, name(3))"),
    first("t[name(3)] = nil t.more = 1 return t, make()"),
    first("table.insert(t, 'item') t[t] = 1 return #t, t.NAME1"),
    first("return setmetatable({}, { __index = t })[name(3)]"),
    first("return setmetatable(t, { __index = function() return 0 end })[name(3)]"),
    first("return setmetatable({}, t).x", "__index = { x = 1 }"),
    first("return setfenv(function() return NAME3 end, t)()"),
    first("return (name(3):gsub('.+', t))"),
    first(
      `${PROPERTIES} local c = { __index = index } local _ = setmetatable({ _ = {} }, c).warm return setmetatable({ _ = t }, c)[name("") .. "box"]`,
    ).replace(/(dormant\d+_)0 = 0/, "$1box = { 5 }"),
  ].join("\n"),
  "large constant tables inside others": [
    first("return t.inner[name('inner3')], t.inner == t.inner, t.inner == make().inner", "inner = LARGE"),
    first("t.inner.NAMEinner3 = 'changed' t.small.x = 2 return t, make()", "inner = LARGE, small = { x = 1 }"),
    first("return t[1], #t, t[true]", "[1] = LARGE, [true] = 2"),
  ].join("\n"),
});
