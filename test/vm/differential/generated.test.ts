import { describe, expect, it } from "vitest";
import { fullRun } from "../../support/inputs.ts";
import { Chooser } from "./chooser.ts";
import { differences, lacksReferenceLua, MODES } from "./compare.ts";
import { expressionProgram, statementProgram, yieldingProgram } from "./language-programs.ts";
import { conversionProgram, formatProgram, orderProgram, patternProgram, tableProgram } from "./library-programs.ts";

const GENERATORS = [
  expressionProgram,
  statementProgram,
  yieldingProgram,
  formatProgram,
  patternProgram,
  conversionProgram,
  tableProgram,
  orderProgram,
];
const PROGRAMS = fullRun ? 13_600 : 800;

describe.skipIf(lacksReferenceLua).each(MODES)("$mode", ({ flags }) => {
  it(`${PROGRAMS} generated programs print the same as under lua5.1`, () => {
    const choose = new Chooser(51);
    const programs = Array.from({ length: PROGRAMS }, (_, i) => GENERATORS[i % GENERATORS.length](choose));
    expect(differences(programs, flags).slice(0, 5)).toEqual([]);
  });
});
