import { expect, test } from "vitest";
import { Sim } from "../../../src/sim/sim.ts";
import { modsWith, printsOf } from "../../support/sim.ts";

const modWith = (code: string) => modsWith({ subject: { "modmain.lua": code } });

test.each([
  ["a field", "seen = none.field", "nil"],
  ["an assignment", "none.field = 1", "before"],
  ["a call", "seen = none()", "nil"],
  ["an error in the library below", "seen = GLOBAL.Vector3(1, 2, 3):Dot(none)", "nil"],
  ["a sum", "seen = none + 1", "nil"],
  ["a comparison", "if none < 1 then seen = 'less' else seen = 'not less' end", "not less"],
  ["a negated comparison", "if not (none < 1) then seen = 'not less' end", "not less"],
  ["a counted loop", "for i = 1, none do seen = i end", "before"],
  ["a walk", "for key in pairs(none) do seen = key end", "before"],
  ["a tail call", "seen = (function() return none() end)()", "nil"],
])("a function goes on past %s on an ignored line, as if it had given nil", (_, statement, seen) => {
  const mods = modWith(`function GLOBAL.Try(none) local seen = "before"\n${statement}\nreturn seen, "went on" end`);
  // Often enough for the function to be compiled, were that allowed.
  const scenario = "for _ = 1, 300 do Try() end print(Try())";
  expect(printsOf(scenario, { mods, ignore: ["modmain.lua:2"] })).toEqual([`${seen}\twent on`]);
});

test("what trips over the nil in that call is passed too, and any other error stops the run", () => {
  const mods = modWith(`function GLOBAL.Try(none, number)
    local lost = none.a
    GLOBAL.Use(lost)
    return number.b end
    function GLOBAL.Use(thing) return thing.c end`);
  const options = { mods, ignore: ["modmain.lua:2"] };
  expect(printsOf("print(Try(nil, { b = 'went on' }))", options)).toEqual(["went on"]);
  expect(() => printsOf("Try(nil, 1)", options)).toThrow(":4: attempt to index local 'number'");
  expect(() => printsOf("Try({}, {})", options)).toThrow(":5: attempt to index local 'thing'");
});

test("a function that is compiled already goes on once its line is ignored", () => {
  const sim = new Sim({ mods: modWith("function GLOBAL.Try(t)\nt.a = 1\nreturn 'went on' end") }).boot();
  sim.run("for _ = 1, 300 do Try({}) end");
  sim.ignoreAlso(["modmain.lua:2"]);
  expect(sim.run("return Try()")).toEqual(["went on"]);
});

test("an endless recursion is placed at the call that repeats, wherever the stack runs out", () => {
  const mods = modWith("local function leaf() return 1 end\nfunction GLOBAL.Try()\nleaf()\nGLOBAL.Try() end");
  const sim = new Sim({ mods, keepGoing: true }).boot();
  sim.run("Try()");
  expect(sim.faults).toMatchObject([{ file: "modmain.lua", line: 4 }]);
});
