import { describe, expect, test } from "vitest";
import { openMod } from "../../src/files/index.ts";
import { input, lacks } from "../support/inputs.ts";
import { boot, lacksGame, modWith, onGame } from "../support/network.ts";

const panel = () =>
  modWith(
    "panel",
    {
      "modmain.lua": `
        local ImageButton, Text = require("widgets/imagebutton"), require("widgets/text")
        AddClassPostConstruct("widgets/controls", function(controls)
          controls.panel = controls.top_root:AddChild(ImageButton())
          local text = controls.panel:AddChild(Text(UIFONT, 20, "waiting"))
          controls.panel:SetOnClick(function() text:SetString("clicked") end)
          TheInput:AddKeyUpHandler(KEY_G, function() text:SetString(TheInput:IsKeyDown(KEY_CTRL) and "ctrl g" or "g") end)
        end)`,
    },
    "client_only_mod = true",
  );

describe.skipIf(lacksGame)("a client on the game's scripts", () => {
  test.each([true, false])("plays through its own controls, with prediction %s", (prediction) => {
    const sim = boot(onGame());
    sim.run(`client = sim.connect("wilson", { prediction = ${prediction}, delay = 3 }) player = client.player`);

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
  });

  test("a mod's widget takes clicks and keys, and chat is typed and reaches the server", () => {
    const results = boot({ ...onGame(), mods: [panel()] }).run(`
      local client = sim.connect("wilson")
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
      return before, clicked, client:texts(panel)[1], ChatHistory:GetLastDeletedChatMessage() or ChatHistory:GetChatMessageAtIndex(1).message == "héy"`);
    expect(results).toEqual(["waiting", "clicked", "ctrl g", true]);
  });
});
