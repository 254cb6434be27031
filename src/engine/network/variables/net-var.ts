import {
  argumentError,
  checkNumber,
  checkString,
  NONE,
  native,
  optString,
  type StackFrame,
  Table,
  type Value,
} from "../../../vm/index.ts";
import type { Engine } from "../../engine.ts";
import { Component } from "../../entities/component.ts";
import type { Entity } from "../../entities/entity.ts";
import { sceneOf } from "../../entities/scene.ts";
import { uncachedHashOf } from "../../natives/hash.ts";
import { runningModFrame } from "../../natives/mod-frame.ts";
import type { EngineModule } from "../../natives/module.ts";
import { defineMethods, NativeObject } from "../../natives/native-class.ts";
import { NET_VAR_TYPES, type NetValue, type NetVarType, sameNetValue } from "./net-var-types.ts";

const CLASS_NAME = "NetVar";
const SET_NAME = "NetVars";
/** The game puts places in `ACTIONS` into these bytes, and has over 255 actions itself. No mod can mend that. */
const NUMBERED_BY_THE_GAME = "inherentactions";

export class NetVar extends NativeObject {
  readonly owner: NetVars;
  /** The constructor's name, such as `net_bool`. */
  readonly type: string;
  readonly name: string;
  readonly hash: number;
  readonly event: string | undefined;
  /** Where a mod declared it, to place a mismatch that only shows once a client has the entity. */
  readonly declaredAt: StackFrame | undefined;
  value: NetValue;
  /** The value of the last `set`, which is what clients are sent. */
  published: NetValue;
  /** Grows with each `set` that counts as a change. */
  revision = 0;
  /** After `set_local`, the next `set` counts as a change whatever its value. */
  diverged = false;
  eventPending = false;

  constructor(owner: NetVars, type: string, name: string, event: string | undefined) {
    super(owner.engine, CLASS_NAME);
    this.owner = owner;
    this.type = type;
    this.name = name;
    this.hash = uncachedHashOf(name);
    this.event = event;
    this.declaredAt = runningModFrame(this.engine)?.frame;
    this.value = this.published = (NET_VAR_TYPES[type] as NetVarType).initial;
  }

  override toString(): string {
    return `${this.type} "${this.name}"`;
  }

  encode(value: Value): NetValue {
    return (NET_VAR_TYPES[this.type] as NetVarType).encode(value, (reason) => {
      if (this.name === NUMBERED_BY_THE_GAME) return;
      const message = `${this} of ${this.owner.label}: ${reason}`;
      this.engine.host.onProblem({ kind: "netvar-range", severity: "error", message });
    });
  }

  /** Takes a new value and queues the dirty event. */
  change(value: NetValue): void {
    this.value = this.published = value;
    this.diverged = false;
    this.revision++;
    this.owner.revision++;
    if (this.event === undefined) return;
    this.eventPending = true;
    this.engine.service(DirtyEvents).pending.add(this.owner);
  }
}

/** An entity's net variables, in the order of their declaration. */
export class NetVars extends Component {
  readonly byHash = new Map<number, NetVar>();
  /** Those that hold an entity, which can change for a client without being set. */
  readonly references: NetVar[] = [];
  revision = 0;

  get label(): string {
    return this.entity.prefab ?? sceneOf(this.engine).spawning ?? "an entity";
  }

  declare(type: string, name: string, event: string | undefined): NetVar {
    const variable = new NetVar(this, type, name, event);
    if (this.byHash.has(variable.hash)) {
      const message = `${variable} is declared twice on ${this.label}`;
      this.engine.host.onProblem({ kind: "netvar-duplicate", severity: "error", message });
    } else {
      this.byHash.set(variable.hash, variable);
      if (type === "net_entity") this.references.push(variable);
    }
    return variable;
  }

  /** Hands each pending dirty event to `raise`. */
  flush(raise: (event: string) => void): void {
    const changed = [...this.byHash.values()].filter((variable) => variable.eventPending);
    for (const variable of changed) variable.eventPending = false;
    for (const { event } of changed) if (this.entity.valid) raise(event as string);
  }
}

export function netVarsOf(entity: Entity): NetVars | undefined {
  return entity.components.get(SET_NAME) as NetVars | undefined;
}

export class DirtyEvents {
  readonly engine: Engine;
  pending = new Set<NetVars>();

  constructor(engine: Engine) {
    this.engine = engine;
  }

  flush(): void {
    if (this.pending.size === 0) return;
    const { engine, pending } = this;
    this.pending = new Set();
    for (const variables of pending) variables.flush((event) => engine.pushEvent(variables.entity, event));
  }
}

function declare(engine: Engine, type: string, guid: Value, name: Value, event: Value): Value {
  const entity =
    sceneOf(engine).entities.get(checkNumber(guid, 1)) ?? argumentError(1, "GUID of a valid entity expected");
  let variables = netVarsOf(entity);
  if (variables === undefined) {
    variables = new NetVars(entity, SET_NAME);
    entity.components.set(SET_NAME, variables);
  }
  return variables.declare(type, checkString(name, 2), optString(event, 3, "") || undefined).handle;
}

const netVarClass = defineMethods<NetVar>(CLASS_NAME, {
  value(self) {
    const { value } = self;
    if (typeof value === "object") return Table.list([...value]);
    return self.type === "net_entity" ? sceneOf(self.engine).entities.get(value as number)?.script : value;
  },
  set(self, value) {
    const encoded = self.encode(value);
    if (self.diverged || !sameNetValue(encoded, self.value)) self.change(encoded);
    return NONE;
  },
  set_local(self, value) {
    self.value = self.encode(value);
    self.diverged = true;
    return NONE;
  },
});

const entityMethods = defineMethods<Entity>("Entity", {
  FlushLocalDirtyNetVars(self) {
    netVarsOf(self)?.flush((event) => self.engine.callGlobal("PushEntityEvent", self.guid, event));
    return NONE;
  },
});

export const netVarModule: EngineModule = {
  classes: [netVarClass, entityMethods],
  install(engine) {
    for (const type of Object.keys(NET_VAR_TYPES)) {
      engine.lua.globals.set(
        type,
        native((guid, name, event) => declare(engine, type, guid, name, event)),
      );
    }
  },
  beforeUpdate: (engine) => engine.service(DirtyEvents).flush(),
};
