std = "lua51"
max_line_length = 140
-- Methods and callbacks keep the arguments that the game passes, used or not.
unused_args = false
-- Scripts share the game's globals: a global that any checked file defines is known to all.
allow_defined = true
ignore = { "131" }
exclude_files = { "node_modules", "dist" }
