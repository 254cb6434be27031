/** Generators of programs that exercise the compiler and both ways of running its output. */
import type { Chooser } from "./chooser.ts";

const METAMETHODS = `
local meta = {}
for _, name in ipairs{"add", "sub", "mul", "div", "mod", "pow", "unm", "concat", "call", "len"} do
  meta["__" .. name] = function(a, b) show(name, type(a), type(b)); return 2 end
end
meta.__lt = function(a, b) show("lt"); return a.rank < b.rank end
meta.__eq = function() show("eq"); return 1 end
local object, twin = setmetatable({rank = 1}, meta), setmetatable({rank = 2}, meta)
meta.__index = function(_, key) return key end`;

export function expressionProgram(choose: Chooser): string {
  const operand = (): string =>
    choose.chance(0.15)
      ? choose.word('nil true false "10" "0x10" "a" s t t.x t[1] missing object twin ...')
      : choose.oneOf(
          () => choose.word("a b"),
          () => choose.number(),
        );
  const expression = (depth: number): string => {
    if (depth === 0 || choose.chance(0.15)) return operand();
    if (choose.chance(0.15)) return `${choose.word("- - not not #")} ${expression(depth - 1)}`;
    if (choose.chance(0.05)) return `(${expression(depth - 1)}) ^ ${choose.word("2 0.5 -1 0")}`;
    const operator = choose.word("+ + - - * * / % % .. == ~= < <= > >= and and or or");
    const binary = `${expression(depth - 1)} ${operator} ${expression(depth - 1)}`;
    return choose.chance(0.6) ? `(${binary})` : binary;
  };
  const attempt = (): string => `try(function(...) return ${expression(choose.between(1, 4))} end, 3, 4)`;
  return `${METAMETHODS}\nlocal a, b, s, t = ${choose.number()}, ${choose.number()}, "7", {5, x = 0.5}\n${choose.several(4, 8, attempt, "\n")}`;
}

/** Writes nested statements over whole numbers. Every loop is bounded, and no function can reach itself. */
class StatementWriter {
  private variables = ["a", "b"];
  private names = 0;

  constructor(private readonly choose: Chooser) {}

  block(depth: number, ...declared: string[]): string {
    const outer = this.variables;
    this.variables = [...outer, ...declared];
    const body = this.choose.several(1, 4, () => `${this.statement(depth)};`, "\n");
    const last = `show(${this.value(1)});`;
    this.variables = outer;
    return `\n${body}\n${last}\n`;
  }

  private variable(): string {
    return this.choose.chance(0.25) ? this.choose.word("g t.x t[1] t[2]") : this.choose.pick(this.variables);
  }

  private value(depth = 2): string {
    const { choose } = this;
    if (depth === 0) return choose.chance(0.7) ? this.variable() : `${choose.between(0, 9)}`;
    const inner = (): string => this.value(depth - 1);
    return choose.oneOf(
      inner,
      () => `(${inner()} ${choose.pick("+-*")} ${inner()}) % 101`,
      () => `(${this.condition(depth - 1)} and ${inner()} or ${inner()})`,
      () => `(pass(${inner()}, ${inner()}))`,
      () => `select("#", ${inner()}, pass(${choose.several(0, 3, inner, ", ")}))`,
      () => `#{${inner()}, pass(${inner()}, ${inner()})}`,
      () => `t:bump(${inner()})`,
      () => `({x = ${inner()}, y = pass(${inner()})}).${choose.word("x y")}`,
      () => `(callable(${inner()}, pass(${inner()})))`,
    );
  }

  private condition(depth = 1): string {
    const { choose } = this;
    if (depth === 0) return `${this.value(0)} ${choose.word("< <= > >= == ~=")} ${this.value(0)}`;
    return `${choose.pick(["", "not "])}(${this.condition(depth - 1)} ${choose.word("and or")} ${this.condition(depth - 1)})`;
  }

  private statement(depth: number): string {
    return depth === 0 || this.choose.chance(0.45) ? this.simple() : this.compound(depth - 1);
  }

  private simple(): string {
    return this.choose.oneOf(
      () => `${this.variable()} = ${this.value()}`,
      () => `${this.variable()}, ${this.variable()} = ${this.value()}, ${this.value()}`,
      () => `${this.variable()}, ${this.variable()} = pass(${this.value(1)}, ${this.value(1)}, 0)`,
      () => {
        const name = this.choose.chance(0.2) ? this.choose.pick(this.variables) : `v${this.names++}`;
        const declaration = `local ${name} = ${this.value()}`;
        this.variables.push(name);
        return declaration;
      },
      () => {
        const name = this.variable();
        return `later[#later + 1] = function() ${name} = ${name} + 1; return ${name}, ${this.value(1)} end`;
      },
      () => `if yielding then yielding(${this.value(1)}) end`,
    );
  }

  private compound(depth: number): string {
    const { choose } = this;
    const name = `v${this.names++}`;
    const block = (...declared: string[]): string => this.block(depth, ...declared);
    const exit = (): string => `if ${this.condition()} then break end`;
    return choose.oneOf(
      () => `if ${this.condition()} then${block()}elseif ${this.condition()} then${block()}else${block()}end`,
      () => `for ${name} = ${choose.word("1,3 3,1,-1 0,1,0.5 2,1")} do${block(name)}${exit()} end`,
      () => `for _, ${name} in ${choose.word("ipairs pairs")}{${this.value()}, 2} do ${exit()}${block(name)}end`,
      () => `do local n = 0 while n < 3 and ${this.condition()} do n = n + 1${block()}${exit()} end end`,
      () => `do local n = 0 repeat local ${name} = n; n = n + 1${block(name)}until n > 2 or ${name} > 4 end`,
      () => `show((function(${name}, ...)${block(name)}return ${choose.word("... pass(...) (...) 1")} end)(1, 2, nil))`,
      () =>
        `try(function()${block()}${choose.word("error('x') error({1}) error('y',2) t.y.z=1 missing() g=g..t")} end)`,
      () =>
        `for ${name} in coroutine.wrap(function() local yielding = coroutine.yield${block()}yielding(0) end) do${block(name)}end`,
    );
  }
}

/** `onPass` runs in each call of `pass`, which is made in the midst of all kinds of expressions. */
export function statementProgram(choose: Chooser, onPass = ""): string {
  return `local a, b, later = 1, 2, {}
local t = {3, 4, x = 5, bump = function(self, n) self.x = (self.x + n) % 17; return self.x end}
local function pass(...) ${onPass} return ... end
local callable = setmetatable({}, {__call = function(_, ...) return pass(...) end})
g = 6${new StatementWriter(choose).block(3)}for i = 1, math.min(#later, 20) do show(later[i]()) end
return a, b, g, t`;
}

export function yieldingProgram(choose: Chooser): string {
  const onPass = `calls = calls + 1
if calls % ${choose.between(1, 7)} == 0 and coroutine.running() == thread then show(coroutine.yield(...)) end`;
  return `local calls, thread = 0
thread = coroutine.create(function() ${statementProgram(choose, onPass)} end)
repeat show(coroutine.resume(thread, calls, nil)) until coroutine.status(thread) == "dead"`;
}
