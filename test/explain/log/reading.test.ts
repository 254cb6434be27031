import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { forEachLine, LOG_LIMITS } from "../../../src/explain/log/lines.ts";
import { explained, placesIn } from "../explained.ts";
import { type Call, crashWithLocals, logStart, plainTraceback, position, stamped } from "../game-log.ts";
import { PASTINGS, SAVINGS } from "./pastings.ts";

const LAMP = "../mods/workshop-4242/scripts/prefabs/storm_lamp.lua";
const MESSAGE = `${position(`${LAMP}:31`)} attempt to index local 'fuel_item' (a nil value)`;
const PLACE = "workshop-4242 scripts/prefabs/storm_lamp.lua:31";
const CALLS: Call[] = [
  { at: `${LAMP}:31`, name: "onfuel", locals: { inst: "104480 - storm_lamp (valid:true)", fuel_item: "nil" } },
  { at: "scripts/components/fueled.lua:20", name: "TakeFuelItem", locals: { self: { maxfuel: "100" } } },
  { at: "scripts/update.lua:9" },
];
const MODS = [
  { folder: "workshop-4242", title: "Storm Lamp (提灯)", version: "2.1.0.7" },
  { folder: "my tweaks", version: "0.3 beta" },
];
const START = logStart({ mods: MODS });
const CRASH = crashWithLocals(MESSAGE, CALLS);
const PLAIN = stamped("00:06:00", plainTraceback(MESSAGE, CALLS));

describe("a log", () => {
  it("gives the build, the side, the mods and the crash once", async () => {
    expect(await explained(START + CRASH)).toMatchObject({
      build: "700001",
      side: "server",
      mods: [
        { folder: "workshop-4242", name: "Storm Lamp (提灯)", version: "2.1.0.7" },
        { folder: "my tweaks", name: "my tweaks", version: "0.3 beta" },
      ],
      crashes: [
        {
          message: MESSAGE,
          mod: "workshop-4242",
          file: "scripts/prefabs/storm_lamp.lua",
          line: 31,
          confidence: "certain",
          times: 1,
          locals: [
            { name: "fuel_item", value: "nil" },
            { name: "inst", value: "storm_lamp" },
          ],
        },
      ],
    });
  });

  it.each(["host", "client"] as const)("of a %s is a client's", async (role) => {
    expect(await explained(logStart({ role }) + CRASH)).toMatchObject({ side: "client", crashes: [{ role }] });
  });

  it.each(Object.entries(SAVINGS))("reads the same %s", async (_, save) => {
    for (const crash of [CRASH, PLAIN]) {
      const explanation = await explained(save(START + crash), { pieceBytes: 97 });
      expect(placesIn(explanation)).toEqual([PLACE]);
      expect(explanation.crashes[0].message.replaceAll("\\", "/")).toBe(MESSAGE);
      expect(explanation.crashes[0].traceback).toHaveLength(3);
      expect(explanation.build).toBe("700001");
      expect(explanation.mods.map(({ name }) => name)).toEqual(["Storm Lamp (提灯)", "my tweaks"]);
    }
  });

  it("may be in GBK", async () => {
    const [before, after] = (START + CRASH).split(/提灯(.*)/s);
    const bytes = Buffer.concat([Buffer.from(before), Buffer.from("cce1b5c6", "hex"), Buffer.from(after)]);
    expect((await explained(bytes)).mods[0].name).toBe("Storm Lamp (提灯)");
  });

  it("lists different crashes in order, and counts one that comes again", async () => {
    const at = "../mods/my tweaks/modmain.lua:7";
    const other = crashWithLocals(`${position(at)} boom`, [{ at }], "00:05:30");
    const explanation = await explained(START + CRASH + other + PLAIN);
    expect(placesIn(explanation)).toEqual([PLACE, "my tweaks modmain.lua:7"]);
    expect(explanation.crashes.map(({ times }) => times)).toEqual([2, 1]);
  });

  it("tells apart two files that are cut to the same path", async () => {
    const twin = crashWithLocals(MESSAGE, [{ at: `${LAMP.replace("lamp", "lantern")}:31` }]);
    expect(placesIn(await explained(START + CRASH + twin))).toEqual([PLACE, PLACE.replace("lamp", "lantern")]);
  });

  it("gives the version that a mod had when it crashed", async () => {
    const updated = logStart({ mods: [{ ...MODS[0], version: "3" }] });
    expect(await explained(START + updated + CRASH)).toMatchObject({ crashes: [{ version: "3" }] });
  });

  it.each([
    ["a trace that a mod prints", "stack traceback:\n\t../mods/workshop-4242/modmain.lua:4 in () ? (Lua) <1-9>"],
    ["an error that a mod caught", `caught: ${MESSAGE}`],
    ["a mistyped console command", `[string "c_spawn(a/b)"]:1: variable 'a' is not declared`],
    ["chat", `[Say] (KU_abcd1234) Sam: ${MESSAGE} LUA ERROR stack traceback: Error loading mod: x!`],
    ["a harmless complaint", "MOD ERROR: unknown mod: Game mode '' not found in GAME_MODES"],
    ["a stale reference", "Stale Component Reference: GUID 100100, ../mods/workshop-4242/modmain.lua:4"],
  ])("has no crash in %s", async (_, text) => {
    expect((await explained(START + stamped("00:01:00", text, "Sim paused"))).crashes).toEqual([]);
  });
});

