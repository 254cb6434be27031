import fc from "fast-check";
import { expect, test } from "vitest";
import { flowOf, statementLine } from "../../src/check/source/flow.ts";

const SOURCE = `local STEEDS = { tallbird = true }
local armed
local function onhit(inst, target)
  local steed = inst.components.rider:GetMount()
  if not inst.is_angry then
    return
  end
  if STEEDS[steed.prefab] then
    armed = true
    target:AddTag(
      "dazed")
  else
    inst.marks[target] = 1
  end
end`;

test("a gate reads what its condition does, also through variables", () => {
  const gates = flowOf(SOURCE).gates.map(({ line, first, last, reads }) => [line, first, last, reads.join(" ")]);
  expect(gates.sort((a, b) => a[1] - b[1])).toEqual([
    [5, 6, 6, "is_angry"],
    [5, 8, 14, "is_angry"],
    [8, 9, 11, "STEEDS prefab tallbird GetMount rider"],
    [8, 13, 13, "STEEDS prefab tallbird GetMount rider"],
  ]);
});

test("a statement sets variables, fields, the tables of entries, and what a call names", () => {
  const flow = flowOf(SOURCE);
  const sets = [4, 9, 11, 13].map((line) => flow.statements.get(statementLine(flow, line))?.sets);
  expect(sets).toEqual([["local steed"], ["armed"], ["dazed"], ["marks"]]);
});

test("a damaged source gives gates that lie inside it, or none", () => {
  const damaged = fc
    .tuple(fc.nat(SOURCE.length), fc.nat(30), fc.constantFrom("", "end ", "if x then\n", "[", "\0"))
    .map(([at, cut, put]) => SOURCE.slice(0, at) + put + SOURCE.slice(at + cut));
  const liesInside = (source: string) =>
    flowOf(source).gates.every(({ line, first, last }) => line < first && first <= last && last <= 16);
  fc.assert(fc.property(damaged, liesInside), { seed: 1, numRuns: 300 });
});
