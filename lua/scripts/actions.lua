-- The actions that the library's components support.

---@class Action
---@field fn fun(act: BufferedAction): boolean?, string?
Action = Class(function(self, data)
    shallowcopy(type(data) == "table" and data or { priority = data }, self)
    self.priority, self.instant = self.priority or 0, self.instant or false
    self.fn = function()
        return false
    end
end)

ACTIONS = {}

local function define(id, data, fn)
    local action = Action(data)
    action.id, action.fn, action.str = id, fn, FirstToUpper(id:lower())
    ACTIONS[id], STRINGS.ACTIONS[id] = action, action.str
end

local function component(inst, name)
    return inst and inst.components[name]
end

---An action that needs one component on its target or item; `use` fails it by returning false.
local function define_on(id, data, role, name, use)
    define(id, data, function(act)
        local used = component(act[role] or act.target, name)
        if used then
            local result, reason = use(used, act)
            return result ~= false, reason
        end
    end)
end

---Takes one of the action's item out of the doer's inventory.
local function take_one(act)
    return act.doer.components.inventory:RemoveItem(act.invobject) or act.invobject
end

define("WALKTO", {}, function()
    return true
end)

define("ATTACK", { priority = 2 }, function(act)
    act.doer.components.combat:DoAttack(act.target)
    return true
end)

define_on("LOOKAT", { priority = -3, instant = true }, "invobject", "inspectable", function(inspectable, act)
    local text = inspectable:GetDescription(act.doer)
    if text and act.doer.components.talker then
        act.doer.components.talker:Say(text)
    end
end)

define_on("PICKUP", { priority = 1 }, "target", "inventoryitem", function(item, act)
    if not act.doer.components.inventory or not item.canbepickedup or item:IsHeld() then
        return false
    end
    act.doer:PushEvent("onpickupitem", { item = act.target })
    require("dstsim/take_item")(act.doer, act.target)
end)

define_on("DROP", { priority = -1 }, "doer", "inventory", function(inventory, act)
    return inventory:DropItem(act.invobject, act.options.wholestack, false, act:GetActionPoint()) ~= nil
end)

define_on("EQUIP", { instant = true }, "doer", "inventory", function(inventory, act)
    return inventory:Equip(act.invobject) == true
end)

define_on("UNEQUIP", { priority = -2, instant = true }, "invobject", "equippable", function(equippable, act)
    local inventory = act.doer.components.inventory
    inventory:GiveItem(inventory:Unequip(equippable.equipslot))
end)

define_on("EAT", {}, "doer", "eater", function(eater, act)
    return eater:Eat(act.target or act.invobject, act.doer) == true
end)

define_on("HEAL", {}, "invobject", "healer", function(healer, act)
    return healer:Heal(act.target or act.doer, act.doer) == true
end)

define_on("PICK", {}, "target", "pickable", function(pickable, act)
    return pickable:Pick(act.doer) == true
end)

define_on("GIVE", {}, "target", "trader", function(trader, act)
    local able, reason = trader:AbleToAccept(act.invobject, act.doer)
    if able then
        trader:AcceptGift(act.doer, act.invobject)
    end
    return able, reason
end)

define_on("ADDFUEL", {}, "target", "fueled", function(fueled, act)
    return fueled:CanAcceptFuelItem(act.invobject) and fueled:TakeFuelItem(take_one(act), act.doer)
end)

define_on("COOK", { priority = 1 }, "target", "cooker", function(cooker, act)
    if not cooker:CanCook(act.invobject, act.doer) then
        return false
    end
    act.doer.components.inventory:GiveItem(cooker:CookItem(take_one(act), act.doer))
end)

define_on("LIGHT", { priority = -4 }, "target", "burnable", function(burnable, act)
    burnable:Ignite(nil, act.invobject, act.doer)
end)

define_on("EXTINGUISH", {}, "target", "burnable", function(burnable)
    burnable:Extinguish()
end)

define_on("DEPLOY", { distance = 1.1 }, "invobject", "deployable", function(deployable, act)
    local point = act:GetActionPoint()
    return deployable:CanDeploy(point) and take_one(act).components.deployable:Deploy(point, act.doer, act.rotation)
end)

define_on("BUILD", {}, "doer", "builder", function(builder, act)
    return builder:DoBuild(act.recipe, act:GetActionPoint(), act.rotation)
end)

define_on("HAUNT", {}, "target", "hauntable", function(hauntable, act)
    hauntable:DoHaunt(act.doer)
end)

define_on("JUMPIN", {}, "target", "teleporter", function(teleporter, act)
    return teleporter:Activate(act.doer)
end)

define_on("ACTIVATE", { priority = 2 }, "target", "activatable", function(activatable, act)
    local able, reason = activatable:CanActivate(act.doer)
    if not able then
        return false, reason
    end
    return activatable:DoActivate(act.doer)
end)

define_on("CASTSPELL", { priority = -1, distance = 20 }, "invobject", "spellcaster", function(caster, act)
    local point = act:GetActionPoint()
    if not caster:CanCast(act.doer, act.target, point) then
        return false
    end
    caster:CastSpell(act.target, point, act.doer)
end)

define_on("USEITEM", { priority = 1, instant = true }, "invobject", "useableitem", function(item)
    return item:CanInteract() and item:StartUsingItem()
end)

for id, method in pairs({ TURNON = "TurnOn", TURNOFF = "TurnOff" }) do
    define_on(id, { priority = 2 }, "invobject", "machine", function(machine)
        if machine:IsOn() == (id == "TURNON") then
            return false
        end
        machine[method](machine)
    end)
end

define_on("RUMMAGE", { priority = -1 }, "invobject", "container", function(container, act)
    if not container.canbeopened then
        return false
    end
    container[container:IsOpenedBy(act.doer) and "Close" or "Open"](container, act.doer)
end)

define_on("STORE", {}, "target", "container", function(container, act)
    container:Open(act.doer)
    return container:CanTakeItemInSlot(act.invobject) and container:GiveItem(act.invobject, nil, nil, false)
end)

for _, id in ipairs({ "CHOP", "MINE", "HAMMER", "DIG", "NET" }) do
    define_on(id, { distance = id == "CHOP" and 1.75 or nil }, "target", "workable", function(workable, act)
        if not workable:CanBeWorked() or workable:GetWorkAction() ~= act.action then
            return false
        end
        local tool = component(act.invobject, "tool")
        local skill = component(act.doer, "workmultiplier")
        workable:WorkedBy(act.doer, (tool and tool:GetEffectiveness(act.action) or 1) * (skill and skill:GetMultiplier(act.action) or 1))
    end)
end

---Mods' rules for which actions a component offers, as `[mod][kind][component]`. The library has no cursor to ask them.
MOD_COMPONENT_ACTIONS = {}

---@type fun(kind: string, component: string, collect: function, modname: string)
function AddComponentAction(kind, name, collect, modname)
    local kinds = MOD_COMPONENT_ACTIONS[modname] or {}
    MOD_COMPONENT_ACTIONS[modname], kinds[kind] = kinds, MergeMaps(kinds[kind] or {}, { [name] = collect })
end
