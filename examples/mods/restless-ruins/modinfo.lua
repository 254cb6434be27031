name = "Restless Ruins"
description = "Shortens the calm of the nightmare cycle, and lengthens its wild phase."
author = "dstsim"
version = "1.0.0"

api_version = 10
dst_compatible = true
all_clients_require_mod = false

configuration_options = {
    {
        name = "calm_segments",
        label = "Calm",
        hover = "How long the ruins stay calm, in segments of 30 seconds.",
        options = {
            { description = "Fleeting", data = 1 },
            { description = "Short", data = 4 },
            { description = "As usual", data = 12 },
        },
        default = 4,
    },
}
