import { carriersIn, isNeverSpawned } from "../carriers.ts";
import type { Hook } from "../hooks.ts";
import type { Place } from "../mod-source.ts";
import type { Exercise } from "../session.ts";
import type { Visit } from "../visit.ts";
import { linger, type Specimen, usePrefab } from "./prefabs.ts";

const SECONDS_TO_LINGER = 5;
const CARRIED = /^(components|stategraphs|brains)\//;

/** The library's module that a hook patches. */
export function moduleOf({ registrar, target }: Hook): string | undefined {
  if (registrar === "AddComponentPostInit") return `components/${target}`;
  if (registrar === "AddBrainPostInit") return `brains/${target}`;
  if (registrar.startsWith("AddStategraph")) return `stategraphs/SG${target.replace(/^SG/, "")}`;
  return registrar.endsWith("PostConstruct") ? target.replace(/[.\\]/g, "/") : undefined;
}

/** The library's prefabs that the mods hook, or replace with a file of their own, each with the place that does so. */
function hookedPrefabs({ context, survey }: Visit): Map<string, Place | undefined> {
  // The built-in library lacks the other characters, so a hook on one of them ends in a gap.
  const joinable = context.options.game ? survey.gameCharacters : ["wilson"];
  const handled = new Set([...survey.prefabs.map(({ name }) => name), ...survey.characters, ...joinable]);
  const hooks = [...context.hooks.hooks.values()].filter(({ registrar }) => registrar === "AddPrefabPostInit");
  const wanted = hooks.filter(({ target }) => !handled.has(target) && !isNeverSpawned(target));
  return new Map(
    wanted
      .reverse()
      .map(({ target, place }) => [target, place] as const)
      .reverse(),
  );
}

function patchedModules({ context, survey }: Visit): Map<string, Place | undefined> {
  const modules = new Map<string, Place | undefined>(survey.patched.map((module) => [module, undefined]));
  for (const hook of context.hooks.hooks.values()) modules.set(moduleOf(hook) ?? "", hook.place);
  for (const source of context.sources.all) {
    for (const file of source.luaFiles) {
      const module = /^scripts\/(.*)\.lua$/.exec(file)?.[1];
      if (module && !modules.has(module)) modules.set(module, { source, file, line: null });
    }
  }
  return new Map([...modules].filter(([module]) => CARRIED.test(module)));
}

function isLeftUntouched({ context }: Visit, module: string): boolean {
  return [...context.hooks.hooks.values()].some((hook) => !hook.ran && moduleOf(hook) === module);
}

/** Enters each state that a mod added and nothing has led to. */
function enterStates(visit: Visit, carrierOf: Map<string, string>): void {
  for (const hook of visit.context.hooks.hooks.values()) {
    const { registrar, target, name, place, ran } = hook;
    if (registrar !== "AddStategraphState" || name === undefined || ran || !visit.wants("hooks", name)) continue;
    visit.perform({
      stage: "hooks",
      names: [name],
      exercise: ["hooked.enter_state", target, name, carrierOf.get(moduleOf(hook) ?? "") ?? false],
      during: `entering the state ${name} of ${target}`,
      subject: place,
      needsMods: true,
      outOfContext: true,
    });
  }
}

/** Brings to life each prefab, component, stategraph and brain of the library that the mods patch. */
export function hooksStage(visit: Visit, own: Specimen[]): Specimen[] {
  const { budget, options } = visit.context;
  const specimens = new Map<string, Specimen>();
  const use = (name: string, place: Place | undefined): Specimen => {
    const briefly = visit.briefly || specimens.size >= budget.hookedPrefabsUsed;
    const specimen = specimens.get(name) ?? usePrefab(visit, "hooks", { name, place, forClients: false }, briefly);
    specimens.set(name, specimen);
    return specimen;
  };
  for (const [name, place] of hookedPrefabs(visit)) if (visit.wants("hooks", name)) use(name, place);
  const modules = patchedModules(visit);
  const carriers = modules.size > 0 ? carriersIn(options.game) : {};
  const carrierOf = new Map<string, string>();
  for (const [module, place] of modules) {
    const carries = ({ traits }: Specimen): boolean => traits.has(module);
    const candidates = Object.hasOwn(carriers, module) ? carriers[module] : [];
    const carrier =
      [...own, ...specimens.values()].find(carries)?.name ??
      candidates.find((name) => visit.wants("hooks", name) && carries(use(name, place)));
    if (carrier !== undefined) carrierOf.set(module, carrier);
    else if (isLeftUntouched(visit, module) && visit.wants("hooks", module)) {
      const exercise: Exercise = ["hooked.module", module];
      visit.perform({
        stage: "hooks",
        names: [module],
        exercise,
        during: `trying ${module} alone`,
        outOfContext: true,
      });
    }
  }
  if (visit.briefly) return [];
  linger(visit, "hooks", [...specimens.values()], Math.min(SECONDS_TO_LINGER, budget.secondsToLinger));
  enterStates(visit, carrierOf);
  return [...specimens.values()];
}
