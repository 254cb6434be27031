// What `explain` asks of the search, and what it makes of the answer. The search itself is a stand-in here.
import picocolors from "picocolors";
import { describe, expect, it } from "vitest";
import type { Finding } from "../../src/check/report.ts";
import { type AimedOptions, meetAgain } from "../../src/explain/again/meet-again.ts";
import { searchText } from "../../src/explain/terminal.ts";
import { InputError } from "../../src/files/index.ts";
import { folderWith } from "../support/cli.ts";
import { modInfo, read } from "./explained.ts";
import { crashWithLocals, type LogMod, type LogStart, logStart, position, stamped } from "./game-log.ts";

const FILE = "scripts/components/tea_ceremony_host.lua";
const AT = `../mods/teas/${FILE}:2`;
const WORDS = "attempt to index local 'cup' (a nil value)";
const STEW = "scripts/components/stewer.lua:40";
const CRASH = crashWithLocals(`${position(AT)} ${WORDS}`, [
  { at: AT, name: "Pour", locals: { pot: "100200 - teapot (valid:true)", said: "Zed", cup: "nil" } },
  { at: STEW, name: "fn", locals: { event: "donecooking", self: { product: "stew" } } },
]);
const IN_GAME = crashWithLocals(`${position(STEW)} boom`, [{ at: STEW }]);
const options = (...listed: string[]) => `configuration_options = { ${listed.join(", ")} }`;
const choice = (name: string, ...values: string[]) =>
  `{ name = "${name}", default = ${values[0]}, options = { ${values.map((data) => `{ data = ${data} }`).join(", ")} } }`;
const TEA_OPTIONS = [choice("size", '"1"', '"2"'), choice("hot", "true", "false"), choice("mode", "1", "2")];
const MODS = {
  "base/modinfo.lua": modInfo("Base"),
  "kites/modinfo.lua": modInfo("Kites", "1.0", options(choice("mode", "1", "3"))),
  "teas/modinfo.lua": modInfo(
    "Teas",
    "1.0",
    `mod_dependencies = { { Base = true } } ${options(...TEA_OPTIONS, choice("host", '""'))}`,
  ),
  [`teas/${FILE}`]: "\ncup:Fill()",
};
const start = (teas: Partial<LogMod> = {}, rest: LogStart = {}) =>
  logStart({
    mods: [{ folder: "kites", options: { mode: 3 } }, { folder: "base" }, { folder: "teas", ...teas }],
    ...rest,
  });

const found = (changes: Partial<Finding> = {}) =>
  ({
    ...{ kind: "lua-error", severity: "error", stage: "prefabs", mod: "teas", file: FILE, line: 2 },
    message: `${position(AT)} ${WORDS}`,
    scenario: { source: 'sim.spawn("teapot")\n', args: [] },
    ...changes,
  }) as Finding;

/** Each search takes all the time that it is given. */
async function searched(log: string, answer: (asked: AimedOptions) => Finding[], seconds = 60, files: object = MODS) {
  const explained = await read(log, { mods: [folderWith({ ...files })] });
  const asked: AimedOptions[] = [];
  let left = seconds;
  const search = (each: AimedOptions) => {
    asked.push(each);
    left -= each.seconds;
    return { findings: answer(each), gaps: [] };
  };
  await meetAgain(explained, { search, secondsLeft: () => left });
  const { explanation } = explained;
  return { asked, ...explanation, text: searchText(explanation, picocolors.createColors(false)) };
}
const rounds = (asked: AimedOptions[]) =>
  asked.map(({ mods, seconds }) => `${mods.map(({ name }) => name)} ${seconds}`);