describe("a pasted part", () => {
  it.each(Object.entries(PASTINGS))("reads the same %s", async (_, paste) => {
    for (const crash of [CRASH, PLAIN]) {
      const explanation = await explained(paste(crash));
      expect(placesIn(explanation)).toEqual([PLACE]);
      expect(explanation.crashes[0].message).toBe(MESSAGE);
    }
  });

  it.each(["on one line", "wrapped at 80 columns"])(
    "has a missing module's message without its paths %s",
    async (how) => {
      const at = "../mods/teas/scripts/brains/tea_lady_brain_two.lua:25";
      const message = `${position(at)} module 'brains/kettle' not found:`;
      const crash = crashWithLocals(`${message}\n\tno field package.preload['brains/kettle']`, [{ at }]);
      expect((await explained(PASTINGS[how](crash.replace(/^\[[\d:]+\]: /, "")))).crashes[0].message).toBe(message);
    },
  );

  it("may be the message alone", async () => {
    const { crashes } = await explained(`got this: ${MESSAGE}`);
    expect(crashes).toMatchObject([{ message: MESSAGE, mod: "workshop-4242", line: 31 }]);
    expect(crashes[0].file).toMatch(/^scripts\/prefabs\/\w*\.\.\.$/);
  });

  it("may have Markdown's escapes in names with several underscores", async () => {
    const at = "../mods/teas/a_tea_pot.lua:3";
    const message = `${position(at)} variable '_is_warm' is not declared`;
    const { crashes } = await explained(SAVINGS["with Markdown's escapes"](crashWithLocals(message, [{ at }])));
    expect(crashes).toMatchObject([{ message, file: "a_tea_pot.lua" }]);
  });

  it("may have a frame wrapped before its function", async () => {
    expect(placesIn(await explained(CRASH.replaceAll(":31 in ", ":31 in\n")))).toEqual([PLACE]);
  });

  it("does not take the last line of a local for a message", async () => {
    const traceback = `LUA ERROR stack traceback:\n${LAMP}:31 in () ? (Lua) <1-40>`;
    const { crashes } = await explained(`${MESSAGE}\n${traceback}\n   note = dear\nZed\n${traceback}`);
    expect(crashes).toMatchObject([{ message: MESSAGE }]);
  });

  it("may begin below the message", async () => {
    expect(placesIn(await explained(PLAIN.split("\n").slice(2).join("\n")))).toEqual([PLACE]);
    expect((await explained(CRASH.split("\n").slice(2).join("\n"))).crashes).toMatchObject([{ message: MESSAGE }]);
  });

  it.each([
    [
      "Lua's own form",
      `${LAMP}:31: boom\nstack traceback:\n\t[C]: in function 'error'\n\t${LAMP}:31: in function <x:2>`,
    ],
    ["a path cut at its start", "...shop-4242/scripts/prefabs/storm_lamp.lua:31: boom"],
    ["Steam's own folder", "stack: /srv/content/322330/4242/scripts/prefabs/storm_lamp.lua:31: boom"],
    [
      "a path that goes up and down",
      `LUA ERROR stack traceback:\nscripts/../${LAMP.replace("4242/", "4242//")}(31,1)`.replace(
        "scripts/../../",
        "scripts/../",
      ),
    ],
    ["a coroutine", `COROUTINE 7 SCRIPT CRASH:\n${MESSAGE}\nstack traceback:\n\t${LAMP}(31,1) in function 'f'`],
  ])("may have %s", async (_, text) => {
    expect(placesIn(await explained(`Loading mod: workshop-4242 Version:1\n${text}`))).toEqual([PLACE]);
  });
});

describe("input that is no log", () => {
  it.each([
    ["89504e470d0a1a0a", /is a picture/],
    ["526172211a0700", /is an archive/],
    ["7f454c460201010300010203", /is not text/],
  ])("is refused by what it is: %s", async (hex, cause) => {
    await expect(explained(Buffer.from(hex, "hex"))).rejects.toThrow(cause);
  });

  it("is said to be none", async () => {
    expect((await explained("Dear diary")).notes).toEqual(["Nothing in this text looks like a log of the game."]);
    expect((await explained("")).notes).toEqual(["The log is empty."]);
  });

  it("is refused above the limit on size", async () => {
    const megabyte = Buffer.alloc(1 << 20, "a");
    await expect(forEachLine("big", [megabyte, megabyte], () => {}, 1 << 20)).rejects.toThrow("over the limit of 1 MB");
  });

  it("is passed over where a line is too long", async () => {
    expect(placesIn(await explained(`${"x".repeat(LOG_LIMITS.lineLength * 5)}\n${CRASH}`))).toEqual([PLACE]);
  });

  it("is cut short at the limit on crashes", async () => {
    const crashAt = (line: number) =>
      crashWithLocals(`${position(`${LAMP}:${line}`)} boom`, [{ at: `${LAMP}:${line}` }]);
    const { crashes, notes } = await explained(Array.from({ length: 120 }, (_, at) => crashAt(at + 1)).join(""));
    expect([crashes.length, notes]).toEqual([100, ["Only the first 100 different crashes are listed."]]);
  });

  it("does not hide a whole crash that follows it, however it is damaged", async () => {
    const source = START + PLAIN.replaceAll("31", "77") + CRASH.replaceAll("31", "78");
    const cut = fc.tuple(fc.nat(source.length), fc.nat(300), fc.string({ unit: "grapheme", maxLength: 5 }));
    const damaged = fc
      .array(cut, { maxLength: 8 })
      .map((cuts) =>
        cuts.reduce((text, [at, length, junk]) => text.slice(0, at) + junk + text.slice(at + length), source),
      );
    const property = fc.asyncProperty(damaged, async (text) => {
      expect(placesIn(await explained(`${"-".repeat(600)}\n${text}\n${CRASH}`))).toContain(PLACE);
    });
    await fc.assert(property, { seed: 1, numRuns: 80 });
  });
});
