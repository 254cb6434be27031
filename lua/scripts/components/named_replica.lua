return Class(function(self, inst)
    self.inst, self._name = inst, net_string(inst.GUID, "named._name", "namedirty")
    inst:ListenForEvent("namedirty", function()
        inst.name = self._name:value() ~= "" and self._name:value() or inst.name
    end)
end)
