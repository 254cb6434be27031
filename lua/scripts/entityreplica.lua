-- A replica is the part of a component that clients have too. The tag `_name` tells them to build it.

local REPLICATABLE_COMPONENTS = {}
for name in ("combat container equippable follower health hunger inventory inventoryitem named rider sanity stackable"):gmatch("%S+") do
    REPLICATABLE_COMPONENTS[name] = true
end

---@type fun(name: string)
function AddReplicableComponent(name)
    REPLICATABLE_COMPONENTS[name] = true
end

---@type fun(self: table, name: string, replica: table): table?
function EntityScript:ValidateReplicaComponent(name, replica)
    return self:HasTag("_" .. name) and replica or nil
end

---@type fun(self: table, name: string)
function EntityScript:ReplicateComponent(name)
    if not REPLICATABLE_COMPONENTS[name] then
        return
    end
    if TheWorld.ismastersim then
        self:RemoveTag("__" .. name)
        self:AddTag("_" .. name)
    end
    local replicas = self.replica._
    replicas[name] = replicas[name] or require("components/" .. name .. "_replica")(self)
end

---The replica stays, under the tag `__name`, so that both sides keep the same network variables.
---@type fun(self: table, name: string)
function EntityScript:UnreplicateComponent(name)
    if TheWorld.ismastersim and self.replica._[name] then
        self:RemoveTag("_" .. name)
        self:AddTag("__" .. name)
    end
end

---@type fun(self: table, name: string)
function EntityScript:PrereplicateComponent(name)
    self:ReplicateComponent(name)
    self:UnreplicateComponent(name)
end

---Builds the replicas of an entity that has just reached a client.
function EntityScript:ReplicateEntity()
    for name in sorted_pairs(REPLICATABLE_COMPONENTS) do
        if self:HasAnyTag("_" .. name, "__" .. name) then
            self:ReplicateComponent(name)
        end
    end
    if self.OnEntityReplicated then
        self:OnEntityReplicated()
    end
end

---@type fun(self: table, classified: table, name: string): boolean
function EntityScript:TryAttachClassifiedToReplicaComponent(classified, name)
    local replica = self.replica._[name]
    if replica then
        replica:AttachClassified(classified)
    end
    return replica ~= nil
end

---@type fun(guid: number)
function ReplicateEntity(guid)
    Ents[guid]:ReplicateEntity()
end
