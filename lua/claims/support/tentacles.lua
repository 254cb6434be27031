-- The checks that hold for both kinds of tentacle.
local cast = require("claims/support/cast")
local claims = require("claims/support/claims")
local prefabs = require("claims/support/prefabs")
local time = require("claims/support/time")
local watch = require("claims/support/watch")

local page, game = claims.page, claims.game
local picks, keeps = prefabs.picks, prefabs.keeps

---@param prefab string
return function(prefab)
  local shared = {}

  function shared.picks_nearby()
    local inst = cast.awake(prefab)
    for _, kind in ipairs({ "character", "animal", "monster" }) do
      page("it picks a nearby " .. kind, picks(inst, cast.dummy(3.9, 0, kind)))
    end
    game("it picks nothing beyond 4 units", not picks(inst, cast.dummy(4.1, 0, "animal")))
    game("it picks nothing that cannot be fought", not picks(inst, cast.thing(2, 0, "animal")))
    cast.dummy(3, 0, "animal")
    local nearest = cast.dummy(0, 2, "animal")
    time.till(2.6, function() return prefabs.target(inst) end)
    page("it takes the nearest by itself", prefabs.target(inst) == nearest)
    cast.dummy(1, 0, "animal")
    sim.advance(2.6)
    game("a nearer one does not replace its target", prefabs.target(inst) == nearest)
  end

  ---A check that the search passes over a candidate to whom `change` was done.
  function shared.skips(change)
    return function()
      local inst = cast.awake(prefab)
      page("it skips the candidate", not picks(inst, change(cast.dummy(2, 0, "animal"))))
      game("it picks an ordinary candidate", picks(inst, cast.dummy(2, 0, "animal")))
    end
  end

  function shared.finds_nobody()
    local inst = cast.awake(prefab)
    cast.dummy(2, 0)
    page.is("the offer", prefabs.offer(inst), nil)
  end

  function shared.keeps_nearby()
    local inst = cast.awake(prefab)
    page("it keeps a target at 5.9 units", keeps(inst, cast.dummy(5.9, 0)))
    local target = prefabs.engage(inst, cast.dummy(5, 0))
    sim.advance(2.5)
    page("it still has its target later", prefabs.target(inst) == target)
  end

  function shared.drops_distant()
    local inst = cast.awake(prefab)
    page("it does not keep a target at 6.1 units", not keeps(inst, cast.dummy(6.1, 0)))
    local target = prefabs.engage(inst, cast.dummy(5, 0))
    time.frames(5)
    cast.move(target, 7, 0)
    game.within("seconds until it lets go", time.till(3, function() return not prefabs.target(inst) end), 0, 1.2)
  end

  ---States that the keep rule rejects a target to whom `change` was done.
  function shared.rejects(what, change)
    local inst = cast.awake(prefab)
    page("it does not keep " .. what, not keeps(inst, change(cast.dummy(2, 0))))
    game("it keeps an ordinary target", keeps(inst, cast.dummy(2, 0)))
  end

  ---States how one engagement goes, from the wind-up to the state after it.
  function shared.engagement(inst, damage, ending)
    local target = prefabs.engage(inst, cast.dummy(2, 0))
    local hits = watch.events(target, "attacked")
    time.till_state(15, inst, "attack_pre")
    game("the wind-up starts the cooldown", inst.components.combat:InCooldown())
    game.is("the state after the wind-up", time.release(inst), "attack")
    inst.sg:GoToState("attack")
    local frames = time.timeline(inst, 25, { hits = hits, open = time.loses(inst, "attack") })
    game.is("frames of the attack", frames, { hits = { 7, 17 }, open = 18 }, 1)
    game.is("damage of two strikes", 50000 - target.components.health.currenthealth, 2 * damage)
    inst.AnimState:SetDeltaTimeMultiplier(1)
    game("it strikes again while it has a target", time.till_next(15, hits))
    target:Remove()
    game.is("the state once the target is gone", time.release(inst), "attack_post")
    game.is("what follows", time.release(inst), ending)
  end

  ---States the body that both have.
  function shared.body(inst, setup, bank, build)
    game.is("cylinder", setup(inst.Physics, "SetCylinder"), { 0.25, 2 })
    game.is("bank", setup(inst.AnimState, "SetBank"), { bank })
    game.is("build", setup(inst.AnimState, "SetBuild"), { build })
    game.is("freezing resistance", inst.components.freezable.resistance, 3)
  end

  return shared
end
