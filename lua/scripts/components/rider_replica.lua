local Rider = require("components/rider")

return Class(Rider, Rider._ctor)
