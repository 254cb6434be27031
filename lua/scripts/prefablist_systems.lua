-- The prefab files of the twelve documented systems and of what they spawn.
return {}
