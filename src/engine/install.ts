import { native, type Results, Table, type Value } from "../vm/index.ts";
import { atlasMethods } from "./atlas.ts";
import type { Engine, EngineModule } from "./engine.ts";
import type { Entity } from "./entity.ts";
import { entityClass } from "./entity-methods.ts";
import { followerClass } from "./follower.ts";
import { helperGlobals } from "./helper-globals.ts";
import { modIo } from "./mod-io.ts";
import { Component, defineComponent, defineSingleton, type NativeClass, NativeObject } from "./native-class.ts";
import { netModules } from "./net-modules.ts";
import { persistentStrings } from "./persistent-strings.ts";
import { saveStringMethods } from "./save-string.ts";
import { scriptFiles } from "./script-files.ts";
import { soundEmitterClass } from "./sound-emitter.ts";
import { Stub, type StubClass, stubClasses } from "./stubs.ts";
import { theSimClass } from "./the-sim.ts";
import { transformClass } from "./transform.ts";
import { worldModules } from "./world-modules.ts";

const entityModule: EngineModule = {
  classes: [
    entityClass,
    transformClass,
    theSimClass,
    persistentStrings,
    saveStringMethods,
    soundEmitterClass,
    followerClass,
    atlasMethods,
  ],
};

/** Every part of the engine, in the order in which they take their share of a tick. */
export const engineModules: readonly EngineModule[] = [
  entityModule,
  scriptFiles,
  modIo,
  helperGlobals,
  ...netModules,
  ...worldModules,
];

function attach(entity: Entity, { name, attach }: NativeClass): Results {
  let component = entity.components.get(name);
  if (component === undefined) {
    component = attach?.(entity) as Component;
    entity.components.set(name, component);
  }
  entity.script?.set(name, component.handle);
  return component.handle;
}

function installClass(engine: Engine, nativeClass: NativeClass): void {
  const { classes, lua } = engine;
  const { name } = nativeClass;
  for (const [method, body] of Object.entries(nativeClass.methods)) classes.addMethod<never>(name, method, body);
  if (nativeClass.attach !== undefined) {
    classes.addMethod<Entity>("Entity", `Add${name}`, (entity) => attach(entity, nativeClass));
    lua.globals.set(name, classes.methodsOf(name));
  }
  const singleton = nativeClass.create?.(engine);
  if (singleton !== undefined) {
    engine.singletons.set(name, singleton);
    lua.globals.set(name, singleton.handle);
  }
}

export function installStubs(engine: Engine, className: string, declaration: StubClass): void {
  const { kind, classTable, methods, functions, unrecorded } = declaration;
  if (classTable !== undefined) engine.lua.globals.set(classTable, engine.classes.methodsOf(className));
  if (kind === "component") installClass(engine, defineComponent(className, Component, {}));
  if (kind === "singleton") installClass(engine, defineSingleton(className, NativeObject, {}));
  if (kind === "functions" && className !== "_G") engine.lua.globals.set(className, new Table());
  for (const [name, signature] of Object.entries(methods)) {
    const label = className === "_G" ? name : `${className}${kind === "functions" ? "." : ":"}${name}`;
    const stub = new Stub(engine, label, signature, !unrecorded?.includes(name));
    if (kind === "functions" || functions?.includes(name)) {
      const body = native((...args: Value[]): Results => stub.call(undefined, args, 1));
      (engine.global(className) as Table).set(name, body);
    } else {
      engine.classes.addMethod(className, name, (self: NativeObject, ...args: Value[]): Results => {
        return stub.call(self instanceof Component ? self.entity : undefined, args, 2);
      });
    }
  }
}

/** Gives a fresh Lua state the engine's globals. Stubs come first, so that a simulated method replaces its stub. */
export function installEngine(engine: Engine): void {
  for (const [name, declaration] of stubClasses()) installStubs(engine, name, declaration);
  for (const module of engine.modules)
    for (const nativeClass of module.classes ?? []) installClass(engine, nativeClass);
  engine.lua.globals.set("Entity", engine.classes.methodsOf("Entity"));
  for (const module of engine.modules) module.install?.(engine);
}