describe("the search", () => {
  it("is aimed at the traceback's whole paths, prefabs, values and functions", async () => {
    const { asked } = await searched(start() + stamped("00:01:00", "Spawn request: wendy from Zed") + CRASH, () => []);
    expect(asked[0].aim).toEqual({
      places: [
        { path: `../mods/teas/${FILE}`, line: 2 },
        { path: "scripts/components/stewer.lua", line: 40 },
      ],
      words: ["teapot", "donecooking", "cup", "Pour", "wendy"],
      values: { pot: { prefab: "teapot" }, cup: null },
      message: `${position(AT)} ${WORDS}`,
      side: "server",
    });
  });

  it("is given the strings that the mod itself has, and no others", async () => {
    const locals = { blend: "Earl Grey", toast: "To Quill", password: "Assam", cups: "2", id: "123456789" };
    const log = start() + crashWithLocals(`${position(AT)} ${WORDS}`, [{ at: AT, locals }]);
    const { asked } = await searched(log, () => [], 60, { ...MODS, "teas/modmain.lua": 'A, B = "Earl Grey", "Assam"' });
    expect(asked[0].aim.values).toEqual({ blend: "Earl Grey", cups: 2 });
  });

  it("keeps a password out of its aim and its scenario, whether the log or the mod calls it one", async () => {
    const locals = { blend: "Earl Grey", word: "Darjeeling", password: "Assam" };
    const log = start() + crashWithLocals(`${position(AT)} ${WORDS}`, [{ at: AT, locals }]);
    const modmain = 'A, B = "Earl Grey", "Darjeeling"\nok = admin_password == "Darjeeling"\nC = "Assam"';
    const scenario = { source: 'say("Earl Grey", "Darjeeling", "Assam")', args: [] };
    const files = { ...MODS, "teas/modmain.lua": modmain };
    const { asked, crashes } = await searched(log, () => [found({ scenario })], 60, files);
    expect(asked[0].aim.values).toEqual({ blend: "Earl Grey" });
    expect(crashes[0].scenario?.source).toBe('say("Earl Grey", "<private>", "<private>")');
  });

  it.each([
    ["host", WORDS, undefined],
    ["client", WORDS, "client"],
    ["client", "attempt to index global 'ThePlayer' (a nil value)", "lobby"],
  ] as const)("keeps to the side of a %s log that says: %s", async (role, words, side) => {
    const log = start({}, { role }) + crashWithLocals(`${position(AT)} ${words}`, [{ at: AT }]);
    expect((await searched(log, () => [])).asked[0].aim.side).toBe(side);
  });

  it("has the mod at fault and what it depends on, then all the mods, within the time", async () => {
    const { asked, crashes } = await searched(start() + CRASH, () => []);
    expect(rounds(asked)).toEqual(["base,teas 45", "kites,base,teas 15"]);
    expect(crashes).toMatchObject([{ scenario: null, reproduction: { status: "not met" } }]);
  });

  it("has the log's options in the types of their choices, but none that may be personal", async () => {
    const chosen = { size: 2, hot: true, mode: 2, host: "Quill", gone: 1 };
    const { asked, text } = await searched(start({ options: chosen }) + CRASH, () => []);
    expect(asked.map(({ config }) => config)).toEqual([
      { size: "2", hot: true, "teas:mode": 2 },
      { size: "2", hot: true, "teas:mode": 2, "kites:mode": 3 },
    ]);
    expect(text).toContain("may be personal: host.");
    expect(text + JSON.stringify(asked.map(({ aim }) => aim))).not.toContain("Quill");
  });

  it.each([
    ["dedicated", { role: "dedicated", world: "cave", language: "de" }],
    ["host", { role: "host", world: "cave", language: "de" }],
    ["client", { role: "dedicated", world: undefined, language: "de" }],
  ] as const)("is in the world of a %s log", async (role, expected) => {
    const log = start({}, { role, language: "german" }) + stamped("00:00:09", "K: \tlocation\t V: \tcave") + CRASH;
    const [{ role: asRole, world, rules }] = (await searched(log, () => [])).asked;
    expect({ role: asRole, world, language: rules?.language }).toEqual(expected);
  });

  it("shares the time among the crashes, the last first", async () => {
    const log = start() + [5, 6, 7, 8].map((line) => CRASH.replace(/:2\b/g, `:${line}`)).join("");
    const { asked, crashes } = await searched(log, () => []);
    expect(asked.map(({ aim, seconds }) => `${aim.places[0].line} ${seconds}`)).toEqual(["8 20", "7 20", "6 20"]);
    expect(crashes[0].reproduction).toMatchObject({ status: "not tried", detail: expect.stringContaining("--time") });
  });

  it.each([
    [CRASH, { "kites/modinfo.lua": MODS["kites/modinfo.lua"] }, "teas is not at hand"],
    [stamped("00:02:00", "not enough memory"), MODS, "memory is not simulated"],
  ])("is not started where it cannot succeed: %#", async (crash, files, why) => {
    const { asked, text } = await searched(start() + crash, () => [], 60, files);
    expect(asked).toEqual([]);
    expect(text).toContain(why);
  });

  it("says what kept it from getting anywhere", async () => {
    const atLoad = found({ stage: "load", mod: "base", file: "modmain.lua", message: "no kettle" });
    expect((await searched(start() + CRASH, () => [atLoad])).text).toContain("base fails here as it loads: no kettle");
    const withOption = { ...atLoad, settings: { world: "forest", role: "dedicated", config: { size: "2" } } } as const;
    expect((await searched(start() + CRASH, () => [withOption])).text).not.toContain("no kettle");
    const refuse = () => {
      throw new InputError("The zip is damaged.");
    };
    expect((await searched(start() + CRASH, refuse)).text).toContain("The zip is damaged.");
  });
});

