---Lets a prefab run plain functions on every frame.
---@class UpdateLooper
local UpdateLooper = Class(function(self, inst)
    self.inst, self.onupdatefns, self.onwallupdatefns, self.longupdatefns = inst, {}, {}, {}
end)

for method, start in pairs({ OnUpdate = "StartUpdatingComponent", OnWallUpdate = "StartWallUpdatingComponent", LongUpdate = false }) do
    local field = method:lower() .. "fns"
    UpdateLooper["Add" .. method .. "Fn"] = function(self, fn)
        table.insert(self[field], fn)
        return start and self.inst[start](self.inst, self)
    end
    UpdateLooper["Remove" .. method .. "Fn"] = function(self, fn)
        table.removearrayvalue(self[field], fn)
    end
    UpdateLooper[method] = function(self, dt)
        for _, fn in ipairs_reverse(shallowcopy(self[field])) do
            fn(self.inst, dt)
        end
    end
end

return UpdateLooper
