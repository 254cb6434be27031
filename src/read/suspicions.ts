import { type Mod, readable } from "../files/index.ts";
import { lacksDependency } from "../sim/mods/dependencies.ts";
import { READ_KINDS, type ReadKind } from "./kinds.ts";
import type { ReadOptions } from "./program/program.ts";
import { Reading } from "./program/reading.ts";
import { nilEventFields, nilParameters } from "./rules/callbacks.ts";
import { shortFormats, unfitCalls } from "./rules/calls.ts";
import { misreadConstants, unknownFields } from "./rules/fields.ts";
import { unknownGlobals } from "./rules/globals.ts";
import { unidentifiedItems } from "./rules/items.ts";
import { missingEntries } from "./rules/lookups.ts";
import { nilValues } from "./rules/nils.ts";
import { optionalNames, unknownOptions } from "./rules/options.ts";
import { absentComponents } from "./rules/parts.ts";
import { unknownModules, unknownPrefabs } from "./rules/resources.ts";
import { clearedFields, uncheckedResults, unfilteredEntities } from "./rules/results.ts";
import type { Lead, Rule } from "./rules/rule.ts";
import { clientOnly, serverOnly } from "./rules/sides.ts";
import { isSuggestion } from "./rules/spelling.ts";
import { unrecognisedStrangers } from "./rules/strangers.ts";
import { worldComponents } from "./rules/worlds.ts";
import { lossyWrappers, skippingWrappers, wrappersOfNothing } from "./rules/wrappers.ts";

/** A fault that reading suggests. All of it is text, as in a report. */
export interface Suspicion<Kind extends string = ReadKind> {
  kind: Kind;
  mod: string;
  /** Below the mod's folder. */
  file: string;
  line: number;
  message: string;
  hint: string;
  side?: "server" | "client";
  /** The line of the game that bears it out, such as one in "scripts/components/burnable.lua". */
  evidence?: { file: string; line: number };
  /** Set on the one note that a mod gets for all its functions that nothing calls. No scenario can meet it. */
  uncalled?: true;
}

const RULES: Rule<ReadKind>[] = [
  unknownGlobals,
  unknownFields,
  unknownModules,
  unknownPrefabs,
  unfitCalls,
  absentComponents,
  serverOnly,
  clientOnly,
  lossyWrappers,
  nilParameters,
  nilValues,
  uncheckedResults,
  nilEventFields,
  clearedFields,
  unfilteredEntities,
  worldComponents,
  optionalNames,
  unknownOptions,
  shortFormats,
  skippingWrappers,
  wrappersOfNothing,
  unidentifiedItems,
  unrecognisedStrangers,
  missingEntries,
  misreadConstants,
];

/** So many absent components, and fields of components, are no slip: they are another mod's. */
const FEWEST_BORROWED = 3;

function byPlace(a: Suspicion<string>, b: Suspicion<string>): number {
  const [one, other] = [`${a.mod}/${a.file}`, `${b.mod}/${b.file}`];
  return one === other ? a.line - b.line : one < other ? -1 : 1;
}

/** Undefined for code that is not for this game. */
export function suspicionOf<Kind extends string>(
  { program, reach }: Reading,
  { kind, at, message, hint, side, evidence }: Lead<Kind>,
  hints: Record<Kind, string>,
): Suspicion<Kind> | undefined {
  const standing = reach.standingOf(at);
  if (standing === "foreign") return undefined;
  const { mod, script } = program.fileOf(at);
  const place = { mod: readable(mod.name), file: readable(script.path), line: at.line };
  const suspicion: Suspicion<Kind> = {
    kind,
    ...place,
    message: readable(message),
    hint: readable(hint ?? hints[kind]),
  };
  if (side) suspicion.side = side;
  if (evidence) suspicion.evidence = { file: `scripts/${evidence.file}`, line: evidence.line };
  if (standing === "uncalled") suspicion.uncalled = true;
  return suspicion;
}

/** In the order of their places: one for each line, and each message once in a file. */
export function distinct<Each extends Suspicion<string>>(all: Each[]): Each[] {
  const seen = new Set<string>();
  return all.toSorted(byPlace).filter(({ mod, file, line, message, uncalled }) => {
    const keys = [line, message].map((what) => [mod, file, what, uncalled].join("\n"));
    const isNew = keys.every((key) => !seen.has(key));
    for (const key of keys) seen.add(key);
    return isNew;
  });
}

/** Keeps the first of each mod's suspicions in uncalled code, as a note for all of them. */
function withOneNote(suspicions: Suspicion[]): Suspicion[] {
  const noted = new Set<string>();
  return suspicions.flatMap((suspicion) => {
    const { mod, uncalled, message } = suspicion;
    if (!uncalled) return [suspicion];
    if (noted.has(mod)) return [];
    noted.add(mod);
    const others = suspicions.filter((other) => other.uncalled && other.mod === mod).length - 1;
    const more = others > 0 ? `, with ${others} more in such code` : "";
    return [{ ...suspicion, message: `${message} (in a function that nothing calls${more})` }];
  });
}

/** A mod that lacks a mod which it builds on has one fault, and not one for each name of that mod's. */
function withoutBorrowedNames({ program }: Reading, leads: Lead<ReadKind>[]): Lead<ReadKind>[] {
  const { mods } = program.options;
  const modOf = ({ at }: Lead<ReadKind>): Mod => program.fileOf(at).mod;
  const isSlip = ({ hint, absent }: Lead<ReadKind>): boolean => isSuggestion(hint) || absent === "own";
  const declaring = mods.filter((mod) => lacksDependency(mod, mods));
  const firstBorrowed = new Map<Mod, Lead<ReadKind>>();
  for (const mod of mods) {
    const own = leads.filter((lead) => modOf(lead) === mod);
    const components = own.filter(({ absent }) => absent === "component");
    const fields = own.filter((lead) => lead.absent === "component-field" && !isSlip(lead));
    const names = new Set([...components, ...fields].map(({ message }) => message));
    if (components.length > 0 && names.size >= FEWEST_BORROWED) firstBorrowed.set(mod, components[0]);
  }
  return leads.filter((lead) => {
    if (isSlip(lead) || !lead.kind.startsWith("unknown-")) return true;
    const mod = modOf(lead);
    if (declaring.includes(mod)) return false;
    return !firstBorrowed.has(mod) || !/field|method|module/.test(lead.kind) || lead === firstBorrowed.get(mod);
  });
}

/** The faults that the mods' code suggests, in the order of their places. */
export function readMods(options: ReadOptions): Suspicion[] {
  const reading = new Reading(options);
  const leads = withoutBorrowedNames(
    reading,
    RULES.flatMap((rule) => [...rule(reading)]),
  );
  return withOneNote(distinct(leads.flatMap((lead) => suspicionOf(reading, lead, READ_KINDS) ?? [])));
}
