// Callbacks that take whoever eats, wears, works or is hit for a player or a creature.
import { guardsOf, hasPart, needsValue } from "../code/guards.ts";
import type { Routine, Term, Write } from "../code/terms.ts";
import { calledName, memberOf, nameOf, origin, pathOf, stringOf, textOf } from "../code/values.ts";
import { partsAddedBy } from "../facts/parts.ts";
import type { Reading } from "../program/reading.ts";
import { componentCallbacks } from "./callbacks.ts";
import { partsFrom } from "./parts.ts";
import type { Lead } from "./rule.ts";

/** A prefab of the game that can fill a parameter, or a field of it. */
interface Role {
  position: number;
  field?: string;
  file: string;
  stranger: string;
}

const PIG = { file: "prefabs/pigman.lua", stranger: "a pig" };
const WALL = { file: "prefabs/walls.lua", stranger: "a wall" };
const SPIDER = { file: "prefabs/spider.lua", stranger: "a spider" };
const MANNEQUIN = { file: "prefabs/sewing_mannequin.lua", stranger: "a mannequin" };
const GUNPOWDER = { file: "prefabs/gunpowder.lua", stranger: "gunpowder" };

/** By "component.field", or by event. */
const ROLES = new Map<string, Role>([
  ["edible.oneaten", { position: 1, ...PIG }],
  ["equippable.onequipfn", { position: 1, ...MANNEQUIN }],
  ["equippable.onunequipfn", { position: 1, ...MANNEQUIN }],
  ["weapon.onattack", { position: 2, ...WALL }],
  ["workable.onwork", { position: 1, ...GUNPOWDER }],
  ["workable.onfinish", { position: 1, ...GUNPOWDER }],
  ["onattackother", { position: 1, field: "target", ...WALL }],
  ["onhitother", { position: 1, field: "target", ...WALL }],
  ["killed", { position: 1, field: "victim", ...SPIDER }],
  ["attacked", { position: 1, field: "attacker", ...SPIDER }],
]);
/** Tests that any entity in a fight passes. */
const TELLS_NOTHING = /^(IsValid|IsInLimbo|IsDead|components|health|combat)$/;

/** A mannequin has only the game's three slots. */
function setsOwnSlot({ target, value }: Write): boolean {
  return nameOf(target) === "equipslot" && !hasPart(value, (part) => /^(HANDS|HEAD|BODY)$/.test(nameOf(part) ?? ""));
}

function* callbacksWithRoles(reading: Reading): Generator<[Routine | undefined, Role | undefined]> {
  const { program, reach } = reading;
  for (const { at, callback, what } of componentCallbacks(reading)) {
    // What is caught with a net is not worked in any other way.
    const isNetted = what.startsWith("workable.") && at.routine.references.some((term) => nameOf(term) === "NET");
    const isOutOfReach = what.startsWith("equippable.") && at.routine.writes.some(setsOwnSlot);
    if (!isNetted && !isOutOfReach && reach.standingOf(at) === "live")
      yield [program.routineOf(callback), ROLES.get(what)];
  }
  for (const call of program.callsOf("ListenForEvent")) {
    const role = ROLES.get(stringOf(call.args[0]) ?? "");
    // A creature of the mod's picks its own foes.
    if (!role || call.routine.calls.some((each) => calledName(each) === "SetBrain")) continue;
    if (reach.standingOf(call) === "live") yield [program.routineOf(call.args[1]), role];
  }
}

function fills(entity: Term, { parameters }: Routine, { position, field }: Role): boolean {
  const found = origin(entity);
  const holder = field === undefined ? found : found.kind === "field" && found.name === field && origin(found.object);
  return holder && holder.kind === "local" && holder.binding === parameters[position] && !holder.binding.writes.length;
}

/** Whether the way there asks anything that tells one entity from another. */
function isRecognised(at: Term, entity: Term, component: string): boolean {
  const path = pathOf(entity);
  const tells = (part: Term): boolean => {
    if (part.kind === "call") return part.args.some((arg) => pathOf(arg) === path);
    if (part.kind === "operation")
      return (
        /^[=~]=$/.test(part.operator) &&
        part.operands.some((each) => pathOf(each) === path) &&
        part.operands.every(({ kind }) => kind !== "constant")
      );
    if (part.kind !== "field" || !pathOf(part).startsWith(`${path}.`)) return false;
    return (
      part.name === component || (!TELLS_NOTHING.test(part.name ?? "") && !/\.(health|combat)\./.test(pathOf(part)))
    );
  };
  return guardsOf(at).some(({ test }) => hasPart(test, tells));
}

export function* unrecognisedStrangers(reading: Reading): Generator<Lead<"absent-component">> {
  const { program, additions } = reading;
  const isToOthers = (call: Term): boolean => !call.routine.script.path.startsWith("scripts/prefabs/");
  const addedByHooks = new Set(additions.filter(isToOthers).flatMap(partsAddedBy));
  for (const [routine, role] of callbacksWithRoles(reading)) {
    if (!routine || !role || !program.game.files.has(role.file)) continue;
    const parts = partsFrom(program, [role.file]);
    for (const at of routine.references) {
      const member = needsValue(at) ? memberOf(at, "components") : undefined;
      const entity = member?.object.object;
      if (!member || !entity || !fills(entity, routine, role) || parts.has(member.name)) continue;
      const isAddedHere = routine.calls.some((call) => partsAddedBy(call).includes(member.name));
      if (isAddedHere || addedByHooks.has(member.name) || isRecognised(at, entity, member.name)) continue;
      const message = `${textOf(entity)} can be ${role.stranger}, which has no ${member.name}`;
      yield { kind: "absent-component", at, message, hint: "Test that the component is there." };
    }
  }
}
