import fc from "fast-check";
import { expect, it } from "vitest";
import { Random } from "../../src/vm/random.ts";

const MULTIPLIER = 0x5851f42d4c957f2dn;
const INCREMENT = 0xb47c73972972b7b7n;

/** PCG32 as its definition gives it, in 64-bit arithmetic. */
function reference(seed: number, count: number): number[] {
  let state = BigInt(seed) + INCREMENT;
  return Array.from({ length: count }, () => {
    state = BigInt.asUintN(64, state * MULTIPLIER + INCREMENT);
    const bits = BigInt.asUintN(32, ((state >> 18n) ^ state) >> 27n);
    const rotation = state >> 59n;
    return Number(BigInt.asUintN(32, (bits >> rotation) | (bits << (32n - rotation)))) / 4294967295;
  });
}

it("gives the sequence of PCG32 with the game's constants", () => {
  fc.assert(
    fc.property(fc.oneof(fc.nat(), fc.maxSafeInteger()), (seed) => {
      const random = new Random(seed);
      expect(Array.from({ length: 50 }, () => random.next())).toEqual(reference(seed, 50));
    }),
    { seed: 1 },
  );
});
