local cast = require("claims/support/cast")
local claims = require("claims/support/claims")
local time = require("claims/support/time")
local watch = require("claims/support/watch")

local NAME = "transparentonsanity"
local list, holds, differs = claims.system(NAME, "empty")
local page, game = claims.page, claims.game

local function new_fade(silent)
  local inst = cast.thing(0, 0)
  inst.entity:AddAnimState()
  if not silent then
    inst.entity:AddSoundEmitter()
  end
  inst:AddComponent(NAME)
  return inst.components[NAME], inst
end

local function local_player(sanity)
  local player = cast.mind(sanity)
  watch.replace(_G, "ThePlayer", player)
  return player
end

---A component that does not oscillate, seen by a local player with that sanity.
local function steady(sanity, silent)
  local fade, inst = new_fade(silent)
  fade.osc_amp = 0
  return fade, inst, local_player(sanity)
end

local function target_with(inst, target)
  rawset(inst.replica, "combat", { GetTarget = function() return target end })
end

local function starts_as(field, expected)
  return function() page.is(field, new_fade()[field], expected) end
end

local function starts_between(field, low, high)
  return function()
    for _, roll in ipairs({ 0, 0.4, 0.9999 }) do
      watch.roll(roll)
      page.is(field .. " on a draw of " .. roll, new_fade()[field], low + roll * (high - low))
    end
  end
end

local function lifetime()
  local fade, inst, player = steady(0.5)
  fade:OnEntityWake()
  fade:OnUpdate(0.1)
  target_with(inst, player)
  fade:ForceUpdate()
  fade:OnEntitySleep()
end

holds(1, "`offset` is drawn from 0 to 1.", starts_between("offset", 0, 1))
holds(2, "`osc_speed` is drawn from 0.25 to 2.25.", starts_between("osc_speed", 0.25, 2.25))
holds(3, "`osc_amp` is 0.25 at first.", starts_as("osc_amp", 0.25))
holds(4, "`alpha` is 0 at first.", starts_as("alpha", 0))
holds(5, "`most_alpha` is 0.4 at first.", starts_as("most_alpha", 0.4))
holds(6, "`target_alpha` is nil at first.", starts_as("target_alpha", nil))
holds(7, "`calc_percent_fn` is nil at first.", starts_as("calc_percent_fn", nil))
holds(8, "`onalphachangedfn` is nil at first.", starts_as("onalphachangedfn", nil))

differs(9, "It works on clients only.", "It works wherever it is added, as on a host.", {
  host = function()
    local fade = new_fade()
    fade.osc_amp = 0
    ThePlayer.components.sanity:SetPercent(0.5)
    fade:ForceUpdate()
    page.is("alpha on a host", fade.alpha, 0)
    game.is("alpha on a host", fade.alpha, 0.2)
  end,
})

holds(10, "It neither changes nor reads tags.", function()
  page.is("tags", watch.used_by("components/" .. NAME, { "AddTag", "RemoveTag", "HasTag" }, lifetime), {})
end)

holds(11, "It neither listens nor pushes.", function()
  page.is("events", watch.used_by("components/" .. NAME, { "ListenForEvent", "PushEvent" }, lifetime), {})
end)

holds(12, "`CalcaulteTargetAlpha`, so spelt, gives a number.", function()
  page.is("type of the result", type(steady(0.5):CalcaulteTargetAlpha()), "number")
end)

holds(13, "With no local player the target is 0.", function()
  local fade = new_fade()
  fade.calc_percent_fn = function() return 1 end
  page.is("target", fade:CalcaulteTargetAlpha(), 0)
end)

