import { native, type Results, Table, typeError, Userdata, type Value } from "../vm/index.ts";
import type { Engine } from "./engine.ts";
import type { Entity } from "./entity.ts";

/** A native method. `self` is argument 1, so the first of `args` is position 2 for `checkNumber` and its relatives. */
export type Method<Self> = (self: Self, ...args: Value[]) => Results;
export type Methods<Self> = Record<string, Method<Self>>;

/** What every userdata of the engine holds. `handle` is the object as Lua sees it. */
export class NativeObject {
  readonly engine: Engine;
  readonly className: string;
  readonly handle: Userdata;
  /** Set on the components of a removed entity. */
  stale = false;

  constructor(engine: Engine, className: string) {
    this.engine = engine;
    this.className = className;
    this.handle = new Userdata(this, engine.classes.metatableOf(className));
  }

  /** Called before each method once `stale` is set. */
  onStaleCall(_method: string): void {}
}

/** What `entity:AddX()` makes. The `on...` methods are for subclasses to override. */
export class Component extends NativeObject {
  readonly entity: Entity;

  constructor(entity: Entity, className: string) {
    super(entity.engine, className);
    this.entity = entity;
  }

  override onStaleCall(method: string): void {
    this.engine.host.onStaleReference(this.entity, `${this.className}:${method}`);
  }

  /** This component's lines of `GetDebugString`, which mods parse. */
  describe(): string {
    return "";
  }

  onPristine(): void {}
  onRemove(): void {}
  onSleep(): void {}
  onWake(): void {}
  /** The entity went into limbo or came out, or its parent changed. */
  onSceneChange(): void {}
  /** The entity's world position changed. Only called after `entity.moveListeners.push(this)`. */
  onMove(): void {}
}

export interface NativeClass<Self extends NativeObject = NativeObject> {
  name: string;
  methods: Methods<never>;
  /** For a component: what `entity:Add<name>()` makes. */
  attach?: (entity: Entity) => Self;
  /** For a singleton: what the global `<name>` holds. */
  create?: (engine: Engine) => Self;
}

/** A class that `entity:Add<name>()` adds, and that Lua then finds as `inst.<name>`. */
export function defineComponent<Self extends Component>(
  name: string,
  Type: new (entity: Entity, className: string) => Self,
  methods: Methods<Self>,
): NativeClass<Self> {
  return { name, methods, attach: (entity: Entity): Self => new Type(entity, name) };
}

/** A class with one object, in the global `name`, such as `TheSim`. */
export function defineSingleton<Self extends NativeObject>(
  name: string,
  Type: new (engine: Engine, className: string) => Self,
  methods: Methods<Self>,
): NativeClass<Self> {
  return { name, methods, create: (engine: Engine): Self => new Type(engine, name) };
}

/** A class whose objects other natives make, or further methods for a class that is defined elsewhere. */
export function defineMethods<Self extends NativeObject>(name: string, methods: Methods<Self>): NativeClass<Self> {
  return { name, methods };
}

/** The object behind a userdata argument of the given class. */
export function checkNative<Self extends NativeObject>(value: Value, position: number, className: string): Self {
  if (value instanceof Userdata) {
    const object = value.data as Self | undefined;
    if (object?.className === className) return object;
  }
  return typeError(position, className, value);
}

const describeObject = native((handle: Value): Results => {
  const object = handle instanceof Userdata ? handle.data : undefined;
  if (!(object instanceof NativeObject)) return typeError(1, "userdata", handle);
  const address = object.engine.lua.addressOf(object.handle).slice(2);
  return `${object.className} (${address.toUpperCase().padStart(16, "0")})`;
});

/** The method tables and metatables of one Lua state. */
export class ClassRegistry {
  readonly metatables = new Map<string, Table>();

  metatableOf(className: string): Table {
    let metatable = this.metatables.get(className);
    if (metatable === undefined) {
      metatable = Table.record({ __index: new Table(), __tostring: describeObject });
      this.metatables.set(className, metatable);
    }
    return metatable;
  }

  /** Scripts add their own methods to this table. */
  methodsOf(className: string): Table {
    return this.metatableOf(className).get("__index") as Table;
  }

  addMethod<Self extends NativeObject>(className: string, name: string, method: Method<Self>): void {
    const bound = native((handle: Value, ...args: Value[]): Results => {
      const self = checkNative<Self>(handle, 1, className);
      if (self.stale) self.onStaleCall(name);
      return method(self, ...args);
    });
    this.methodsOf(className).set(name, bound);
  }
}
