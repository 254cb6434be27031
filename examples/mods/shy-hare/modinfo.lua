name = "Shy Hare"
description = "A hare that flees from players, unless they carry a carrot."
author = "dstsim"
version = "1.0.0"

api_version = 10
dst_compatible = true
all_clients_require_mod = true

configuration_options = {
    {
        name = "shyness",
        label = "Shyness",
        hover = "How near a player may come.",
        options = {
            { description = "Bold", data = 3 },
            { description = "Shy", data = 6 },
        },
        default = 6,
    },
}
