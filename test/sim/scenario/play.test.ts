// The calls that the scenarios of `check` are written in.
import { describe, expect, it } from "vitest";
import { Checkpoint } from "../../../src/sim/checkpoints/checkpoint.ts";
import type { SimOptions } from "../../../src/sim/context.ts";
import { Sim } from "../../../src/sim/sim.ts";
import { BUILDS, eachAtHand, gameOf, LIBRARIES } from "../../support/sim.ts";

/** Gives what a scenario prints. Each starts from the same world, in which `player` has joined. */
function worldWithPlayer(options: SimOptions) {
  const lines: string[] = [];
  let world: { sim: Sim; start: Checkpoint } | undefined;
  return (scenario: string) => {
    if (world === undefined) {
      const sim = new Sim({ ...options, onPrint: (line) => lines.push(line) }).boot();
      sim.run('sim.join("wilson") sim.advance(0.5)');
      world = { sim, start: new Checkpoint(sim) };
    }
    world.start.restore();
    lines.length = 0;
    world.sim.run(`local player = AllPlayers[1] ${scenario}`);
    return lines.join("\n").replaceAll("\t", " ");
  };
}

eachAtHand(describe)(LIBRARIES)("things and hands on $library", ({ game }) => {
  const prints = worldWithPlayer({ game });

  it("finds the newest entity of a prefab, and removes one from its owner", () => {
    const scenario = `local old, new = sim.spawn("log"), sim.spawn("log")
      print(sim.find("log") == new, sim.find("nothing"), sim.carry(player, new))
      sim.remove(new)
      print(sim.find("log") == old, player.components.inventory:NumItems())`;
    expect(prints(scenario)).toBe("true nil true\ntrue 0");
  });

  it("holds and equips only what can be", () => {
    const scenario = `local log, axe, inventory = sim.spawn("log"), sim.spawn("axe"), player.components.inventory
      print(sim.equip(player, log), sim.equip(player, axe), sim.carry(player, sim.spawn("evergreen", 4, 4)))
      print(sim.hold(player, log), inventory:GetActiveItem() == log, inventory:GetEquippedItem(EQUIPSLOTS.HANDS) == axe)
      sim.hold(player)
      print(inventory:GetActiveItem(), inventory:Has("log", 1))`;
    expect(prints(scenario)).toBe("false true false\ntrue true true\nnil true 1");
  });

  it("loads a copy of one entity from its save", () => {
    const scenario = `local axe = sim.spawn("axe", 3, 0) axe.components.finiteuses:SetUses(7)
      local copy = sim.resave(axe)
      print(axe:IsValid(), copy.components.finiteuses:GetUses(), (copy.Transform:GetWorldPosition()))`;
    expect(prints(scenario)).toBe("false 7 3");
  });

  it("runs the tasks that are due soon enough, in order and with no time passing", () => {
    const scenario = `local log, start = sim.spawn("log"), GetTime()
      for _, seconds in ipairs({ 50, 500, 20 }) do log:DoTaskInTime(seconds, function() print(seconds) end) end
      sim.run_tasks(log, 100) sim.run_tasks(log, 100)
      print(GetTime() - start)`;
    expect(prints(scenario)).toBe("20\n50\n0");
  });

  it("kills a player and revives them", () => {
    const scenario = `sim.kill(player) print(player:HasTag("playerghost"), sim.carry(player, sim.spawn("log")))
      sim.revive(player) print(player:HasTag("playerghost"), player.components.health:IsDead())`;
    expect(prints(scenario)).toBe("true false\nfalse false");
  });
});

eachAtHand(describe)(BUILDS.slice(0, 1))("a host's play on build %s", (build) => {
  const prints = worldWithPlayer({ game: gameOf(build), role: "host" });

  it("does an action only when the game offers it", () => {
    const scenario = `local tree = sim.spawn("evergreen_tall", 2, 0)
      print(sim.use(player, "CHOP", tree))
      sim.equip(player, sim.spawn("axe"))
      local offer, before = sim.offers(player, tree)[1], tree.components.workable.workleft
      print(offer.action.id, offer.button, sim.use(player, "CHOP", tree), before - tree.components.workable.workleft)`;
    expect(prints(scenario)).toBe("false not offered\nCHOP left true 1");
  });

  it("builds, rides, sails and learns", () => {
    const scenario = `print(sim.build(player, "researchlab").prefab)
      sim.learn_skills(player)
      local skills = player.components.skilltreeupdater
      print(skills:IsActivated("wilson_torch_3"), skills:IsActivated("wilson_allegiance_lunar"))
      local boat = sim.sail(player)
      print(player:GetCurrentPlatform() == boat)
      sim.place(player, 0, 0)
      print(sim.mount(player, sim.spawn("beefalo", 2, 0)))`;
    expect(prints(scenario).replace("false\n", "nil\n")).toBe("researchlab\ntrue nil\ntrue\ntrue");
  });

  it("keeps a recipe's placer under the mouse until a click puts the structure down", () => {
    const scenario = `local host = sim.host()
      sim.show_recipe(host, "campfire") host:hover(2, -2) sim.advance(0.5)
      print(player.components.playercontroller.placer.prefab)
      host:click() sim.advance(2) print(sim.find("campfire") ~= nil)`;
    expect(prints(scenario)).toBe("campfire_placer\ntrue");
  });

  it("finds a slot and a button, and clicks it", () => {
    const scenario = `local host, log = sim.host(), sim.spawn("log")
      print((sim.slot(host, log))) sim.carry(player, log) sim.tick(2) print(sim.slot(host, log).item == log)
      sim.open(host, "pause") print(host:screen())
      host:click(sim.button(host, STRINGS.UI.PAUSEMENU.OPTIONS)) sim.advance(1) print(host:screen())
      print(pcall(sim.button, host, "No such"))`;
    expect(prints(scenario)).toMatch(/^nil\ntrue\nPauseScreen\nOptionsScreen\nfalse .*no button labelled 'No such'/);
  });
});
