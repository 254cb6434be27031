import type { Engine } from "./engine.ts";
import type { Entity } from "./entity.ts";
import { hashOf } from "./hash.ts";
import { Net } from "./net.ts";
import { type NetVar, netVarsOf } from "./net-var.ts";
import { type NetValue, sameNetValue } from "./net-var-types.ts";
import { networkClass } from "./network.ts";
import { FACETS } from "./replication-facets.ts";
import type { EntityUpdate, Packet } from "./replication-sender.ts";
import { spawnPrefab } from "./the-sim.ts";

/** Applies a packet to a client. The dirty events and the messages follow at its next tick, before the Lua update. */
export function receive(engine: Engine, { removed, updates, messages }: Packet): void {
  const net = engine.service(Net);
  for (const id of removed) remove(net.entities.get(id));
  for (const update of updates) {
    const entity = update.spawn ? construct(engine, update.id, update.spawn) : net.entities.get(update.id);
    if (entity === undefined) continue;
    for (const [index, state] of update.facets) FACETS[index]?.write(entity, state, net.entities);
    // Replicas are made from the tags, and declare net variables of their own, so values can only come after.
    if (update.spawn) engine.notify("ReplicateEntity", entity.guid);
    if (entity.valid) applyVariables(entity, update, false);
  }
  // Only now does every entity of the packet exist, to be referred to.
  for (const update of updates) {
    const entity = net.entities.get(update.id);
    if (entity === undefined) continue;
    applyVariables(entity, update, true);
    if (update.spawn) reportClientOnlyVariables(entity, update);
  }
  for (const { id, spawn } of updates) {
    const entity = net.entities.get(id);
    if (entity !== undefined && spawn?.owner !== undefined) engine.pushEvent(entity, "setowner");
  }
  net.inbox.push(...messages);
}

function remove(entity: Entity | undefined): void {
  if (entity === undefined) return;
  entity.engine.notify("RemoveEntity", entity.guid);
  entity.get(networkClass)?.unregister();
}

function construct(
  engine: Engine,
  id: number,
  { prefab, owner }: NonNullable<EntityUpdate["spawn"]>,
): Entity | undefined {
  let entity: Entity | undefined;
  const succeeded = engine.guard(() => {
    entity = spawnPrefab(engine, prefab);
  });
  const network = entity?.get(networkClass);
  if (entity === undefined || network === undefined) {
    const message = `"${prefab}" is networked on the server, but a client has no such networked prefab`;
    if (succeeded) engine.host.onProblem({ kind: "missing-on-client", severity: "warning", message });
    return undefined;
  }
  network.register(id);
  network.owner = owner;
  if (owner !== undefined && owner === engine.service(Net).user) engine.lua.globals.set("ThePlayer", entity.script);
  return entity;
}

function applyVariables(entity: Entity, { variables, spawn }: EntityUpdate, references: boolean): void {
  const declared = netVarsOf(entity)?.byHash;
  for (const [original, sent] of variables) {
    if ((original.type === "net_entity") !== references) continue;
    const variable = declared?.get(hashOf(original.name));
    if (variable?.type !== original.type) {
      reportMismatch(entity, original, variable ? `is a ${variable.type} on the client` : "is missing on the client");
      continue;
    }
    const value: NetValue = references ? entity.engine.service(Net).entities.get(sent as number)?.guid : sent;
    if (spawn === undefined || !sameNetValue(value, variable.value)) variable.change(value);
  }
}

function reportClientOnlyVariables(entity: Entity, { variables }: EntityUpdate): void {
  const sent = new Set([...variables.keys()].map(({ name }) => hashOf(name)));
  for (const [hash, variable] of netVarsOf(entity)?.byHash ?? []) {
    if (!sent.has(hash)) reportMismatch(entity, variable, "is missing on the server");
  }
}

function reportMismatch(entity: Entity, variable: NetVar, difference: string): void {
  entity.engine.host.onProblem({
    kind: "netvar-mismatch",
    severity: "error",
    message: `${variable} of ${entity.prefab} ${difference}; both sides must declare the same net variables`,
    frames: variable.declaredAt ?? [],
  });
}
