-- What most components have in common: plain accessors, callbacks, and fields that show as tags.

local component = {}

---Adds methods that store their arguments, as in `{ SetRange = "min max" }`.
---@param class table
---@param fields_by_method table<string, string>
function component.setters(class, fields_by_method)
    for method, names in pairs(fields_by_method) do
        local fields = names:split(" ")
        class[method] = function(self, ...)
            for position, field in ipairs(fields) do
                self[field] = (select(position, ...))
            end
        end
    end
end

---Adds methods that return a field, as in `{ IsBurning = "burning" }`.
---@param class table
---@param field_by_method table<string, string>
function component.getters(class, field_by_method)
    for method, field in pairs(field_by_method) do
        class[method] = function(self)
            return self[field]
        end
    end
end

---Calls the function in one of the component's fields, if there is one, with the entity first.
---@param self table
---@param field string
---@return any ...
function component.callback(self, field, ...)
    if self[field] then
        return self[field](self.inst, ...)
    end
end

---Calls a method on another component of the entity, if it has that component.
---@param inst table?
---@param name string
---@param method string
---@return any ...
function component.ask(inst, name, method, ...)
    local other = inst and inst.components[name]
    if other then
        return other[method](other, ...)
    end
    return nil
end

---A property setter that keeps a tag on the entity while the field is true.
---@param tag string
---@return function
function component.flag_tag(tag)
    return function(self, value)
        self.inst:AddOrRemoveTag(tag, value)
    end
end

---A property setter that keeps a tag made from the field's value, as in "%s_fuel".
---@param format string
---@return function
function component.value_tag(format)
    return function(self, value, previous)
        if previous then
            self.inst:RemoveTag(format:format(previous))
        end
        if value then
            self.inst:AddTag(format:format(value))
        end
    end
end

---A class whose entity has the tag for as long as it has the component.
---@param tag string
---@param constructor? function
---@param properties? table
---@return table
function component.tagging(tag, constructor, properties)
    local class = Class(function(self, inst)
        self.inst = inst
        inst:AddTag(tag)
        return constructor and constructor(self, inst)
    end, nil, properties)
    function class:OnRemoveFromEntity()
        self.inst:RemoveTag(tag)
    end
    return class
end

---Cancels the task in one of the component's fields, and puts another there, or none.
---@param self table
---@param field string
---@param task? table
function component.replace_task(self, field, task)
    if self[field] then
        self[field]:Cancel()
    end
    self[field] = task
end

return component
