import { describe, expect, test } from "vitest";
import { openMods } from "../../../src/files/index.ts";
import type { Sim } from "../../../src/sim/sim.ts";
import { fullRun, input, lacks } from "../../support/inputs.ts";
import { boot, games, modWith } from "../../support/network.ts";
import { BUILDS } from "../../support/sim.ts";

const panel = () =>
  modWith(
    "panel",
    {
      "modmain.lua": `
        local ImageButton, Text = require("widgets/imagebutton"), require("widgets/text")
        AddClassPostConstruct("widgets/controls", function(controls)
          assert(TheInput:GetLocalizedControl(0, CONTROL_TOGGLE_LOG) == "Control + L")
          controls.panel = controls.top_root:AddChild(ImageButton())
          local text = controls.panel:AddChild(Text(UIFONT, 20, "waiting"))
          controls.panel:SetOnClick(function() text:SetString("clicked") end)
          TheInput:AddKeyUpHandler(KEY_G, function() text:SetString(TheInput:IsKeyDown(KEY_CTRL) and "ctrl g" or "g") end)
        end)
        function GLOBAL.Guarded(fn)
          local ok, message = xpcall(fn, debug.traceback)
          if not ok then ModManager:RemoveBadMod(modname, message) end
        end`,
    },
    "client_only_mod = true",
  );

describe.skipIf(BUILDS.length === 0)("a client on the game's scripts", () => {
  function play(sim: Sim, prediction: boolean) {
    sim.run(`for _, other in ipairs(sim.clients()) do other:leave() end
      client = sim.connect("wilson", { prediction = ${prediction}, delay = 3 }) player = client.player`);

    const [walked, apart] = sim.run(`client:press(CONTROL_MOVE_UP, 1) sim.advance(1)
      local x, _, z = client:run("return ThePlayer.Transform:GetWorldPosition()")
      return player:GetPosition():Length(), math.sqrt(player:GetDistanceSqToPoint(x, 0, z))`);
    expect(walked).toBeCloseTo(6, 0);
    expect(apart).toBeLessThan(0.01);

    expect(
      sim.run(`local x, _, z = player.Transform:GetWorldPosition()
        local spear = sim.spawn("spear", x + 3, z)
        sim.advance(0.5)
        client:click(spear)
        sim.advance(2)
        return player.components.inventory:GetEquippedItem(EQUIPSLOTS.HANDS) == spear,
          client:run("return ThePlayer.replica.inventory:GetEquippedItem(EQUIPSLOTS.HANDS)") == spear`),
    ).toEqual([true, true]);

    expect(
      sim.run(`local x, _, z = player.Transform:GetWorldPosition()
        local spider = sim.spawn("spider", x + 2, z)
        sim.wait_until(function() return player.components.health:IsHurt() end)
        client:hold(CONTROL_ATTACK)
        sim.wait_until(function() return spider.components.health:IsDead() end, 10)
        client:release(CONTROL_ATTACK)
        sim.advance(1)
        local badge = client:run("return ThePlayer.HUD.controls.status.heart")
        client:hover(badge)
        local health = player.components.health.currenthealth
        return health < 150, client:texts(badge)[1] == tostring(health)`),
    ).toEqual([true, true]);
  }

  test.each(games)("on %s plays, uses a mod's widget, chats, and changes character", (_name, game) => {
    const sim = boot({ ...game, mods: [panel()] });
    for (const prediction of fullRun ? [false, true] : [true]) play(sim, prediction);
    const results = sim.run(`
      local panel = client:run("return ThePlayer.HUD.controls.panel")
      local before = client:texts(panel)[1]
      client:click(panel)
      local clicked = client:texts(panel)[1]
      client:key(KEY_LCTRL, KEY_G)
      client:hover(5, 5)
      client:press(CONTROL_TOGGLE_SAY)
      client:type("héé")
      client:key(KEY_BACKSPACE)
      client:type("y")
      client:key(KEY_ENTER)
      sim.advance(0.5)
      local shown = client:texts()
      return before, clicked, client:texts(panel)[1], table.contains(shown, "héy"), table.contains(shown, "Axe")`);
    expect(results).toEqual(["waiting", "clicked", "ctrl g", true, false]);

    expect(
      sim.run(`local function owned(skin)
          return client:run("return TheInventory:CheckOwnership(...)", skin), TheInventory:CheckClientOwnership(player.userid, skin)
        end
        local before = owned(PREFAB_SKINS.axe[1])
        client:own_skins("axe")
        client:hold_keys(KEY_LSHIFT)
        local held = client:run("return TheInput:IsKeyDown(KEY_SHIFT)")
        client:release_keys(KEY_LSHIFT)
        return held, client:run("return TheInput:IsKeyDown(KEY_SHIFT)"), before, owned(PREFAB_SKINS.spear[1]), owned(PREFAB_SKINS.axe[1])`),
    ).toEqual([true, false, false, false, true, true]);
    expect(sim.run(`return sim.calls("TheInventory:CheckClientOwnership")[1].args[1] == player.userid`)).toEqual([
      true,
    ]);

    expect(
      sim.run(`player.components.seamlessplayerswapper:_StartSwap("wendy")
        sim.advance(1)
        return client.player.prefab, player:IsValid(),
          client:run("return ThePlayer.prefab, ThePlayer.HUD == TheFrontEnd:GetActiveScreen(), #AllPlayers")`),
    ).toEqual(["wendy", false, "wendy", true, 1]);

    expect(() => sim.run(`client:run(function() Guarded(function() error("shown") end) end)`)).toThrow("shown");
  });
});

const PUBLIC_MODS = ["rezecib+Combined-Status", "rezecib+Geometric-Placement", "penguin0616+Insight"].map(
  (name) => `mods/${name}`,
);

describe.skipIf(!fullRun || BUILDS.length === 0 || lacks(...PUBLIC_MODS))("public mods on a client", () => {
  test.each(games)("Combined Status, Insight and Geometric Placement do their work on %s", (_name, game) => {
    // One of Insight's textures is not in its repository.
    const sim = boot({ ...game, mods: openMods(PUBLIC_MODS.map(input)), ignore: ["missing-asset"] });
    expect(
      sim.run(`client = sim.connect("wilson")
        local has = client.player.components
        has.health:DoDelta(-37) has.sanity:DoDelta(-55) has.hunger:Pause() has.hunger:SetPercent(0.6) has.temperature:SetTemp(21)
        sim.advance(1)
        local shown = {}
        for i, badge in ipairs({ "heart", "stomach", "brain", "temperature" }) do
          shown[i] = table.concat(client:texts(client:run("return ThePlayer.HUD.controls.status[...]", badge)))
        end
        return unpack(shown)`),
    ).toEqual(["113", "90", "145", "21°"]);

    const [tooltip] = sim.run(`local meat = sim.spawn("meat", 3, 0)
      sim.advance(0.5)
      client:hover(meat)
      sim.advance(1)
      return table.concat(client:texts())`);
    expect(tooltip).toContain("Hunger: +25 / Sanity: -10 / Health: +1");

    expect(
      sim.run(`client.player.components.builder:GiveAllRecipes()
        client:hover(4.3, 4.1)
        client:run(function()
          ThePlayer.replica.builder:BufferBuild("campfire")
          ThePlayer.components.playercontroller:StartBuildPlacementMode(AllRecipes.campfire)
        end)
        sim.advance(0.3)
        client:click()
        return sim.wait_until(function() return c_find("campfire", 20, client.player) end, 5).Transform:GetWorldPosition()`),
    ).toEqual([4.5, 0, 4]);
  });
});