describe("a crash that is met again", () => {
  it("gets the scenario, the mods and only the flags that it needs", async () => {
    const args = ["--config", "size=2", "--config", "hot=true", "--config", "kites:mode=3", "--world", "cave"];
    const answer = () => [found({ line: 9 }), found({ scenario: { source: "sim.join()\n", args } })];
    const { asked, crashes, text } = await searched(start({ options: { size: 2, hot: true } }) + CRASH, answer);
    expect(asked).toHaveLength(1);
    expect(crashes).toMatchObject([
      {
        mod: "teas",
        suspects: [],
        scenario: { source: "sim.join()\n", args: ["--config", "size=2", "--world", "cave"] },
        reproduction: { status: "met", mods: ["base", "teas"] },
      },
    ]);
    expect(text).toMatch(
      /Scenario {2}sim\.join\(\)\n.*\n +dstsim run crash.lua --mod \S+base'? --mod \S+teas'? --builtin --c/,
    );
  });

  it("names each mod of a conflict", async () => {
    const conflict = { mods: ["kites", "teas"], globals: [], netVariables: [] };
    const { crashes } = await searched(start() + CRASH, ({ mods }) => (mods.length === 3 ? [found({ conflict })] : []));
    expect(crashes).toMatchObject([
      { mod: "teas", suspects: [{ mod: "kites" }], reproduction: { mods: ["kites", "base", "teas"] } },
    ]);
  });

  it("with no mod in its traceback makes the mod that it needs a certain suspect", async () => {
    const { crashes } = await searched(start() + IN_GAME, () => [
      found({ mod: "kites", message: `${position(STEW)} boom` }),
    ]);
    expect(crashes).toMatchObject([{ mod: null, suspects: [{ mod: "kites", confidence: "certain" }] }]);
    expect(crashes[0].advice[0]).toMatch(/^Update or turn off kites/);
  });

  it("keeps every mod if the search only suspects one", async () => {
    const answer = () => [found({ mod: "kites", message: `${position(STEW)} boom`, isSuspect: true })];
    expect((await searched(start() + IN_GAME, answer)).crashes).toMatchObject([
      { suspects: [], reproduction: { status: "met", mods: ["kites", "base", "teas"] } },
    ]);
  });

  it("clears a mod that was only far down the traceback", async () => {
    const calls = [...Array.from({ length: 6 }, () => ({ at: STEW })), { at: AT }];
    const log = start() + crashWithLocals(`${position(STEW)} boom`, calls);
    const answer = () => [found({ mod: "kites", message: `${position(STEW)} boom` })];
    expect((await searched(log, () => [])).crashes).toMatchObject([{ mod: "teas", confidence: "possible" }]);
    expect((await searched(log, answer)).crashes).toMatchObject([{ mod: null, suspects: [{ mod: "kites" }] }]);
  });

  it.each([
    ["not met", "another line", start() + CRASH, { line: 3 }],
    ["met", "another line of another version", start({ version: "0.9" }) + CRASH, { line: 3 }],
    ["not met", "other words in another version", start({ version: "0.9" }) + CRASH, { message: "boom" }],
    ["met", "a forced call", start() + CRASH, { severity: "warning" }],
    ["not met", "a warning from reading", start() + CRASH, { severity: "warning", kind: "nil-value", scenario: null }],
    ["not met", "an error without steps", start() + CRASH, { scenario: null }],
    [
      "not met",
      "the same words in another script",
      start() + IN_GAME,
      { message: `${position("scripts/a.lua:40")} boom` },
    ],
  ] as const)("is %s by %s", async (status, _, log, changes) => {
    expect((await searched(log, () => [found(changes)])).crashes[0].reproduction.status).toBe(status);
  });
});
