import { describe, expect, it } from "vitest";
import { Sim } from "../../../src/sim/sim.ts";
import { eachAtHand, LIBRARIES, printsOf } from "../../support/sim.ts";

/** The tests of one describe share a world, since a boot of the game's scripts is most of their time. */
function sharedWorld(options: ConstructorParameters<typeof Sim>[0]) {
  const lines: string[] = [];
  let sim: Sim | undefined;
  return (scenario: string) => {
    sim ??= new Sim({ ...options, onPrint: (line) => lines.push(line) }).boot();
    lines.length = 0;
    sim.run(scenario);
    return lines;
  };
}

eachAtHand(describe)(LIBRARIES)("sim on $library", ({ game }) => {
  const prints = sharedWorld({ game });

  it("has no player until one joins, at the origin", () => {
    const lines = prints(
      `print(#AllPlayers) local player = sim.join("wilson") print(#AllPlayers, player.prefab, player.Transform:GetWorldPosition())`,
    );
    expect(lines).toEqual(["0", "1\twilson\t0\t0\t0"]);
  });

  it("rigs as many of the user's rolls as it is told to, and none of the library's own", () => {
    const lines = prints(`sim.rig_rolls("high", 3)
      sim.remove(sim.spawn("evergreen"))
      local first, second = math.random(), GetRandomMinMax(0, 1)
      print(first > 0.999, second > 0.999, first ~= second, math.random(6), math.random() > 0.999)
      sim.rig_rolls("low", 1)
      print(math.random(1000), (pcall(sim.rig_rolls, "middle")))`);
    expect(lines).toEqual(["true\ttrue\ttrue\t6\tfalse", "1\tfalse"]);
  });

  it("advances 30 ticks a second", () => {
    expect(
      prints("local start = GetTick() sim.advance(0.1 + 0.2) sim.advance(2) sim.tick(3) print(GetTick() - start)"),
    ).toEqual(["72"]);
  });

  it("waits for a condition, for a limited game time", () => {
    const lines = prints(`
      local done
      TheWorld:DoTaskInTime(2, function() done = "yes" end)
      local value, seconds = sim.wait_until(function() return done end)
      print(value, math.floor(seconds + 0.5))
      print(pcall(sim.wait_until, function() end, 1))`);
    expect(lines[0]).toBe("yes\t2");
    expect(lines[1]).toMatch(/^false.*still false after 1 s/);
  });

  it("sets the phase and the season", () => {
    const lines = prints(`
      sim.set_phase("night") print(TheWorld.state.phase)
      sim.set_season("winter") print(TheWorld.state.season, TheWorld.state.iswinter)
      sim.set_phase("day") print(TheWorld.state.phase)`);
    expect(lines).toEqual(["night", "winter\ttrue", "day"]);
  });

  it("records events, sounds and animations", () => {
    const lines = prints(`
      local inst = CreateEntity()
      inst.entity:AddSoundEmitter():PlaySound("test/bell")
      inst.entity:AddAnimState():PlayAnimation("ring")
      inst:PushEvent("rung", { times = 2 })
      print(sim.events(inst, "rung")[1].data.times, sim.sounds(inst)[1].name, sim.animations("ring")[1].inst == inst)
      sim.clear_records()
      print(#sim.events(), #sim.sounds())`);
    expect(lines).toEqual(["2\ttest/bell\ttrue", "0\t0"]);
  });

  it("walks a player to an action, and says why one fails", () => {
    const lines = prints(`
      local player = sim.join("wilson")
      local fuel = sim.spawn("nightmarefuel", 8, 0)
      print(sim.act(player, "PICKUP", fuel))
      sim.give(player, "nightmarefuel", 2)
      print((player.components.inventory:Has("nightmarefuel", 3)), player:GetPosition().x > 6)
      print(sim.act(player, "PICKUP", { target = sim.spawn("nightmarefuel", 50, 0), timeout = 1 }))`);
    expect(lines).toEqual(["true", "true\ttrue", "false\ttimed out"]);
  });

  it.each([
    ["sim.advance(-1)", "sim.advance needs a number of seconds, 0 or more, but got -1"],
    ["sim.tick('x')", "sim.tick needs a number of ticks"],
    ["sim.spawn('no_such_thing')", "there is no prefab named 'no_such_thing'"],
    ["sim.spawn('nightmarefuel', {})", "sim.spawn needs numbers for x and z"],
    ["sim.join('no_such_one')", "is not a character"],
    ["sim.set_phase('noon')", "one of day, dusk, night"],
    ["sim.act(AllPlayers[1], 'JUGGLE')", "no action named JUGGLE"],
  ])("explains %s", (scenario, message) => {
    expect(() => prints(scenario)).toThrow(message);
  });

  it("locks the nightmare clock in a cave", () => {
    const scenario = `TheWorld:PushEvent("ms_locknightmarephase", "wild") sim.advance(2) print(TheWorld.state.nightmarephase)`;
    expect(printsOf(scenario, { game, world: "cave" })).toEqual(["wild"]);
  });
});

it("gives the same numbers for the same seed", () => {
  const [first, again, other] = [7, 7, 8].map((seed) => printsOf("sim.advance(1) print(math.random())", { seed })[0]);
  expect([again === first, other === first]).toEqual([true, false]);
});

it("starts the date on 1 June 2024 plus the seed, and the processor's clock at zero", () => {
  const scenario = 'sim.advance(2) print(os.date("!%F %T"), math.floor(os.clock()))';
  expect(printsOf(scenario, { seed: 7 })).toEqual(["2024-06-01 12:00:09\t2"]);
});

it("lets go of a removed entity in old records, and still finds them by it", () => {
  const lines = printsOf(`
    local gone, kept = CreateEntity(), CreateEntity()
    for _, inst in ipairs({ gone, kept }) do inst.entity:AddSoundEmitter():PlaySound("once") end
    gone:Remove()
    for _ = 1, 3 do
      print(sim.sounds(gone)[1].inst == gone, sim.sounds(kept)[1].inst == kept)
      sim.advance(481)
    end`);
  expect(lines).toEqual(["true\ttrue", "true\ttrue", "false\ttrue"]);
});
