import type { Visit } from "../visit.ts";
import { hooksStage } from "./hooked.ts";
import { charactersStage, clientStage, worldStage } from "./players.ts";
import { prefabsStage, reloadStage } from "./prefabs.ts";

function recipesStage(visit: Visit): void {
  const { survey, context } = visit;
  const crafters = [...survey.characters, ...survey.gameCharacters];
  for (const name of visit.recipes.filter((each) => visit.wants("recipes", each))) {
    const { skipped } = visit.perform({
      stage: "recipes",
      names: [name],
      exercise: ["recipe.craft", name, crafters],
      during: `crafting ${name}`,
      subject: context.sources.recipe(name),
      needsMods: true,
    });
    context.tally.account("recipes", name, skipped);
  }
}

function rpcStage(visit: Visit): void {
  for (const { namespace, name, place } of visit.survey.rpcs) {
    const label = `${namespace}.${name}`;
    if (!visit.wants("rpc", label)) continue;
    const during = `calling the RPC ${label}`;
    visit.perform({
      stage: "rpc",
      names: [label],
      exercise: ["rpc.call", namespace, name],
      during,
      subject: place,
      needsMods: true,
    });
    visit.context.tally.account("rpc", label);
  }
}

/** Runs every stage that is wanted in one world. */
export function runStages(visit: Visit): void {
  const isNew = (stage: "recipes" | "rpc"): boolean =>
    !visit.briefly || visit.context.tally.exercised(stage).length === 0;
  if (visit.wants("client")) clientStage(visit);
  const specimens = prefabsStage(visit);
  worldStage(
    visit,
    specimens.some(({ isSound, traits }) => isSound && traits.has("lasts")),
  );
  charactersStage(visit);
  if (isNew("recipes")) recipesStage(visit);
  const hooked = visit.wants("hooks") ? hooksStage(visit, specimens) : [];
  if (isNew("rpc")) rpcStage(visit);
  const hasState = specimens.length > 0 || visit.context.options.only !== undefined || !visit.modsAreIdle;
  if (!visit.briefly && hasState && visit.wants("reload")) reloadStage(visit, specimens, hooked);
}
