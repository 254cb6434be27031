// Components that only some worlds have.
import { guardMentions } from "../code/guards.ts";
import type { CallTerm, Term } from "../code/terms.ts";
import { nameOf, pathOf, textOf } from "../code/values.ts";
import { partsAddedBy } from "../facts/parts.ts";
import type { Program } from "../program/program.ts";
import type { Reading } from "../program/reading.ts";
import type { Lead } from "./rule.ts";

const FILE_SUFFIX = new Map([
  ["TheWorld", ""],
  ["TheWorld.net", "_network"],
]);
const WORLDS = ["forest", "cave"];
/** Code that these run is there in every world, unlike that of a prefab, which may belong to one. */
const OF_ANY_WORLD = /player's (hook|state)|RPC|action|widget|key handler|PostInit/;

function worldsWithout({ game }: Program, suffix: string, component: string): string[] {
  const adds = (prefab: string): boolean =>
    game.parts.get(`prefabs/${prefab}${suffix}.lua`)?.parts.has(component) ?? false;
  return adds("world") ? [] : WORLDS.filter((world) => !adds(world));
}

function asksOfWorld(part: Term): boolean {
  return (
    /cave|forest|world(type|prefab)|^TheWorld$/i.test(nameOf(part) ?? "") &&
    pathOf(part.parent?.kind === "field" ? part.parent : part) !== "TheWorld.ismastersim"
  );
}

export function* worldComponents(reading: Reading): Generator<Lead<"absent-component">> {
  const { program, componentUses, additions } = reading;
  const isInPrefab = ({ routine }: Term): boolean => routine.script.path.startsWith("scripts/prefabs/");
  // A player can carry it to the other shard.
  const isOfItem = ({ routine: { script } }: Term): boolean => {
    const parts = program.own.parts.get(script.path.replace(/^scripts\//, ""))?.parts;
    return (
      script.path.startsWith("scripts/prefabs/") && parts?.has("inventoryitem") === true && !parts.has("locomotor")
    );
  };
  const [inPrefabs, inHooks] = [true, false].map(
    (wanted) => new Set(additions.filter((call) => isInPrefab(call) === wanted).flatMap(partsAddedBy)),
  );
  const isToAnything = (call: CallTerm): boolean =>
    !isInPrefab(call) &&
    !guardMentions(call, asksOfWorld) &&
    !/world/i.test(call.routine.script.path + textOf(call.callee));
  const onAnything = new Set(additions.filter(isToAnything).flatMap(partsAddedBy));
  for (const { at, entity, component } of componentUses) {
    const suffix = FILE_SUFFIX.get(pathOf(entity));
    if (suffix === undefined || inHooks.has(component)) continue;
    const lacking = worldsWithout(program, suffix, component);
    // What neither world adds, and no world of the mod's, is added in a way that is not known here.
    if (lacking.length === 0 || (lacking.length === WORLDS.length && !inPrefabs.has(component))) continue;
    const owner = /^scripts\/components\/(\w+)\.lua$/.exec(at.routine.script.path)?.[1];
    const reason = reading.reasonFor(at, "dedicated") ?? reading.reasonFor(at, "client") ?? "";
    const isAnywhere =
      owner === undefined
        ? OF_ANY_WORLD.test(reason) || (lacking.length === 1 && isOfItem(at))
        : onAnything.has(owner) || (lacking.length === 1 && inPrefabs.has(owner));
    if (!isAnywhere || guardMentions(at, asksOfWorld)) continue;
    const message = `${pathOf(at)} is nil in a ${lacking.join(" or ")} world`;
    yield { kind: "absent-component", at, message, hint: "Test that it is there. A mod runs in every shard." };
  }
}
