import type { Outcome } from "../exercise-api.ts";
import { escapedForRegExp, type Place } from "../mod-source.ts";
import type { Stage } from "../report.ts";
import type { ModPrefab } from "../survey.ts";
import { hasError, type Visit } from "../visit.ts";

/** A prefab that has been spawned once, and what that showed. */
export interface Specimen {
  name: string;
  place: Place | undefined;
  /** Its components, and the words "lasts", "stands_alone" and "creature" where they apply. */
  traits: Set<string>;
  /** Whether some code is meant to set it up after spawning it. */
  needsSetUp: boolean;
  /** Whether it could be spawned, and saved, with no error. */
  isSound: boolean;
}

const THINGS_PER_CROWD = 40;
/** With more creatures than this they share a world, though one may then kill another early. */
const CREATURES_LEFT_ALONE = 4;
const CREATURES_PER_CROWD = 6;

/** Whether the mods name a prefab anywhere but where they define and list it. */
function isSpawnedByCode({ context }: Visit, name: string): boolean {
  const mention = new RegExp(`(\\bPrefab\\s*\\(\\s*)?["']${escapedForRegExp(name)}["']`, "g");
  const mentions = context.sources.all.flatMap((source) => [...source.search(mention)]);
  const isListing = ({ source, file, match }: (typeof mentions)[number]): boolean =>
    /\bPrefabFiles\b[^}()]*$/.test(source.code(file).slice(0, match.index));
  return mentions.length === 0 || mentions.some((each) => !each.match[1] && !isListing(each));
}

function specimenOf(visit: Visit, stage: Stage, { name, place }: ModPrefab, outcome: Outcome): Specimen {
  const traits = new Set(outcome.notes.get("traits"));
  const isTransient = traits.has("spawned") && !traits.has("stands_alone");
  const needsSetUp = isTransient && (stage === "hooks" || name.endsWith("_classified") || isSpawnedByCode(visit, name));
  const isSound = !hasError({
    ...outcome,
    troubles: outcome.troubles.filter(({ during }) => /^(spawn|sav)ing /.test(during)),
  });
  return { name, place, traits, needsSetUp, isSound };
}

/** Spawns a prefab and uses it. One of the "prefabs" stage is a mod's own. */
export function usePrefab(visit: Visit, stage: Stage, prefab: ModPrefab, briefly: boolean, record = true): Specimen {
  const { name, place, forClients } = prefab;
  const needsMods = stage === "prefabs";
  const task = { stage, names: [name], during: `using ${name}`, subject: place, needsMods };
  const exercise = forClients
    ? (["prefab.on_client", name] as const)
    : (["prefab.use", name, needsMods, briefly] as const);
  const outcome = visit.attempt({ ...task, exercise: [...exercise] });
  const specimen = specimenOf(visit, stage, prefab, outcome);
  if (!record) return specimen;
  visit.record({ ...task, exercise: [...exercise], outOfContext: specimen.needsSetUp }, outcome);
  if (needsMods) visit.context.tally.account(stage, name, outcome.skipped);
  return specimen;
}

function inGroupsOf<T>(size: number, items: T[]): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, group) =>
    items.slice(group * size, (group + 1) * size),
  );
}

function lingerTogether(visit: Visit, stage: Stage, crowd: Specimen[], seconds: number): void {
  const names = crowd.map(({ name }) => name);
  const task = {
    stage,
    names,
    exercise: ["prefab.linger", names, seconds] satisfies [string, string[], number],
    during: `leaving ${names.length === 1 ? names[0] : `${names.length} prefabs`} to run`,
    subject: crowd.length === 1 ? crowd[0].place : undefined,
    needsMods: stage === "prefabs",
    outOfContext: crowd[0].needsSetUp,
  };
  const outcome = visit.attempt(task);
  if (crowd.length === 1 || !hasError(outcome)) {
    visit.record(task, outcome);
    return;
  }
  // A fault ends the time of the whole crowd, and does not say whose it is.
  if (outcome.troubles.some(({ fault }) => fault?.mod !== undefined)) visit.record(task, outcome);
  for (const half of inGroupsOf(Math.ceil(crowd.length / 2), crowd)) lingerTogether(visit, stage, half, seconds);
}

