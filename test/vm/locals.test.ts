import { expect, test } from "vitest";
import { LuaState, TracedError, vmOptions, withLocals } from "../../src/vm/index.ts";

const SOURCE = `
local function inner(value, spare)
  local doubled = spare * 2
  for _, item in ipairs({ "a" }) do doubled = doubled + #value end
  return doubled
end
return function(value) local kept = inner(value, 4) return kept end`;

function framesOf(body: () => unknown) {
  try {
    body();
  } catch (error) {
    if (error instanceof TracedError) return error.frames.filter(({ kind }) => kind === "Lua");
  }
  throw new Error("it did not fail");
}

test("withLocals lists the locals of each frame, also of functions that were compiled before", () => {
  const lua = new LuaState();
  const outer = lua.call(lua.load(SOURCE, "=locals"));
  const { jit } = vmOptions;
  for (let round = 0; round < 2; round++) {
    for (let turn = 0; turn < 10000; turn++) lua.call(outer, "text");
    expect(framesOf(() => lua.call(outer, true)).map(({ locals }) => locals)).toEqual([undefined, undefined]);
    const frames = framesOf(() => withLocals(() => lua.call(outer, true)));
    expect(frames.map(({ locals }) => Object.fromEntries(locals ?? []))).toEqual([
      { value: true, spare: 4, doubled: 8, _: 1, item: "a" },
      { value: true },
    ]);
    expect(vmOptions.jit).toBe(jit);
  }
});
