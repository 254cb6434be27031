import { expect, it } from "vitest";
import { toBytes } from "../../../src/vm/index.ts";
import { Random } from "../../../src/vm/random.ts";
import { evaluate } from "../evaluate.ts";

it("has unsigned 32-bit operations", () => {
  expect(evaluate("return bit.band(0xF0F, 0xFF, 7), bit.bor(1, 2^31), bit.bxor(5, 3), bit.bnot(0)")).toEqual([
    7,
    2 ** 31 + 1,
    6,
    2 ** 32 - 1,
  ]);
  expect(evaluate("return bit.lshift(3, 31), bit.rshift(-1, 28), bit.band(2^32 + 5.5, 7)")).toEqual([2 ** 31, 15, 5]);
  expect(() => evaluate("bit.band(1, nil)")).toThrow("bad argument #2 to 'band' (number expected, got nil)");
});

it("hashes by SDBM, whatever the letter case", () => {
  const sdbm = Number(
    [..."wilson"].reduce((hash, letter) => hash * 65599n + BigInt(letter.charCodeAt(0)), 0n) % 2n ** 32n,
  );
  expect(evaluate('return hash("wilson"), hash("WILSON"), hash(""), hash("\\192")')).toEqual([sdbm, sdbm, 0, 192]);
});

it("counts and cuts UTF-8 by characters, and changes the case of ASCII only", () => {
  const source =
    'local s = "aé饥😀" return utf8strlen(s), utf8substr(s, 2, -2), utf8substr(s, -1), utf8strtoupper(s), utf8strtolower("ÉA"), utf8char(0xb0, 65)';
  expect(evaluate(toBytes(source))).toEqual([4, ...["é饥", "😀", "Aé饥😀", "Éa", "°A"].map(toBytes)]);
});

it("draws math.random from the game's generator", () => {
  const random = new Random(7);
  expect(evaluate("math.randomseed(7) return math.random(), math.random(100), math.random(-5, 5)")).toEqual([
    random.next(),
    Math.floor(random.next() * 100) + 1,
    Math.floor(random.next() * 11) - 5,
  ]);
});
