import { describe, expect, onTestFinished, test, vi } from "vitest";
import { animZip } from "../support/anim-file.ts";
import { fullRun } from "../support/inputs.ts";
import { BUILDS, gameOf, modinfo } from "../support/sim.ts";
import { expectCaught, gadget, info, main, option, type Twins } from "./twins.ts";

const CRASH = "«inst.nothing.here = 1¦»";
const ITEM = 'inst:AddComponent("inventoryitem")';
const WORN = `${ITEM} inst:AddComponent("equippable")`;
const only = (...parts: string[]) => ({ only: parts, world: "forest", role: "dedicated" }) as const;
const during = (text: string) => ({ kind: "lua-error", during: expect.stringContaining(text) });
const atlas = (image: string) =>
  `<Atlas><Texture filename="icons.tex"/><Elements><Element name="${image}" u1="0" u2="1" v1="0" v2="1"/></Elements></Atlas>`;
const character = (master: string) => ({
  ...main('PrefabFiles = { "wanderer" } AddModCharacter("wanderer", "NEUTRAL")'),
  "scripts/prefabs/wanderer.lua": `return require("prefabs/player_common")("wanderer", {}, {}, function() end, function(inst)
    ${master}
  end)`,
});

const FILES: Record<string, Twins> = {
  "a syntax error": {
    files: { ...main('require("helper")'), "scripts/helper.lua": "local a = 1\nreturn a «!=¦~=» 2" },
    finding: { kind: "syntax-error" },
    options: only("load"),
  },
  "a syntax error in a file that loads late": {
    files: { ...main('function Later() require("late") end'), "scripts/late.lua": "\nreturn «5 // 2¦2»" },
    finding: { kind: "syntax-error", stage: "files" },
    options: only("files"),
  },
  "a syntax error in an unused file": {
    files: { ...main(""), "scripts/old.lua": "\n«end¦»" },
    finding: { kind: "syntax-error", severity: "warning" },
    options: only("files"),
  },
  "an error in modinfo": {
    files: { "modinfo.lua": modinfo('description = «string.upper("a")¦"A"»') },
    finding: { kind: "modinfo" },
    options: only("load"),
  },
  "an API version from the future": {
    files: { "modinfo.lua": modinfo("api_version_dst = «11¦10»") },
    finding: { kind: "modinfo" },
    options: only("files"),
  },
  "a missing asset": {
    files: { ...main('\nAssets = { Asset("IMAGE", "images/«icon¦icons».tex") }'), "images/icons.tex": "" },
    finding: { kind: "missing-asset" },
    options: only("load"),
  },
  "a missing atlas entry": {
    files: {
      ...gadget(
        `${ITEM} inst.components.inventoryitem.imagename = "«gizmo¦gadget»" inst.components.inventoryitem.atlasname = "images/icons.xml"`,
      ),
      "images/icons.xml": atlas("gadget.tex"),
      "images/icons.tex": "",
    },
    finding: { kind: "missing-atlas-entry", severity: "warning" },
    options: only("prefabs"),
  },
  "letter case that works on Windows only": {
    files: { ...main('\nrequire("«Helper¦helper»")'), "scripts/helper.lua": "" },
    finding: { kind: "letter-case", severity: "warning" },
    options: only("load"),
  },
  "a misspelt global on a line that is not reached": {
    files: main("function Later()\nreturn GLOBAL.«TheWOrld¦TheWorld».state end"),
    finding: { kind: "unknown-global", severity: "warning" },
    options: only("load"),
  },
  "a standard function without GLOBAL": {
    files: { "modmain.lua": "function Later(text)\nreturn «¦GLOBAL.»tonumber(text) end" },
    finding: { kind: "unknown-global", severity: "warning" },
    options: only("load"),
  },
  "a missing animation": {
    files: {
      ...gadget("", { common: 'inst.AnimState:SetBank("gadget") inst.AnimState:PlayAnimation("«idel¦idle»")' }),
      "anim/gadget.zip": animZip([{ bank: "gadget", name: "idle", frames: 2 }]),
    },
    finding: { kind: "missing-animation", severity: "warning" },
    options: only("prefabs"),
  },
  "a missing name": {
    files: {
      ...gadget(""),
      "scripts/prefabs/gadget.lua": gadget("")["scripts/prefabs/gadget.lua"].replace(
        "function()",
        "function() «STRINGS.NAMES.GADGET = nil¦»",
      ),
    },
    finding: { kind: "missing-string", severity: "warning" },
    options: only("prefabs"),
  },
};

