assert(TheWorld ~= nil)
