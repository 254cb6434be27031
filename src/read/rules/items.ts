// Whatever a player holds or wears, taken for a weapon, a tool or armour.
import { guardMentions, guardsOf, hasPart } from "../code/guards.ts";
import type { CallTerm, Place, Term } from "../code/terms.ts";
import { calledName, nameOf, origin, pathOf, stringOf, textOf } from "../code/values.ts";
import type { Reading } from "../program/reading.ts";
import type { Lead } from "./rule.ts";

const OF_EVERY_ITEM = /^(inventoryitem|equippable|inspectable)$/;

/** An action is as a rule offered only to one who has the right thing equipped. */
export function isEquipmentOfAction(call: CallTerm): boolean {
  const { parameters } = call.routine;
  return calledName(call) === "GetEquippedItem" && parameters.length === 1 && /^act(ion)?$/.test(parameters[0].name);
}

/** What is in one of the game's slots, or on the cursor. */
function isAnyItem(term: Term): boolean {
  const call = origin(term);
  if (call.kind !== "call" || isEquipmentOfAction(call)) return false;
  const [slot] = call.args;
  const name = calledName(call);
  return (
    name === "GetActiveItem" || (name === "GetEquippedItem" && /^(HANDS|HEAD|BODY)$/.test((slot && nameOf(slot)) ?? ""))
  );
}

/** Whether the way there has found out what it is: a test that it passed, or any of the component itself. */
function isIdentified(item: Term, component: string, place: Place): boolean {
  const path = pathOf(item);
  const isAbout = (part: Term): boolean => part.kind === "field" && pathOf(part.object) === path;
  const identifies = (part: Term): boolean =>
    isAbout(part) ||
    (part.kind === "call" && part.args.some((arg) => pathOf(arg) === path)) ||
    (part.kind === "operation" &&
      part.operands.some((each) => pathOf(each) === path) &&
      part.operands.every(({ kind }) => kind !== "constant") &&
      part.operator === "==");
  if (guardMentions(place, (part) => (nameOf(part) ?? stringOf(part)) === component && pathOf(part) !== path))
    return true;
  return guardsOf(place).some(({ test, outcome }) => {
    const hasPassed = outcome === true || (outcome === false && test.kind === "operation" && test.operator === "~=");
    return hasPassed && hasPart(test, identifies);
  });
}

export function* unidentifiedItems({
  program,
  types,
  componentUses,
  calls,
}: Reading): Generator<Lead<"absent-component">> {
  const lead = (at: Place, item: Term, component: string): Lead<"absent-component">[] => {
    // A creature, or the mod's own character, may only ever be given one thing.
    const isOwnWearer = /^scripts\/(stategraphs|brains|behaviours|prefabs)\//.test(at.routine.script.path);
    if (isOwnWearer || OF_EVERY_ITEM.test(component) || !isAnyItem(item) || isIdentified(item, component, at))
      return [];
    const message = `${textOf(item)} can be any item, and only some have ${component}`;
    return [{ kind: "absent-component", at, message, hint: "Test that it is there. Players hold and wear all sorts." }];
  };
  for (const { at, entity, component } of componentUses) yield* lead(at, entity, component);
  for (const at of calls.filter(({ args }) => args.some(isAnyItem))) {
    const { file = "", components = [] } = types.signatureOf(at.callee) ?? {};
    for (const [position, component, line] of program.game.files.has(file) ? components : []) {
      const item = at.args[position - Number(at.colon)];
      if (item) yield* lead(at, item, component).map((each) => ({ ...each, evidence: { file, line } }));
    }
  }
}