/** Leaves prefabs beside the player as time passes, several to a world. */
export function linger(visit: Visit, stage: Stage, specimens: Specimen[], seconds: number): void {
  const lasting = specimens.filter(({ isSound, traits }) => isSound && traits.has("lasts"));
  const creatures = lasting.filter(({ traits, needsSetUp }) => traits.has("creature") && !needsSetUp);
  const things = lasting.filter((each) => !creatures.includes(each));
  const alone = stage === "prefabs" && creatures.length <= CREATURES_LEFT_ALONE;
  const crowds = [
    ...inGroupsOf(alone ? 1 : CREATURES_PER_CROWD, creatures),
    ...[false, true].flatMap((wanted) =>
      inGroupsOf(
        THINGS_PER_CROWD,
        things.filter(({ needsSetUp }) => needsSetUp === wanted),
      ),
    ),
  ];
  for (const crowd of crowds) lingerTogether(visit, stage, crowd, seconds);
}

const SECONDS_TO_LINGER_BRIEFLY = 2;
const PREFABS_USED_AGAIN = 4;

/** Whether a prefab's file looks at what sets this world apart from the first. */
function mayDiffer({ session, context, ranNewLines }: Visit, { place }: ModPrefab): boolean {
  const code = place?.source.code(place.file) ?? "";
  const { world, role, config } = session.settings;
  const given = Object.keys(context.options.config ?? {}).length;
  if (Object.keys(config).length > given) {
    // The first world for options has the odd values. A later one that starts the same way only has other figures.
    const optionWorlds = context.tally.settings.filter((each) => Object.keys(each.config).length > given);
    if (optionWorlds.length > 1 && !ranNewLines && context.options.depth !== "thorough") return false;
    const isSetByMod = ([read]: RegExpExecArray): boolean =>
      context.sources.mention(new RegExp(`${escapedForRegExp(read)}\\s*=[^=]`, "g")) !== undefined;
    return /config/i.test(code) || [...code.matchAll(/\bTUNING\.\w+/g)].some(isSetByMod);
  }
  if (world === "cave") return /\bTheWorld(\.(components|net|state|topology)|:HasTag)|cave/.test(code);
  return role === "host" && /\b(ThePlayer|HUD|net_\w+)\b/.test(code);
}

/** Uses each of the mods' prefabs, and gives what is known of them. */
export function prefabsStage(visit: Visit): Specimen[] {
  const { survey, context, briefly } = visit;
  const wanted = survey.prefabs.filter(({ name }) => visit.wants("prefabs", name));
  const inFull = briefly ? wanted.filter((prefab) => mayDiffer(visit, prefab)).slice(0, PREFABS_USED_AGAIN) : wanted;
  const isQuick = context.options.depth === "quick";
  const specimens = wanted.map((prefab) => usePrefab(visit, "prefabs", prefab, isQuick || !inFull.includes(prefab)));
  const lingering = specimens.filter((_, at) => !briefly || mayDiffer(visit, wanted[at]));
  linger(visit, "prefabs", lingering, briefly ? SECONDS_TO_LINGER_BRIEFLY : context.budget.secondsToLinger);
  return specimens;
}

/** Saves a world that holds the mods' prefabs and those that they hook, and loads it again. */
export function reloadStage(visit: Visit, known: Specimen[], hooked: Specimen[]): void {
  const specimens = visit.survey.prefabs.map(
    (prefab) => known.find(({ name }) => name === prefab.name) ?? usePrefab(visit, "prefabs", prefab, true, false),
  );
  const names = [...specimens, ...hooked]
    .filter(({ isSound, traits }) => isSound && traits.has("stands_alone"))
    .map(({ name }) => name);
  visit.perform({ stage: "reload", exercise: ["reload.with", names], during: "saving and reloading" });
  visit.context.tally.account("reload", JSON.stringify(visit.session.settings));
}
