/** The item under a key, made on first use. */
export function entry<Key, Item>(map: Map<Key, Item>, key: Key, make: () => NoInfer<Item>): Item {
  const known = map.get(key);
  if (known !== undefined || map.has(key)) return known as Item;
  const made = make();
  map.set(key, made);
  return made;
}
