-- Remote clients, the host, and their keyboards and mice.
local sim, host = ...

local CONNECT_OPTIONS = {
    userid = "string",
    name = "string",
    admin = "boolean",
    delay = "number",
    prediction = "boolean",
    lobby = "boolean",
    controller = "boolean",
}
local PRIMARY, SECONDARY = 0, 1
local LEFT_BUTTON, RIGHT_BUTTON = 1000, 1001

---@class sim.Client Someone at a screen: a remote client, or the host.
---@field player table The player, as the server has it.
---@field userid string
local Client = {}

local handle_metatable = {
    __index = function(client, key)
        if key == "player" then
            return host.client_player(client)
        elseif key == "userid" then
            return host.client_userid(client)
        end
        return Client[key]
    end,
}

local function new_handle()
    return setmetatable({}, handle_metatable)
end

-- For the files that add to clients.
host.Client = Client

function host.check_options(options, types, caller)
    if type(options) ~= "table" then
        error(("%s takes a table of options, but got %s"):format(caller, tostring(options)), 3)
    end
    for name, value in pairs(options) do
        if types[name] == nil then
            error(("%s has no option named '%s'"):format(caller, tostring(name)), 3)
        elseif type(value) ~= types[name] then
            error(("the option '%s' of %s must be a %s"):format(name, caller, types[name]), 3)
        end
    end
end

local function check_delay(ticks)
    if type(ticks) ~= "number" or not (ticks >= 0 and ticks % 1 == 0) then
        error("a delay is a whole number of ticks, 0 or more, but got " .. tostring(ticks), 3)
    end
end

local function check_code(code, what, level)
    if type(code) ~= "number" then
        error(("expected one of the %s constants, but got %s"):format(what, tostring(code)), level or 3)
    end
end

---@class sim.ConnectOptions
---@field userid? string
---@field name? string
---@field admin? boolean
---@field delay? integer
---@field prediction? boolean
---@field lobby? boolean stops at the character selection screen, until `choose`
---@field controller? boolean

--- Boots a remote client in a Lua state of its own and joins it at the origin.
--- The world runs until the client's controls answer, which takes a little over a second on the game's scripts.
--- A `userid` that has played here before gets its saved player back.
---@param character? string "wilson" by default
---@param options? sim.ConnectOptions
---@return sim.Client
function sim.connect(character, options)
    options = options or {}
    if type(character or "") ~= "string" or type(options) ~= "table" then
        error("sim.connect takes the name of a character, then a table of options", 2)
    end
    host.check_options(options, CONNECT_OPTIONS, "sim.connect")
    check_delay(options.delay or 0)
    if options.lobby or options.controller then
        host.need_game(options.lobby and "The lobby" or "A controller")
    end
    local client = host.connect(new_handle(), character or "wilson", options)
    client.character = character
    return client
end

--- The host, in a world that runs in the "host" role. Its player is the first that `sim.join` made.
---@return sim.Client
function sim.host()
    return host.host_client(new_handle())
end

--- The remote clients that are connected, in the order of joining.
---@return sim.Client[]
function sim.clients()
    return host.remote_clients(new_handle)
end

--- Disconnects a player, and runs the world until it has been saved and removed.
---@param player table
function sim.leave(player)
    if type(player) ~= "table" or player.entity == nil then
        error("sim.leave needs a player, but got " .. tostring(player), 2)
    end
    host.leave(player.entity)
end

--- Calls a function, or Lua source, with this client's globals. An entity among the arguments becomes the client's
--- own, or nil if it has none, and one among the results becomes the server's. Upvalues are left as they are.
---@param code function|string
---@param ... any
---@return any ...
function Client:run(code, ...)
    return host.client_run(self, code, ...)
end

--- Whether one of the server's entities exists on this client.
---@param inst table
---@return boolean
function Client:sees(inst)
    return host.client_sees(self, inst)
end

--- Sets how many ticks everything takes, each way.
---@param ticks integer
function Client:set_delay(ticks)
    check_delay(ticks)
    host.client_set_delay(self, ticks)
