import fc from "fast-check";
import { expect, it } from "vitest";
import { formatFixed, toNumber } from "../../src/vm/numbers.ts";

it("reads short decimals to the nearest number, and refuses damaged ones", () => {
  const texts = fc.string({ unit: fc.constantFrom(..."0123456789012345678999..-"), minLength: 1, maxLength: 17 });
  fc.assert(
    fc.property(texts, (text) => Object.is(toNumber(text), Number.isNaN(Number(text)) ? undefined : Number(text))),
    { seed: 15, numRuns: 3000, examples: [["-0"], ["-"], ["."], ["1."], ["-.5"], ["999999999999999"]] },
  );
});

it("writes fixed decimals exactly, next to a half too", () => {
  // A fifth is never a binary fraction, so no size is exactly halfway, where C and JavaScript differ.
  const halves = fc.tuple(fc.nat(1e9), fc.integer({ min: 1, max: 9 })).filter(([whole]) => whole % 5 !== 2);
  fc.assert(
    fc.property(halves, fc.constantFrom(0.5, 0.4995, 0.498, 0.502, 0.1, 0.9999), ([whole, decimals], rest) => {
      const size = (whole + rest) / 10 ** decimals;
      expect(formatFixed(size, decimals)).toBe(size.toFixed(decimals));
    }),
    { seed: 15, numRuns: 3000 },
  );
  expect([formatFixed(0.5, 0), formatFixed(0.125, 2), formatFixed(9.996, 2)]).toEqual(["0", "0.12", "10.00"]);
});
