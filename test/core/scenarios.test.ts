// Each scenario's `.txt` is what it prints on the game's scripts, and the built-in library must print the same.
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { eachAtHand, LIBRARIES, printsOf } from "../support/sim.ts";

const folder = new URL("scenarios/", import.meta.url);
const read = (file) => readFileSync(new URL(file, folder), "latin1");
const scenarios = readdirSync(folder).filter((file) => file.endsWith(".lua"));

eachAtHand(describe)(LIBRARIES)("on $library", ({ game }) => {
  test.each(scenarios)("%s", (file) => {
    const expected = read(file.replace(/lua$/, "txt")).trimEnd().split(/\r?\n/);
    expect(printsOf(read(file), { game })).toEqual(expected);
  });
});
