name = "Tally Stone"
description = "A stone that counts the kills of whoever carries it."
author = "dstsim"
version = "1.0.0"

api_version = 10
dst_compatible = true
all_clients_require_mod = true
