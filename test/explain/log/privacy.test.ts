import { describe, expect, it } from "vitest";
import { explained } from "../explained.ts";
import { crashWithLocals, logStart, position, stamped } from "../game-log.ts";

const AT = "../mods/teas/modmain.lua:4";
const START = logStart({ mods: [{ folder: "teas", version: "1.2.3.4" }] });
const failing = (text: string, locals = {}) => crashWithLocals(`${position(AT)} ${text}`, [{ at: AT, locals }]);
const output = async (log: string) => JSON.stringify(await explained(log));

describe("what is personal", () => {
  it.each([
    ["KU_Ab-12_xy"],
    ["OU_76561190000000001"],
    ["76561190000000001"],
    ["203.0.113.9"],
    ["203.0.113.9|10999"],
    ["2001:db8::8a2e:7334"],
    ["sam@example.org"],
    ["play.example.org"],
    ["https://example.org/hooks/abc"],
    ["pds-g^KU_Ab12cdxy^c2VjcmV0c2VjcmV0="],
    ["hunter2", "password=hunter2"],
    ["two words", 'cluster_password = "two words"'],
    ["hunter2", '{"token":"hunter2"}'],
    ["Sam Doe", "C:\\Users\\Sam Doe\\Documents\\a.txt"],
    ["samdoe", "/home/samdoe/.klei/a"],
    ["112233445", "Klei//DoNotStarveTogether/112233445/client_save"],
    ["A7ABCDEFGH12", "session/0123456789ABCDEF/A7ABCDEFGH12/0000000002"],
  ])("is known by its shape: %s", async (secret, text = secret) => {
    const shown = await output(START + failing(`no luck with ${text} today`, { prefab: text }));
    expect(shown).not.toContain(secret);
    expect(shown).toContain("no luck with");
  });

  it.each([
    ["Client authenticated: (KU_abcd1234) NAME"],
    ["[Join Announcement] NAME"],
    ["[Say] (KU_abcd1234) NAME: hello"],
    ["[Death Announcement] NAME was killed by Darkness."],
    ["Spawn request: wilson from [Host] NAME"],
    ["[(KU_abcd1234) NAME] ReceiveRemoteExecute(c_save())"],
    ["[1] (KU_abcd1234) NAME <wendy>"],
    ["Overriding mod teas's option admin_password with value NAME"],
  ])("is learnt from the line %s, before or after the crash", async (line) => {
    for (const name of ["Zed", "moon_rabbit", "小明 (x+)"]) {
      const told = stamped("00:09:00", line.replace("NAME", name));
      const crash = failing(`no seat for ${name}.`, { prefab: name, who: name });
      for (const log of [told + crash, crash + told]) {
        const { crashes } = await explained(START + log);
        expect(crashes[0].message).toBe(`${position(AT)} no seat for <private>.`);
        expect(JSON.stringify(crashes)).not.toContain(name);
      }
    }
  });

  it("is not a parameter called `name` in a method of a player", async () => {
    const locals = { self: { name: "Zed", userid: "KU_abcd1234" }, name: "warmth_buff" };
    expect(await output(failing("no warmth_buff for Zed", locals))).toContain("no warmth_buff for <private>");
  });

  it("is learnt from the locals of a pasted part", async () => {
    const locals = { self: { name: "Zed", userid: "KU_abcd1234" }, password: "4711", sender_name: "Quill" };
    expect(await output(failing("Zed, Quill and 4711 'password'", locals))).not.toMatch(/Zed|Quill|4711|abcd/);
  });

  it("may be in any string, so only the game's own words are shown of locals", async () => {
    const locals = { who: "Zed", text: "see you at nine", prefab: "spear", amount: "3" };
    const { crashes } = await explained(
      failing("attempt to perform arithmetic on local 'who' (a string value)", locals),
    );
    expect(crashes[0].locals.map(({ name, value }) => `${name} ${value}`)).toEqual([
      "who (not shown)",
      'prefab "spear"',
      "amount 3",
    ]);
  });

  it("is taken out of the paths of frames", async () => {
    const calls = [{ at: "C:/Users/samdoe/dst/helper.lua:3" }, { at: "/home/samdoe/dst/mods/teas/modmain.lua:4" }];
    const shown = await output(crashWithLocals(`${position(calls[0].at)} boom`, calls));
    expect(shown).not.toContain("samdoe");
    expect(JSON.parse(shown).crashes).toMatchObject([{ mod: "teas", file: "modmain.lua" }]);
  });

  it("leaves Lua's wording, the mod and its version alone, whatever the players are called", async () => {
    const joins = stamped("00:01:00", ...["index", "teas", "a", "nil"].map((name) => `[Join Announcement] ${name}`));
    const text = "attempt to index local 'cup' (a nil value)";
    expect(await explained(START + joins + failing(text))).toMatchObject({
      mods: [{ folder: "teas", version: "1.2.3.4" }],
      crashes: [{ message: `${position(AT)} ${text}`, mod: "teas" }],
    });
  });
});
