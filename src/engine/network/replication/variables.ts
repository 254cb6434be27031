import type { Engine } from "../../engine.ts";
import type { Entity } from "../../entities/entity.ts";
import { constructorOf, ifInMod } from "../../natives/mod-frame.ts";
import { Endpoint } from "../endpoint.ts";
import { type NetVar, netVarsOf } from "../variables/net-var.ts";
import { type NetValue, sameNetValue } from "../variables/net-var-types.ts";
import type { EntityUpdate } from "./sender.ts";

/** Mods declare variables in a task of the first tick too, which the two sides do not run at the same time. */
const GRACE_TICKS = 6;

/** A variable that one side has and the other has not, so far. */
interface Orphan {
  /** The client's entity. */
  entity: Entity;
  /** The entity that should declare it too. */
  counterpart: Entity;
  /** What the server sent. */
  value?: NetValue;
  deadline: number;
}

const twinOn = (entity: Entity, { hash }: NetVar): NetVar | undefined => netVarsOf(entity)?.byHash.get(hash);

/** Gives a client's net variables the server's values, and reports those on which the two sides disagree. */
export class VariableMatcher {
  readonly engine: Engine;
  readonly orphans = new Map<NetVar, Orphan>();
  /** One line of a mod can declare many variables, on many prefabs. */
  readonly reported = new Set<string>();

  constructor(engine: Engine) {
    this.engine = engine;
  }

  applyValues(entity: Entity, update: EntityUpdate): void {
    this.applyAll(entity, update, false);
    const original = update.spawn?.original;
    if (original === undefined) return;
    for (const variable of netVarsOf(entity)?.byHash.values() ?? []) {
      if (twinOn(original, variable) === undefined) this.await(variable, { entity, counterpart: original });
    }
  }

  applyReferences(entity: Entity, update: EntityUpdate): void {
    this.applyAll(entity, update, true);
  }

  retry(): void {
    for (const [variable, { entity, counterpart, value, deadline }] of this.orphans) {
      const isMatched = twinOn(counterpart, variable) !== undefined;
      if (entity.valid && !isMatched && this.engine.staticTick < deadline) continue;
      this.orphans.delete(variable);
      if (!entity.valid) continue;
      if (!isMatched)
        this.report(counterpart, variable, `is missing on the ${counterpart === entity ? "client" : "server"}`);
      else if (counterpart === entity) this.apply(entity, variable, value, true);
    }
  }

  private applyAll(entity: Entity, { variables, spawn }: EntityUpdate, references: boolean): void {
    for (const [original, sent] of variables) {
      if ((original.type === "net_entity") === references) this.apply(entity, original, sent, spawn !== undefined);
    }
  }

  private apply(entity: Entity, original: NetVar, sent: NetValue, isFirst: boolean): void {
    const variable = twinOn(entity, original);
    if (variable === undefined) {
      this.await(original, { entity, counterpart: entity, value: sent });
    } else if (variable.type !== original.type) {
      this.report(entity, original, `is a ${variable.type} on the client`);
    } else {
      const { entities } = this.engine.service(Endpoint);
      const value = variable.type === "net_entity" ? entities.get(sent as number)?.guid : sent;
      this.orphans.delete(original);
      if (!isFirst || !sameNetValue(value, variable.value)) variable.change(value);
    }
  }

  private await(variable: NetVar, orphan: Omit<Orphan, "deadline">): void {
    const deadline = this.orphans.get(variable)?.deadline ?? this.engine.staticTick + GRACE_TICKS;
    this.orphans.set(variable, { ...orphan, deadline });
  }

  /** @param other the same entity, on the side that the variable is not of */
  private report(other: Entity, variable: NetVar, difference: string): void {
    const server = other.engine.isServer ? other.engine : variable.engine;
    const declared = variable.declaredAt;
    // A mod's own version of a prefab is to blame for a variable that only the game's version declares.
    const place = declared
      ? { path: declared.source, line: declared.line }
      : ifInMod(server, constructorOf(server, other.prefab ?? ""));
    const cause = `${place ? `${place.path}:${place.line}` : variable.name} ${difference}`;
    if (this.reported.has(cause)) return;
    this.reported.add(cause);
    const message = `${variable} of ${other.prefab} ${difference}; both sides must declare the same net variables`;
    // A client knows nothing of a mod that only the server loads.
    const { host } = place && !ifInMod(this.engine, place) ? server : this.engine;
    host.onProblem({
      kind: "netvar-mismatch",
      severity: "error",
      message,
      ...place,
      frames: declared ? [declared] : [],
    });
  }
}
