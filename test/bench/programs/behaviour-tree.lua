-- Agents that a behaviour tree drives, with events and protected calls.
local function node(visit)
    local class = { visit = visit }
    class.__index = class
    return function(fields)
        return setmetatable(fields, class)
    end
end

local function until_not(passing)
    return node(function(self, agent)
        for _, child in ipairs(self) do
            local status = child:visit(agent)
            if status ~= passing then
                return status
            end
        end
        return passing
    end)
end

local Selector, Sequence = until_not("failed"), until_not("done")
local Condition = node(function(self, agent) return self.test(agent) and "done" or "failed" end)
local Action = node(function(self, agent)
    agent.hunger, agent.rest = agent.hunger + self.hunger, agent.rest + self.rest
    for _, listener in pairs(agent.listeners[self.event]) do
        listener(agent, { event = self.event })
    end
    return "running"
end)

local function when(test, event, hunger, rest)
    return Sequence { Condition { test = test }, Action { event = event, hunger = hunger, rest = rest } }
end

local heard, agents = { eat = 0, sleep = 0, wander = 0 }, {}
for i = 1, 100 do
    local function count(_, data)
        heard[data.event] = heard[data.event] + 1
    end
    agents[i] = {
        hunger = i,
        rest = 100 - i,
        listeners = { eat = { stats = count }, sleep = { stats = count }, wander = { stats = count } },
        brain = Selector {
            when(function(agent) return agent.hunger > 90 end, "eat", -40, -1),
            when(function(agent) return agent.rest < 10 end, "sleep", 2, 25),
            when(function() return true end, "wander", 1.5, -2),
        },
    }
end
for _ = 1, 18000 do
    for _, agent in ipairs(agents) do
        assert(pcall(agent.brain.visit, agent.brain, agent))
    end
end
print(heard.eat, heard.sleep, heard.wander)
