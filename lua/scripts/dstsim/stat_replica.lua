-- The replica of health, hunger or sanity. A client knows the figures of its own player only, from `player_classified`.

local UNKNOWN = 100

---@param stat "health"|"hunger"|"sanity"
---@param current_field string the component's field for the present value
---@param max_field string
---@return table class
return function(stat, current_field, max_field)
    local Replica = Class(function(self, inst)
        self.inst, self.classified = inst, rawget(inst, "player_classified")
    end)

    local function figure(field, variable)
        local function read(self)
            local server_side = self.inst.components[stat]
            return server_side and server_side[field] or self.classified and self.classified[variable]:value() or UNKNOWN
        end
        local function write(self, value)
            if self.classified then
                self.classified[variable]:set(math.clamp(math.ceil(value), 0, 65535))
            end
        end
        return read, write
    end

    Replica.GetCurrent, Replica.SetCurrent = figure(current_field, "current" .. stat)
    Replica.Max, Replica.SetMax = figure(max_field, "max" .. stat)

    function Replica:GetPercent()
        return self:GetCurrent() / self:Max()
    end

    function Replica:AttachClassified(classified)
        self.classified = classified
    end

    return Replica
end