end

--- Disconnects, and runs the world until the player has been saved and removed.
function Client:leave()
    host.client_leave(self)
end

--- The text that is showing in a widget and its children, or anywhere on the screen.
---@param widget? table
---@return string[]
function Client:texts(widget)
    if widget ~= nil and (type(widget) ~= "table" or not self:sees(widget.inst)) then
        error("texts needs one of this client's widgets, but got " .. tostring(widget), 2)
    end
    return host.client_texts(self, widget and widget.inst)
end

--- Holds a control down, such as CONTROL_MOVE_UP, until `release`.
---@param control integer
function Client:hold(control)
    check_code(control, "CONTROL_")
    host.client_control(self, control, true)
end

---@param control integer
function Client:release(control)
    check_code(control, "CONTROL_")
    host.client_control(self, control, false)
end

--- Holds a control down for a time, or for one tick, and lets it go.
---@param control integer
---@param seconds? number
function Client:press(control, seconds)
    check_code(control, "CONTROL_")
    self:hold(control)
    sim.advance(seconds or FRAMES)
    self:release(control)
    sim.tick()
end

local function check_keys(...)
    for i = 1, math.max(select("#", ...), 1) do
        check_code((select(i, ...)), "KEY_", 4)
    end
    return { ... }
end

local function press_keys(client, keys)
    for _, key in ipairs(keys) do
        host.client_key(client, key, true)
    end
end

local function release_keys(client, keys)
    for i = #keys, 1, -1 do
        host.client_key(client, keys[i], false)
    end
end

--- Holds keys down, in order, until `release_keys`.
---@param ... integer
function Client:hold_keys(...)
    press_keys(self, check_keys(...))
end

---@param ... integer
function Client:release_keys(...)
    release_keys(self, check_keys(...))
end

--- Presses keys in order and lets them go, as in `key(KEY_LCTRL, KEY_G)`. It sends no control that they are bound to.
---@param ... integer
function Client:key(...)
    local keys = check_keys(...)
    press_keys(self, keys)
    sim.tick()
    release_keys(self, keys)
    sim.tick()
end

--- Gives the user every skin of these prefabs, until they leave or the world reloads.
---@param ... string
function Client:own_skins(...)
    local skins = {}
    for _, prefab in ipairs({ ... }) do
        for _, skin in ipairs(PREFAB_SKINS[prefab] or error(("%s has no skins"):format(tostring(prefab)), 2)) do
            skins[#skins + 1] = skin
        end
    end
    host.client_own_skins(self, skins)
end

--- Types into the text field that has the focus.
---@param text string
function Client:type(text)
    for character in text:gmatch("[^\128-\191][\128-\191]*") do
        host.client_text(self, character)
    end
    sim.tick()
end

--- Puts the mouse on an entity, on a widget, or on the ground at `x, z`. It stays there.
---@param target table|number
---@param z? number
function Client:hover(target, z)
    if type(target) == "number" then
        host.client_point_at_ground(self, target, z)
    elseif type(target) ~= "table" or not host.client_point_at(self, target.GUID and target or target.inst) then
        error("the mouse can go to a point, a widget or an entity that this client sees, not " .. tostring(target), 2)
    end
    -- One tick finds what is under the mouse, and the next works out what a click would do.
    sim.tick(2)
end

local function click(client, button, control, target, z)
    if target ~= nil then
        client:hover(target, z)
    end
    for _, down in ipairs({ true, false }) do
        host.client_button(client, button, down)
        host.client_control(client, control, down)
        sim.tick()
    end
end

--- Clicks an entity, a widget or the ground at `x, z`; with no target, wherever the mouse is.
---@param target? table|number
---@param z? number
function Client:click(target, z)
    click(self, LEFT_BUTTON, PRIMARY, target, z)
end

--- As `click`, with the right button.
---@param target? table|number
---@param z? number
function Client:right_click(target, z)
    click(self, RIGHT_BUTTON, SECONDARY, target, z)
end