const ADDITIONS: Record<string, Twins> = {
  "an error in modmain": {
    files: main("\nlocal world = «TheWorld.state¦TheWorld»"),
    finding: { stage: "load" },
    options: only("load"),
  },
  "a constructor": { files: gadget(CRASH), finding: during("spawning gadget"), options: only("prefabs") },
  "a task after 25 s": {
    files: gadget(`inst:DoTaskInTime(25, function() ${CRASH} end)`),
    finding: during("leaving gadget alone"),
    options: only("prefabs"),
  },
  inspecting: {
    files: gadget(`inst.components.inspectable.getstatus = function() ${CRASH} end`),
    finding: during("LOOKAT"),
    options: only("prefabs"),
  },
  "picking up": {
    files: gadget(`${ITEM} inst.components.inventoryitem:SetOnPutInInventoryFn(function() ${CRASH} end)`),
    finding: during("carrying"),
    options: only("prefabs"),
  },
  unequipping: {
    files: gadget(
      `${ITEM} inst:AddComponent("equippable") inst.components.equippable:SetOnUnequip(function() ${CRASH} end)`,
    ),
    finding: { kind: "lua-error", during: expect.stringMatching(/unequipping|on a mannequin/) },
    options: only("prefabs"),
  },
  eating: {
    files: gadget(`${ITEM} inst:AddComponent("edible") inst.components.edible:SetOnEatenFn(function() ${CRASH} end)`),
    finding: { kind: "lua-error", during: expect.stringMatching(/eating|EAT|to eat/) },
    options: only("prefabs"),
  },
  deploying: {
    files: gadget(
      `${ITEM} inst:AddComponent("deployable") inst.components.deployable.ondeploy = function() ${CRASH} inst:Remove() end`,
    ),
    finding: { kind: "lua-error", during: expect.stringMatching(/deploying|DEPLOY/) },
    options: only("prefabs"),
  },
  working: {
    files: gadget(`inst:AddComponent("workable") inst.components.workable:SetWorkAction(ACTIONS.HAMMER)
      inst.components.workable:SetWorkLeft(4) inst.components.workable:SetOnFinishCallback(function() ${CRASH} inst:Remove() end)`),
    finding: during("working"),
    options: only("prefabs"),
  },
  "a weapon's hit": {
    files:
      gadget(`${ITEM} inst:AddComponent("equippable") inst:AddComponent("weapon") inst.components.weapon:SetDamage(10)
      inst.components.weapon:SetOnAttack(function() ${CRASH} end)`),
    finding: during("fighting with gadget"),
    options: only("prefabs"),
  },
  killing: {
    files: gadget(
      `inst:AddComponent("health") inst:AddComponent("combat") inst:ListenForEvent("death", function() ${CRASH} end)`,
    ),
    finding: during("killing"),
    options: only("prefabs"),
  },
  removing: {
    files: gadget(`inst.OnRemoveEntity = function() ${CRASH} end`),
    finding: { kind: "lua-error" },
    options: only("prefabs"),
  },
  "a placer, on the client": {
    files: {
      ...main('PrefabFiles = { "marker" }'),
      "scripts/prefabs/marker.lua": `return MakePlacer("marker_placer", "a", "a", "idle", nil, nil, nil, nil, nil, nil, function(inst)
        local x = ThePlayer.Transform ${CRASH} end)`,
    },
    finding: { kind: "lua-error", side: "client" },
    options: only("prefabs"),
  },
  "a character's revival": {
    files: character(`inst:ListenForEvent("ms_respawnedfromghost", function() ${CRASH} end)`),
    finding: during("wanderer is revived"),
    options: only("characters"),
  },
  "crafting a recipe": {
    files: gadget(`${ITEM} inst.OnBuilt = function() ${CRASH} end`, {
      modmain: 'AddRecipe2("gadget", { Ingredient("log", 1) }, TECH.NONE)',
    }),
    finding: during("crafting gadget"),
    options: only("recipes"),
  },
};