holds(14, "Targeting the local player changes the target alpha.", function()
  local fade, inst, player = steady(1)
  target_with(inst, cast.thing(0, 0))
  page.is("while targeting another", fade:CalcaulteTargetAlpha(), 0)
  target_with(inst, player)
  page("it shows while targeting the player", fade:CalcaulteTargetAlpha() > 0)
  fade.osc_amp, fade.calc_percent_fn = 0.25, function() return 0.1 end
  local asked = watch.calls(fade, "calc_percent_fn")
  game.is("target and calls of the custom function", { fade:CalcaulteTargetAlpha(), #asked }, { 0.4, 0 })
end)

holds(15, "By default the target follows the player's sanity.", function()
  local fade, _, player = steady(1)
  for sanity, target in pairs({ [1] = 0, [0.75] = 0.1, [0] = 0.4 }) do
    player.sanity = sanity
    page.is("the target at sanity " .. sanity, fade:CalcaulteTargetAlpha(), target)
  end
  player.sanity, player.lunacy = 0, true
  game.is("the target in lunacy", fade:CalcaulteTargetAlpha(), 0)
end)

holds(16, "`calc_percent_fn(inst, player)` stands in for the sanity fraction.", function()
  local fade, inst, player = steady(0.5)
  local fraction, given = 0.25, nil
  fade.calc_percent_fn = function(...)
    given = { ... }
    return fraction
  end
  page.is("target", fade:CalcaulteTargetAlpha(), 0.1)
  page.is("arguments", given, { inst, player })
  fraction = 2
  game.is("the target for a result of 2", fade:CalcaulteTargetAlpha(), 0.8)
  fraction = nil
  game.is("the target for no result", fade:CalcaulteTargetAlpha(), 0.2)
end)

holds(17, "With no function and no sanity there is a default.", function()
  watch.replace(_G, "ThePlayer", cast.thing(0, 0))
  local target = new_fade():CalcaulteTargetAlpha()
  page.is("type of the target", type(target), "number")
  game.is("target", target, 0)
end)

holds(18, "`most_alpha` scales the target and caps it.", function()
  local fade, _, player = steady(0.5)
  fade.most_alpha = 0.8
  page.is("the target at half sanity", fade:CalcaulteTargetAlpha(), 0.4)
  player.sanity, fade.osc_amp, fade.osc_speed, fade.offset = 0, 0.25, 1, math.pi / 2
  page.is("the target at its peak", fade:CalcaulteTargetAlpha(), 0.8)
end)

holds(19, "`offset`, `osc_speed` and `osc_amp` make the target a sine wave.", function()
  local fade = steady(0)
  fade.osc_speed, fade.osc_amp = 2, 0.25
  local wave = {}
  for step = 0, 3 do
    fade.offset = step * math.pi / 4
    wave[step + 1] = fade:CalcaulteTargetAlpha()
  end
  page.is("one period", wave, { 0.3, 0.4, 0.3, 0.2 })
  fade.osc_amp = 0.5
  page.is("the trough at twice the amplitude", fade:CalcaulteTargetAlpha(), 0)
end)

holds(20, "Each update works out `target_alpha` anew.", function()
  local fade, _, player = steady(0.5)
  fade:OnUpdate(0.01)
  page.is("the first target", fade.target_alpha, 0.2)
  player.sanity = 0
  fade:OnUpdate(0.01)
  page.is("the second target", fade.target_alpha, 0.4)
  fade.offset, fade.osc_speed, fade.osc_amp = 0, 1, 0.25
  fade:OnUpdate(math.pi / 2)
  game.is("offset and target after a quarter period", { fade.offset, fade.target_alpha }, { math.pi / 2, 0.4 })
end)

holds(21, "An unforced update eases `alpha` at a constant rate.", function()
  local fade, _, player = steady(0)
  local path = {}
  for step = 1, 6 do
    player.sanity = step <= 3 and 0 or 1
    fade:DoUpdate(0.15, false)
    path[step] = fade.alpha
  end
  page("two steps are equal", path[1] > 0 and math.abs(path[2] - 2 * path[1]) < 1e-6)
  game.is("alpha up and down", path, { 0.15, 0.3, 0.4, 0.25, 0.1, 0 })
end)

holds(22, "A forced update jumps to the target.", function()
  local fade = steady(0)
  fade:DoUpdate(0.01, true)
  page.is("alpha", fade.alpha, 0.4)
end)

holds(23, "Alpha goes to the `AnimState`.", function()
  local setup = watch.setup()
  local fade, inst = steady(0)
  game.is("the first colour", setup(inst.AnimState, "OverrideMultColour"), { 1, 1, 1, 0 })
  game.is("point filtering", setup(inst.AnimState, "UsePointFiltering"), { true })
  fade:OnUpdate(0.1)
  page.is("colour", setup(inst.AnimState, "OverrideMultColour"), { 1, 1, 1, 0.1 })
end)

holds(24, "Alpha sets the volume of the `SoundEmitter`.", function()
  local setup = watch.setup()
  local fade, inst = steady(0)
  game.is("the first volume", setup(inst.SoundEmitter, "OverrideVolumeMultiplier"), { 0 })
  fade:OnUpdate(0.1)
  page.is("volume", setup(inst.SoundEmitter, "OverrideVolumeMultiplier"), { 0.25 })
end)

holds(25, "It needs no `SoundEmitter`.", function()
  local fade = steady(0, true)
  page.is("error", watch.error_of(function() fade:OnUpdate(0.1) end), nil)
  game.is("alpha", fade.alpha, 0.1)
end)

holds(26, "A change calls `onalphachangedfn(inst, alpha, most_alpha)`.", function()
  local fade, inst = steady(0.5)
  local calls = {}
  fade.onalphachangedfn = function(...) table.insert(calls, { ... }) end
  fade:OnUpdate(1)
  page.is("calls", calls, { { inst, 0.2, 0.4 } })
  fade:OnUpdate(1)
  game.is("calls after an update with no change", #calls, 1)
  fade:ForceUpdate()
  game.is("calls after a forced update", #calls, 2)
end)

holds(27, "`ForceUpdate` applies a fresh target at once.", function()
  local setup = watch.setup()
  local fade, inst = steady(0.25)
  local offset = fade.offset
  fade:ForceUpdate()
  page.is("target and alpha", { fade.target_alpha, fade.alpha }, { 0.3, 0.3 })
  page.is("colour", setup(inst.AnimState, "OverrideMultColour"), { 1, 1, 1, 0.3 })
  game.is("offset", fade.offset, offset)
end)

---The seconds that the component's own updates count during one second.
local function updated_seconds(fade)
  local before = fade.offset
  sim.advance(1)
  return fade.offset - before
end

holds(28, "`OnEntitySleep` stops its updates.", function()
  local fade = new_fade()
  time.frames(2)
  fade:OnEntityWake()
  game.is("seconds counted while awake", updated_seconds(fade), 1, 0.05)
  fade:OnEntitySleep()
  page.is("seconds counted while asleep", updated_seconds(fade), 0)
end)

holds(29, "`OnEntityWake` starts its updates and forces one.", function()
  local inst = cast.thing(0, 0)
  inst.entity:AddAnimState()
  time.frames(2)
  inst:AddComponent(NAME)
  local fade = inst.components[NAME]
  game.is("seconds counted before waking", updated_seconds(fade), 0)
  fade.alpha = 0.3
  fade:OnEntityWake()
  page.is("alpha straight after waking", fade.alpha, 0)
  page.is("seconds counted after waking", updated_seconds(fade), 1, 0.05)
end)

holds(30, "Its update, sleep and wake methods have no results.", function()
  local fade = steady(0.5)
  for _, method in ipairs({ "DoUpdate", "ForceUpdate", "OnEntitySleep", "OnEntityWake" }) do
    page.is("values returned by " .. method, watch.count(fade[method](fade, 0.1)), 0)
  end
end)

holds(31, "The debug string is `alpha = ` and the alpha.", function()
  local fade = new_fade()
  page.is("debug string", fade:GetDebugString(), "alpha = 0")
  fade.alpha = 0.123456
  page.is("debug string", fade:GetDebugString(), "alpha = 0.123456")
end)

differs(32, "The usage example, which adds it to a bare entity, runs.",
  "It raises an error. Call `inst.entity:AddAnimState()` first.", function()
  local failure = watch.error_of(function() CreateEntity():AddComponent(NAME) end)
  page.is("the example's error", failure, nil)
  game("the error names AnimState", failure and failure:find("AnimState"))
  game("the working form runs", new_fade(true))
end)

return list
