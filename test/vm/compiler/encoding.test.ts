import fc from "fast-check";
import { expect, it } from "vitest";
import { decodeBody, decodeNames, encodeFunction } from "../../../src/vm/compiler/encoding.ts";
import type { Template } from "../../../src/vm/compiler/format.ts";

const templateOf = (fields: [string, number][]): Template => [0, fields.length, [], fields.flat()];

it("decodes any function as it was encoded", () => {
  const bytes = fc.string({ unit: fc.integer({ min: 0, max: 255 }).map((code) => String.fromCharCode(code)) });
  const line = fc.nat(2 ** 31 - 1);
  const bodies = fc.record({
    code: fc.array(fc.integer(), { maxLength: 5000, size: "max" }),
    constants: fc.array(fc.oneof(bytes, fc.integer(), fc.constant(null))),
    templates: fc.array(fc.array(fc.tuple(bytes, fc.integer()), { maxLength: 40, size: "max" }).map(templateOf)),
    functions: fc.constant([]),
    parameters: fc.nat(200),
    vararg: fc.boolean(),
    registers: fc.nat(250),
    firstLine: line,
    lastLine: line,
  });
  fc.assert(
    fc.property(bodies, fc.array(bytes), (body, upvalues) => {
      const names = { lineSteps: [1, -1], locals: [], upvalues };
      const encoded = Buffer.from(`\xff${encodeFunction(body, names)}\xff`, "latin1");
      const { namesAt, code, ...rest } = decodeBody(encoded, 1);
      const templates = rest.templates.map((template) => (typeof template === "function" ? template() : template));
      expect({ ...rest, templates, code: Array.from(code) }).toEqual({ ...body });
      expect(decodeNames(encoded, namesAt, encoded.length - 1)).toEqual(names);
    }),
    { seed: 15, numRuns: 40 },
  );
});