const HOOKS: Record<string, Twins> = {
  "a prefab": {
    files: main(`AddPrefabPostInit("tentacle", function(inst)\n${CRASH} end)`),
    finding: during("spawning tentacle"),
    options: only("hooks"),
  },
  "a component": {
    files: main(`AddComponentPostInit("workable", function(inst)\n${CRASH} end)`),
    finding: { stage: "hooks" },
    options: only("hooks"),
  },
  "a component's method, patched with no hook": {
    files: main(`local Workable = require("components/workable") local old = Workable.WorkedBy
      function Workable.WorkedBy(inst, ...) ${CRASH} return old(inst, ...) end`),
    finding: during("working"),
    options: only("hooks"),
  },
  "a stategraph": {
    files: main(`AddStategraphPostInit("tentacle", function(inst)\n${CRASH} end)`),
    finding: { kind: "lua-error" },
    options: only("hooks"),
  },
  "an added state": {
    files: main(`\nAddStategraphState("wilson", State({ name = "juggle", onenter = function(inst)\n${CRASH} end }))`),
    finding: { ...during("entering the state juggle"), severity: "warning" },
    options: only("hooks"),
  },
  "a brain": {
    files: main(`AddBrainPostInit("shadow_rookbrain", function(inst)\n${CRASH} end)`),
    finding: { stage: "hooks" },
    options: only("hooks"),
  },
};

const onPlayer = (code: string) =>
  main(`AddPlayerPostInit(function(inst) inst:DoTaskInTime(1, function()\n${code} end) end)`);

const SETTINGS: Record<string, Twins> = {
  "a cave": {
    files: onPlayer(`if TheWorld:HasTag("cave") then ${CRASH} end`),
    finding: { settings: { world: "cave" } },
    options: { only: ["join"] },
  },
  "a dedicated server": {
    files: onPlayer("local name = «ThePlayer.name¦ThePlayer and ThePlayer.name»"),
    finding: { side: "server", settings: { role: "dedicated" }, hint: expect.stringContaining("dedicated server") },
    options: { only: ["join"] },
  },
  "a host": {
    files: onPlayer(`if TheWorld.ismastersim and inst == ThePlayer then ${CRASH} end`),
    finding: { settings: { role: "host" } },
    options: { only: ["join"] },
  },
  "another player, as a host sees them": {
    files: onPlayer(`if ThePlayer and inst ~= ThePlayer then ${CRASH} end`),
    finding: during("a second wilson joins"),
    options: { role: "host", only: ["characters"] },
  },
  "an option that a prefab reads when it is used": {
    files: {
      ...gadget(
        `${ITEM} inst:AddComponent("edible") inst.components.edible:SetOnEatenFn(function() return 1 + «TUNING.RATE¦(tonumber(TUNING.RATE) or 0)» end)`,
        {
          modmain: 'TUNING.RATE = GetModConfigData("rate")',
        },
      ),
      ...info(`configuration_options = { ${option("rate", 1, "off")} }`),
    },
    finding: { stage: "prefabs", settings: { config: { rate: "off" } } },
    options: { role: "host", runs: 50 },
  },
  night: {
    files: onPlayer(`inst:WatchWorldState("isnight", function() ${CRASH} end)`),
    finding: during("night falls"),
    options: only("world"),
  },
  "one value of an option": {
    files: {
      ...main('\nlocal rate = 2 * («GetModConfigData("rate")¦tonumber(GetModConfigData("rate")) or 0»)'),
      ...info(`configuration_options = { ${option("rate", 1, 2, "off")} }`),
    },
    finding: { settings: { config: { rate: "off" } }, reproduce: expect.stringContaining("--config rate=off") },
    options: { role: "host" },
  },
  "an RPC with a missing argument": {
    files: main(
      'AddModRPCHandler("subject", "give", function(player, count)\n«¦if type(count) ~= "number" then return end» player.count = count + 1 end)',
    ),
    finding: { kind: "rpc-error" },
    options: only("rpc"),
  },
  "an RPC with a wrong type": {
    files: main(
      'AddModRPCHandler("subject", "say", function(player, text)\nif «text¦type(text) == "string"» then text:upper() end end)',
    ),
    finding: { kind: "rpc-error" },
    options: only("rpc"),
  },
};

