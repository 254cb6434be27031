/** Generators of programs that exercise the library. */
import type { Chooser } from "./chooser.ts";

const attempts = (choose: Chooser, make: () => string): string =>
  choose.several(4, 8, () => `try(function() return ${make()} end)`, "\n");

function text(choose: Chooser): string {
  return `"${choose.several(0, 14, () => choose.pick([..."aaabbc1 2A.,()[]-%^", "\\0", "\\n", "\\200"]))}"`;
}

export function formatProgram(choose: Chooser): string {
  return attempts(choose, () => {
    const conversion = choose.pick("ddiuxXocfffeEggGssq");
    const flags = choose.several(0, 2, () => choose.pick("-+ #0"));
    const width = choose.chance(0.5) ? choose.between(1, 24) : "";
    const precision = choose.chance(0.6) ? `.${choose.pick(["", 0, 1, 2, 3, 5, 14, 17, 30])}` : "";
    let argument = choose.chance(0.05) ? choose.word('1/0 -1/0 "12" nil {}') : choose.number();
    if ("sq".includes(conversion) && choose.chance(0.7)) argument = text(choose);
    return `string.format("<%${flags}${width}${precision}${conversion}>%%", ${argument})`;
  });
}

function patternItems(choose: Chooser, depth: number): string {
  return choose.several(depth === 0 ? 1 : 0, 3, () => {
    if (depth < 2 && choose.chance(0.2)) return `(${patternItems(choose, depth + 1)})`;
    if (choose.chance(0.1)) return choose.word("%b() %bab %f[%w] %f[^a] %1 ()");
    if (choose.chance(0.03)) return choose.word("( ) [ % [^ %b %f $ ^ * %0 \\0");
    const single = choose.word(
      "a a b . . %a %d %s %w %p %l %u %A %S %z %c %x %. %% [ab] [^a] [a-c1] [%d%s] []] [a-] [^%w]",
    );
    return single + choose.pick(["", "", "*", "+", "-", "?"]);
  });
}

export function patternProgram(choose: Chooser): string {
  return attempts(choose, () => {
    const pattern = `"${choose.chance(0.15) ? "^" : ""}${patternItems(choose, 0)}${choose.chance(0.15) ? "$" : ""}"`;
    const operands = `${text(choose)}, ${pattern}`;
    const from = choose.chance(0.3) ? `, ${choose.between(-8, 16)}` : "";
    const replacement = choose.pick([
      '"x"',
      '"<%0>"',
      '"%1%%"',
      '"%2%1"',
      "7",
      '{a="A", b=false, 1}',
      "show",
      "string.upper",
    ]);
    return choose.oneOf(
      () => `string.find(${operands}${from})`,
      () => `string.find(${operands}, 1, true)`,
      () => `string.match(${operands}${from})`,
      () => `string.gsub(${operands}, ${replacement}${from})`,
      () => `(function() for a, b in string.gmatch(${operands}) do show(a, b) end end)()`,
    );
  });
}

export function conversionProgram(choose: Chooser): string {
  const position = (): string => `${choose.between(-16, 16)}${choose.chance(0.2) ? ".7" : ""}`;
  const numeral = (): string => `"${choose.several(1, 5, () => choose.pick([..."0011279.eE-+ xfz", "0x"]))}"`;
  return attempts(choose, () =>
    choose.oneOf(
      () => `(${text(choose)}):${choose.word("sub byte")}(${choose.several(0, 2, position, ", ")})`,
      () => `(${text(choose)}):${choose.word("upper lower reverse len")}()`,
      () => `(${text(choose)}):rep(${position()})`,
      () => `${text(choose)} ${choose.word("< <= ==")} ${text(choose)}`,
      () => `tonumber(${numeral()})`,
      () => `tonumber(${numeral()}, ${choose.word("2 8 10 16 36")})`,
      () => `${numeral()} + 0, ${choose.number()} .. ""`,
      () => `math.${choose.word("floor ceil abs sqrt modf frexp deg rad")}(${choose.number()})`,
      () => `math.${choose.word("fmod min max")}(${choose.number()}, ${choose.number()})`,
      () => `os.date("!%${choose.pick("aAbBcCdDeFgGHIjmMprRSTuUVwWxXyY")}", ${choose.between(0, 2 ** 32)})`,
    ),
  );
}

export function tableProgram(choose: Chooser): string {
  const item = (): string => `${choose.between(1, 9)}`;
  const withHoles = (): string => `{${choose.several(0, 9, () => (choose.chance(0.2) ? "nil" : item()), ", ")}}`;
  const operation = (): string =>
    choose.oneOf(
      () => `t[#t + 1] = ${item()}`,
      () => `table.insert(t, ${item()})`,
      () => `table.insert(t, math.min(${item()}, #t + 1), ${item()})`,
      () => "show(table.remove(t))",
      () => `show(table.remove(t, ${item()}))`,
      () => "t[#t] = nil",
      () => `for i = #t + 1, #t + ${item()} do t[i] = i % 4 end`,
      () => `try(table.concat, t, "-", ${choose.between(1, 3)}, ${choose.between(0, 5)})`,
      () => "show(#t, table.maxn(t), unpack(t))",
      () => "for k, v in ipairs(t) do show(k, v) end",
      () => `table.sort(t, function(a, b) return a % 3 ${choose.pick("<>")} b % 3 end)`,
      () => "table.sort(t)",
      () => `do local holes = ${withHoles()}; show(#holes, unpack(holes)); for k in pairs(holes) do show(k) end end`,
      () => `do local holes = (function(...) return {...} end)(unpack(${withHoles()})); show(#holes) end`,
    );
  return `local t = {${choose.several(0, 12, item, ", ")}}\n${choose.several(4, 12, operation, "\n")}\nreturn t`;
}

/** Names, items and other numbers come and go in one table, whose length and order of `pairs` are shown. */
export function orderProgram(choose: Chooser): string {
  const name = (): string => choose.word("a b c d kind line next value x y z");
  const number = (): string => choose.word("0 -1 1 2 3 5 8 9 17 0.5 1e9 2^40");
  // Assigning nil under a new name is a documented difference.
  const clear = (key: string): string => `if t.${key} then t.${key} = nil end`;
  const operation = (): string =>
    choose.oneOf(
      () => `t.${name()} = 1`,
      () => `t.${name()} = 2`,
      () => "t[#t + 1] = 3",
      () => `for i = #t + 1, #t + ${choose.between(1, 20)} do t[i] = i end`,
      () => (choose.chance(0.5) ? "t[#t] = nil" : `t[${number()}] = 4`),
      () => (choose.chance(0.5) ? clear(name()) : `t[${number()}] = nil`),
    );
  const fields = [...new Set(Array.from({ length: choose.between(0, 4) }, name))].map((each) => `${each} = show, `);
  const order = 'local keys = {} for k in pairs(t) do keys[#keys + 1] = k end show(#t, table.concat(keys, " "))';
  const steps = choose.several(3, 14, () => `${operation()} do ${order} end`, "\n");
  return `local t = {${fields.join("")}${choose.several(0, 5, () => "1", ", ")}}\n${steps}`;
}
