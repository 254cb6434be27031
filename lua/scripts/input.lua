-- `TheInput`: keys, controls and the mouse, for mods' own handlers. The library's player does not obey them.

local Input = Class(function(self)
    self.handlers = {}
end)

local function listen(self, topic, fn)
    local handlers, handler = self.handlers[topic] or {}, { fn = fn }
    self.handlers[topic] = handlers
    function handler.Remove()
        table.removearrayvalue(handlers, handler)
    end
    table.insert(handlers, handler)
    return handler
end

local function announce(topic, ...)
    for _, handler in ipairs(shallowcopy(TheInput.handlers[topic] or {})) do
        handler.fn(...)
    end
end

-- These take a handler, and return an object with `Remove`.
for _, topic in ipairs({ "Key", "MouseButton", "GeneralControl", "Move", "TextInput" }) do
    Input["Add" .. topic .. "Handler"] = function(self, fn)
        return listen(self, topic, fn)
    end
end

-- These take the key or control first.
for _, topic in ipairs({ "KeyDown", "KeyUp", "Control" }) do
    Input["Add" .. topic .. "Handler"] = function(self, code, fn)
        return listen(self, topic .. code, fn)
    end
end

for method, native in pairs({ IsKeyDown = "IsKeyDown", IsControlPressed = "GetDigitalControl", IsMouseDown = "GetMouseButtonState" }) do
    Input[method] = function(_, code)
        return TheSim[native](TheSim, code)
    end
end

---@return boolean
function Input:ControllerAttached()
    return false
end

---@return Vector3
function Input:GetScreenPosition()
    local x, y = TheSim:GetPosition()
    return Vector3(x, y, 0)
end

---@return Vector3?
function Input:GetWorldPosition()
    local x, y, z = TheSim:ProjectScreenPos(TheSim:GetPosition())
    return x and Vector3(x, y, z)
end

---@return table?
function Input:GetWorldEntityUnderMouse()
    return TheSim:GetEntitiesAtScreenPoint(TheSim:GetPosition())[1]
end

TheInput = Input()

function OnInputKey(key, down)
    announce("Key", key, down)
    announce((down and "KeyDown" or "KeyUp") .. key)
end

function OnControl(control, down, strength)
    announce("Control" .. control, down, strength)
    announce("GeneralControl", control, down, strength)
end

function OnMouseButton(...)
    announce("MouseButton", ...)
end

function OnPosition(...)
    announce("Move", ...)
end

function OnInputText(...)
    announce("TextInput", ...)
end
