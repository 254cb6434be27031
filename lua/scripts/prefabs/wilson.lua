return require("prefabs/player_common")("wilson")
