import fc from "fast-check";
import { expect, test } from "vitest";
import { PackedMap, packEntries, packNames } from "../src/packed-map.ts";

const key = fc.string({ unit: fc.constantFrom(...'ab"\\\n\t \xe9'), maxLength: 4 });

test("a packed map answers as the map that it was made of", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(key, fc.array(key))), fc.array(key), (entries, others) => {
      const map = new Map(entries);
      const [packed, names] = [new PackedMap(packEntries(map)), new PackedMap(packNames(map.keys()))];
      for (const asked of [...map.keys(), ...others]) {
        expect([packed.has(asked), names.has(asked)]).toEqual([map.has(asked), map.has(asked)]);
        expect(packed.get(asked)).toEqual(map.get(asked));
        expect(packed.get(asked)).toBe(packed.get(asked));
      }
      expect([...packed]).toEqual([...map]);
    }),
    { seed: 15 },
  );
});
