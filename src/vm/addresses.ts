import type { LuaObject } from "./value.ts";

/** The number of each object that `tostring` has shown. Those are few, so the objects have no field for it. */
export const addresses: WeakMap<LuaObject, number> = new WeakMap();

/** Without a number, the object has none again. */
export function setAddress(object: LuaObject, address: number | undefined): void {
  if (address === undefined) addresses.delete(object);
  else addresses.set(object, address);
}