const CLIENTS_AND_RELOAD: Record<string, Twins> = {
  "a server's component on a client": {
    files: gadget("", {
      common:
        "inst:DoTaskInTime(0, function() «¦if not TheWorld.ismastersim then return end» inst.components.inspectable:RecordViews() end)",
    }),
    finding: { kind: "lua-error", side: "client", hint: expect.stringContaining("A client has no inspectable") },
    options: only("prefabs"),
  },
  "a net variable on one side": {
    files: gadget('inst.lit = «net_bool(inst.GUID, "gadget.lit")¦false»'),
    finding: { kind: "netvar-mismatch" },
    options: only("prefabs"),
  },
  "a net variable declared twice": {
    files: gadget("", {
      common: 'inst.a = net_bool(inst.GUID, "gadget.a")\ninst.b = net_bool(inst.GUID, "gadget.«a¦b»")',
    }),
    finding: { kind: "netvar-duplicate" },
    options: only("prefabs"),
  },
  "a net variable out of range": {
    files: gadget("inst.level:set(«8¦7»)", { common: 'inst.level = net_tinybyte(inst.GUID, "gadget.level")' }),
    finding: { kind: "netvar-range" },
    options: only("prefabs"),
  },
  "too many tags": {
    files: gadget('for i = 1, «70¦40» do inst:AddTag("tag" .. i) end'),
    finding: { kind: "too-many-tags" },
    options: only("prefabs"),
  },
  "infinity in a save": {
    files: gadget("inst.OnSave = function(_, data) data.left = «math.huge¦-1» end"),
    finding: { kind: "unsavable-value", stage: "reload" },
    options: only("reload"),
  },
  "OnLoad with nothing saved": {
    files: gadget("inst.OnLoad = function(_, data) inst.uses = «¦data and »data.uses end"),
    finding: { kind: "lua-error" },
    options: only("prefabs", "reload"),
  },
  "a player's saved state": {
    files: main(`AddPlayerPostInit(function(inst) local save, load = inst.OnSave, inst.OnLoad
      inst.OnSave = function(_, data) data.coins = { 1 } return save and save(inst, data) end
      inst.OnLoad = function(_, data, ...) inst.coins = data.«coin¦coins»[1] return load and load(inst, data, ...) end end)`),
    finding: { kind: "lua-error", stage: "reload" },
    options: only("reload"),
  },
};

const equipped = (body: string, rest = "", modmain = "") =>
  gadget(
    `${ITEM} inst:AddComponent("equippable") ${rest}
    inst.components.equippable:SetOnEquip(function(_, owner)\n${body}\nend)`,
    { modmain },
  );

const BEHIND_CONDITIONS: Record<string, Twins> = {
  "a season": {
    files: equipped(`if TheWorld.state.issummer then\n${CRASH}\nend`),
    finding: during("equipping gadget"),
    options: { ...only("prefabs"), runs: 60 },
  },
  "a rare chance": {
    files: equipped(`if math.random() < 0.002 then\n${CRASH}\nend`),
    finding: { scenario: { source: expect.stringContaining('sim.rig_rolls("low")') } },
    options: { ...only("prefabs"), runs: 60 },
  },
  "a field that other play sets": {
    files: equipped(
      `if inst.is_cursed then\n${CRASH}\nend`,
      `inst:AddComponent("hauntable") inst.components.hauntable:SetOnHauntFn(function()\ninst.is_cursed = true\nend)`,
    ),
    finding: during("equipping gadget"),
    options: { ...only("prefabs"), runs: 60 },
  },
  "a line that is pursued, behind a field and a season at once": {
    files: equipped(
      `if inst.is_cursed and TheWorld.state.issummer then\n${CRASH}\nend`,
      `inst:AddComponent("hauntable") inst.components.hauntable:SetOnHauntFn(function()\ninst.is_cursed = true\nend)`,
    ),
    finding: during("equipping gadget"),
    options: {
      ...only("prefabs"),
      runs: 60,
      aim: { places: [{ path: "../mods/subject/scripts/prefabs/gadget.lua", line: 14 }], words: [], message: "" },
    },
  },
  "a key of a table that an RPC looks its argument up in": {
    files: main(`local DEEDS = { rest = function() end, boast = function(inst)\n${CRASH}\nend }
      AddModRPCHandler("deeds", "perform", function(player, name) if DEEDS[name or 1] then DEEDS[name](player) end end)`),
    finding: { kind: "rpc-error", scenario: { source: expect.stringContaining('"boast"') } },
    options: only("rpc"),
  },
};

