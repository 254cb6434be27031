/** A chunk name as messages show it, cut as Lua 5.1 cuts it to fit `size` bytes. */
export function shortSource(name: string, size = 60): string {
  if (name[0] === "=") return name.slice(1, size);
  if (name[0] === "@") return name.length - 1 > size - 8 ? `...${name.slice(8 - size)}` : name.slice(1);
  const shown = name.slice(0, size - 17).split(/[\n\r]/, 1)[0];
  return `[string "${shown}${shown.length < name.length ? "..." : ""}"]`;
}
