import type { Entity } from "../../engine/entities/entity.ts";
import { checkNative } from "../../engine/natives/class-registry.ts";
import { networkClass } from "../../engine/network/network-component.ts";
import { OwnedSkins } from "../../engine/platform/owned-skins.ts";
import { Input } from "../../engine/screen/input.ts";
import { shownTexts } from "../../engine/screen/widgets.ts";
import {
  callAll,
  checkNumber,
  checkString,
  checkTable,
  NONE,
  type Results,
  raise,
  Table,
  truthy,
  type Value,
} from "../../vm/index.ts";
import type { SimContext } from "../context.ts";
import type { HostFunctions } from "../scenario/host-functions.ts";
import { runOn } from "../scenario/run-on.ts";
import type { Side } from "../side.ts";
import { type Client, type ClientOptions, entityOf } from "./client.ts";
import { Clients } from "./clients.ts";
import { join, useController } from "./joining.ts";

function optionsFrom(table: Table): ClientOptions {
  return Object.fromEntries(table.entries()) as ClientOptions;
}

/** What lua/sim/clients.lua asks of the host. A client goes by the table that scenarios hold for it. */
export function clientFunctions(sim: SimContext, side: Side): HostFunctions {
  const clients = sim.service(Clients);
  const find = (handle: Value): Client | undefined =>
    [clients.host, ...clients.remote, ...clients.menus].find(
      (client) => client !== undefined && client.handle === handle,
    );
  const clientOf = (handle: Value): Client => find(handle) ?? raise("this client is not connected");
  const adopt = (client: Client, handle: Value): Results => {
    client.handle ??= checkTable(handle, 1);
    return client.handle;
  };
  const onInput =
    (send: (input: Input, ...args: Value[]) => void) =>
    (handle: Value, ...args: Value[]): Results => {
      send(clientOf(handle).side.engine.service(Input), ...args);
      return NONE;
    };
  const nativeEntity = (client: Client, inst: Value): Entity | undefined =>
    entityOf(client.side, inst) ?? entityOf(client.side, client.fromServer(inst));
  return {
    join: (character, options) =>
      join(
        sim,
        checkString(character, 1),
        options === undefined ? {} : optionsFrom(checkTable(options, 2)),
        side.options.shard?.name,
      ).script,
    leave(entity) {
      const user = checkNative<Entity>(entity, 1, "Entity").get(networkClass)?.owner;
      clients.dismiss(user ?? raise("sim.leave needs a player"));
      return NONE;
    },
    connect: (handle, character, options) =>
      adopt(clients.connect(checkString(character, 2), optionsFrom(checkTable(options, 3))), handle),
    open_menu: (handle, options) => adopt(clients.openMenu(optionsFrom(checkTable(options, 2))), handle),
    host_client: (handle) => adopt(clients.hostClient(), handle),
    remote_clients: (newHandle) =>
      Table.list(clients.remote.map((client) => adopt(client, callAll(newHandle)[0]) as Table)),
    client_player: (handle) => find(handle)?.player,
    client_userid: (handle) => find(handle)?.user.userid,
    client_run(handle, code, ...args) {
      const client = clientOf(handle);
      const own = args.map((value) => client.fromServer(value));
      return runOn(sim, client.side, code, own).map((value) => client.toServer(value));
    },
    client_sees: (handle, inst) => nativeEntity(clientOf(handle), inst) !== undefined,
    client_leave(handle) {
      clients.dismiss(clientOf(handle).user);
      return NONE;
    },
    client_settle(handle) {
      clients.settle([clientOf(handle)]);
      return NONE;
    },
    client_use_controller(handle, enabled) {
      useController(clientOf(handle), truthy(enabled));
      return NONE;
    },
    client_own_skins(handle, list) {
      const { side, server, user } = clientOf(handle);
      const { local } = side.engine.service(OwnedSkins);
      for (const skin of checkTable(list, 2).toArray()) local.add(skin);
      server.engine.service(OwnedSkins).byUser.set(user.userid, new Set(local));
      return NONE;
    },
    client_set_delay(handle, ticks) {
      clientOf(handle).setDelay(checkNumber(ticks, 2));
      return NONE;
    },
    client_texts(handle, inst) {
      const client = clientOf(handle);
      return Table.list(shownTexts(client.side.engine, nativeEntity(client, inst)));
    },
    client_point_at(handle, inst) {
      const client = clientOf(handle);
      const entity = nativeEntity(client, inst);
      if (entity !== undefined) client.side.engine.service(Input).moveMouse(entity);
      return entity !== undefined;
    },
    client_point_at_ground: onInput((input, x, z) => input.moveMouse([checkNumber(x, 2), 0, checkNumber(z, 3)])),
    client_key: onInput((input, key, down) => input.setKey(checkNumber(key, 2), truthy(down))),
    client_control: onInput((input, control, down) => input.setControl(checkNumber(control, 2), truthy(down))),
    client_button: onInput((input, button, down) => input.setButton(checkNumber(button, 2), truthy(down))),
    client_text: onInput((input, text) => input.engine.notify("OnInputText", checkString(text, 2))),
  };
}