const RUNAWAYS: Record<string, Twins> = {
  "an endless loop": {
    files: gadget("local n = 1 while n ~= 0 do n = «n + 1¦n - 1» end"),
    finding: { kind: "endless-loop" },
    options: only("prefabs"),
  },
  "runaway memory": {
    files: gadget('local text = "x" for _ = 1, «64¦4» do text = text .. text end'),
    finding: { kind: "runaway-memory" },
    options: only("prefabs"),
  },
};

const ON_THE_GAME: Record<string, Twins> = {
  "a widget": {
    files: main(`AddClassPostConstruct("widgets/statusdisplays", function(inst)\n${CRASH} end)`),
    finding: { kind: "lua-error", side: "client" },
    options: { ...only("join"), runs: 2 },
  },
  "an effect of the game's that fails on the parent that the mod gave it": {
    files: main(`AddPlayerPostInit(function(inst) inst:DoTaskInTime(1, function()
      SpawnPrefab("«miasma_cloud_fx¦sparks»").entity:SetParent(inst.entity) end) end)`),
    finding: { isSuspect: true, message: expect.stringContaining("miasma_cloud_fx.lua") },
    options: { only: ["join"], role: "host", runs: 2 },
  },
  "an item in a chest": {
    files: gadget(`${ITEM} inst.components.inventoryitem:SetOnPutInInventoryFn(function(_, owner)
      «¦if owner.components.talker then »owner.components.talker:Say("Mine")«¦ end» end)`),
    finding: during("STORE"),
    options: only("prefabs"),
  },
  "a tool on a mannequin": {
    files: gadget(`${WORN} inst.components.equippable:SetOnEquip(function(_, owner)
      «¦if owner.components.sanity then »owner.components.sanity:DoDelta(1)«¦ end» end)`),
    finding: during("on a mannequin"),
    options: only("prefabs"),
  },
  "food that a creature eats": {
    files: gadget(`${ITEM} inst:AddComponent("edible") inst.components.edible.foodtype = FOODTYPE.MEAT
      inst.components.edible:SetOnEatenFn(function(_, eater)
      «¦if eater.components.sanity then »eater.components.sanity:DoDelta(1)«¦ end» end)`),
    finding: during("for a creature to eat"),
    options: only("prefabs"),
  },
  "a structure that is blown up": {
    files: gadget(`inst:AddComponent("workable") inst.components.workable:SetWorkAction(ACTIONS.HAMMER)
      inst.components.workable:SetWorkLeft(2) inst.components.workable:SetOnFinishCallback(function(_, worker)
      «¦if worker.components.talker then »worker.components.talker:Say("Done")«¦ end» inst:Remove() end)`),
    finding: during("gunpowder"),
    options: only("prefabs"),
  },
  "a weapon on a wall": {
    files: gadget(`${WORN} inst:AddComponent("weapon") inst.components.weapon:SetOnAttack(function(_, _, target)
      «¦if target.sg then »target.sg:HasStateTag("busy")«¦ end» end)`),
    finding: during("striking a wall"),
    options: only("prefabs"),
  },
  "a bite in the dark, which has no attacker": {
    files: main(`AddComponentPostInit("grue", function(self) self.inst:ListenForEvent("attacked", function(_, data)
      self.foe = «¦data.attacker and »data.attacker.prefab end) end)`),
    finding: during("in the dark"),
    options: { ...only("characters"), runs: 60 },
  },
  "an action that a mod's brain gives no target": {
    files:
      main(`AddBrainPostInit("pigbrain", function(brain) table.insert(brain.bt.root.children, 1, DoAction(brain.inst,
      function(inst) return «BufferedAction(inst, nil, ACTIONS.DIG)¦nil» end)) end)`),
    finding: { isSuspect: true, message: expect.stringContaining("actions.lua") },
    options: only("hooks"),
  },
  "a state of the game's that a mod enters without its data": {
    files: main(`AddPlayerPostInit(function(inst) inst:DoTaskInTime(1, function()
      if inst.sg then inst.sg:GoToState("«pocketwatch_warpback¦idle»", {}) end end) end)`),
    finding: { isSuspect: true, message: expect.stringContaining("SGwilson.lua") },
    options: { only: ["join"], role: "host", runs: 2 },
  },
  "a key": {
    files: main(`TheInput:AddKeyDownHandler(KEY_G, function() local inst = ThePlayer\n${CRASH} end)`),
    finding: during("pressing KEY_G"),
    options: only("client"),
  },
  "a key that is held with a foe under the mouse": {
    files: main(`TheInput:AddKeyUpHandler(KEY_G, function() local inst = TheInput:GetWorldEntityUnderMouse()
      if inst then ${CRASH} end end)`),
    finding: during("holding KEY_G"),
    options: only("client"),
  },
  "a click with a key of the mod's own down": {
    files:
      main(`AddComponentPostInit("playercontroller", function(self) local update, click = self.OnUpdate, self.OnLeftClick
      function self:OnUpdate(...) self.armed = TheInput:IsKeyDown(99) return update(self, ...) end
      function self:OnLeftClick(...) local inst = self.inst if self.armed then ${CRASH} end return click(self, ...) end end)`),
    finding: during("clicking with KEY_C"),
    options: { ...only("client"), runs: 60 },
  },
  "a skin that the player owns": {
    files:
      main(`AddClassPostConstruct("widgets/redux/craftingmenu_pinslot", function(inst) local focus = inst.OnGainFocus
      function inst:OnGainFocus() focus(self) local skins = PREFAB_SKINS[self.recipe_name]
        if skins and TheInventory:CheckOwnership(skins[1]) then ${CRASH} end end end)`),
    finding: { scenario: { source: expect.stringContaining("own_skins") } },
    options: { ...only("client"), runs: 60 },
  },
  "the use of a thing in a table of the mod's": {
    files: main(`local BUFFS = { jellybean = 1, sweettea = 2, shroomcake = 3, frogfishbowl = 4 }
      AddPlayerPostInit(function(inst)
        inst:ListenForEvent("oneat", function(_, data)
        if BUFFS[data.food.prefab] then ${CRASH} end end) end)`),
    finding: during("EAT"),
    options: { ...only("hooks"), runs: 60 },
  },
  "a change of character": {
    files: main(`local seen AddClassPostConstruct("widgets/controls", function(inst)
      if seen and inst.owner.prefab ~= "wonkey" then ${CRASH} end seen = true end)`),
    finding: { side: "client", during: "wilson comes back from choosing a character" },
    options: { ...only("characters"), depth: "quick", runs: 120 },
  },
  "the monkeys' curse": {
    files: main(
      `AddPlayerPostInit(function(inst) inst:ListenForEvent("ms_playerseamlessswaped", function()\n${CRASH} end) end)`,
    ),
    finding: during("is turned into a monkey"),
    options: { ...only("characters"), runs: 120 },
  },
  "server creation, in a Workshop folder": {
    files: { "modservercreationmain.lua": 'if modname:find("workshop-") then\nprint(GLOBAL.«NOTHING¦TheNet») end' },
    finding: { kind: "lua-error", settings: { workshop: true } },
    options: { only: ["client"], runs: 60 },
  },
  "a button": {
    files: main(`AddClassPostConstruct("widgets/controls", function(inst)
      inst:AddChild(require("widgets/imagebutton")()):SetOnClick(function() ${CRASH} end) end)`),
    finding: during("clicking the button"),
    options: only("client"),
  },
};

const GROUPS = { FILES, ADDITIONS, HOOKS, SETTINGS, CLIENTS_AND_RELOAD, BEHIND_CONDITIONS };

test.each(Object.entries(RUNAWAYS))("%s is stopped at its line, and its twin is clean", async (_, twins) => {
  vi.stubEnv("DSTSIM_STEP_SECONDS", "1.5");
  onTestFinished(() => void vi.unstubAllEnvs());
  await expectCaught(twins);
});

describe.each(Object.entries(GROUPS))("%s: caught at its line, with a clean twin", (_, group) => {
  test.each(Object.entries(group))("%s", (_, twins) => expectCaught(twins));
});

describe.skipIf(BUILDS.length === 0)("on the game's scripts", () => {
  const cases = Object.entries(
    fullRun ? Object.assign({}, ...Object.values(GROUPS), ON_THE_GAME) : { "a widget": ON_THE_GAME["a widget"] },
  );
  test.each(cases)("%s", (_, twins) => expectCaught(twins as Twins, { game: gameOf(BUILDS[0]) }));
});
