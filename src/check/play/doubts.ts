// Whether an error could be the check's own doing: of what it left out, made up, or went past.
import type { Fault } from "../../sim/faults/fault.ts";
import { asWorkshopDownloads } from "../../sim/mods/workshop.ts";
import { toBytes } from "../../vm/index.ts";
import type { Step } from "../episode.ts";
import type { Aim } from "../options.ts";
import { type Statement, statementLine } from "../source/flow.ts";
import type { Place } from "../source/mod-source.ts";
import type { ModSources } from "../source/mod-sources.ts";

/** The library's names are asked for only when they matter, as they take a while to gather. */
export interface Witnesses {
  sources: ModSources;
  isLibrarys(name: string): boolean;
  aim?: Aim;
  /** Set for a world with nothing in it: whether it stands in for one of the game's, or for a mod's own kind. */
  flatWorld?: "game" | "mod";
}

export const OWN_CHUNK = /^@(check\/|sim\/|scenario\.lua$)/;
const ABOUT_NIL = /a nil value|got nil|got no value|with nil|nil with|index is nil|assertion failed/;
const UNKNOWN_NAME =
  /variable '\w+' is not declared|undeclared variable|global '(?!The[A-Z])\w+' \(a nil|module '.*' not found/;
const LOADS = /require|import|loadfile|loadlua|dofile/i;
const WORLD_SEARCH = /^(FindFirstEntityWithTag|c_find\w*|topology|Ents)$/;
const IDLE_STEP =
  /^(sim\.(join|connect|host|spawn|advance|tick|long_update|run_tasks|set_\w+)\(|TheWorld:|client\.player$)/;

export function failingChunk({ frames }: Fault): string {
  return frames.find(({ line }) => line > 0)?.source ?? "";
}

/** Whether a mod's own line failed, and not the library's code below it. */
export function isInMod(fault: Fault, sources: ModSources): boolean {
  return fault.kind === "lua-error"
    ? sources.placeOf(failingChunk(fault), null) !== undefined
    : fault.mod !== undefined;
}

export function placeOfFault({ mod, file, line }: Fault, { all }: ModSources): Place | undefined {
  const renamed = asWorkshopDownloads(all.map((source) => source.mod));
  const source = all.find(({ name }, at) => name === mod || renamed[at].name === mod);
  return source && file ? { source, file: toBytes(file), line: line ?? null } : undefined;
}

function nilName({ message }: Fault): string | undefined {
  return /(?:field|method) '(\w+)' \(a nil/.exec(message)?.[1];
}

/** Whether the line would fail whatever had been set up: it uses a name that nothing ever gives a value. */
export function isDefinite(fault: Fault, { sources, isLibrarys }: Witnesses): boolean {
  if (!isInMod(fault, sources)) return false;
  const name = nilName(fault);
  if (name === undefined) return UNKNOWN_NAME.test(fault.message);
  return !isLibrarys(name) && sources.writer(name) === undefined && sources.literal(name) === undefined;
}

/** Whether a method is missing from something that the function was not handed, so that no guess is the cause. */
export function lacksMethodOfItsOwn(fault: Fault, { sources }: Witnesses): boolean {
  const place = placeOfFault(fault, sources);
  const receiver = new RegExp(`(\\w+)\\s*:${nilName(fault)}\\b`).exec(fault.sourceLine ?? "")?.[1];
  if (!place?.line || receiver === undefined || !fault.message.includes("call method")) return false;
  const { line, source, file } = place;
  const around = source.functionsRound(file, line);
  return !around.some(({ parameters }) => parameters.includes(receiver));
}

/** Whether what is nil could have been set by the code that the steps went round. */
export function mayLackSetUp(fault: Fault, witnesses: Witnesses): boolean {
  const { message, sourceLine = "", side } = fault;
  if (!isInMod(fault, witnesses.sources)) return true;
  if (!ABOUT_NIL.test(message) || isDefinite(fault, witnesses)) return false;
  const isComponent = sourceLine.includes(`components.${nilName(fault)}`);
  return (
    !isComponent || !(sourceLine.includes("TheWorld.comp") || (side === "client" && !sourceLine.includes("ThePlayer")))
  );
}

function statementOf(fault: Fault, sources: ModSources): Statement | undefined {
  const place = fault.isSuspect ? undefined : placeOfFault(fault, sources);
  const flow = place?.source.flow(place.file);
  return flow?.statements.get(statementLine(flow, place?.line ?? 0));
}

/** Whether an earlier error, which the run went past, may have left undone what would have prevented this one. */
export function mayFollow(fault: Fault, earlier: Fault, { sources }: Witnesses): boolean {
  if (earlier.message.endsWith("stack overflow")) return true;
  const [own, failed] = [fault, earlier].map((each) => statementOf(each, sources));
  if (earlier.isResumed && own && failed && !failed.names.some((name) => LOADS.test(name))) {
    // Nothing but that one statement was left out.
    const needed = [...own.names, ...own.reads].filter((name) => !own.sets.includes(name));
    if (own === failed || failed.sets.some((name) => needed.includes(name.replace(/^local /, "")))) return true;
    if (!failed.hasCall) return false;
  } else if (!isInMod(fault, sources)) return true;
  else if (earlier.frames.some(({ kind, source }) => kind === "main" && !OWN_CHUNK.test(source)))
    return ABOUT_NIL.test(fault.message) || UNKNOWN_NAME.test(fault.message);
  const name = nilName(fault);
  const cutShort = earlier.frames.flatMap(({ source }) => sources.placeOf(source, null) ?? []);
  if (name === undefined) return ABOUT_NIL.test(fault.message) && cutShort.some(({ file }) => file === fault.file);
  return cutShort.slice(0, earlier.isResumed ? 1 : undefined).some(({ source, file }) => {
    const { writes, strings } = source.outline(file);
    return writes.some(([path]) => path.endsWith(`.${name}`)) || strings.some(([text]) => text === name);
  });
}

/** Whether what is nil may be something that world generation would have put there. */
export function mayLackWorld(fault: Fault, steps: Step[], { sources, flatWorld }: Witnesses): boolean {
  const name = /local '(\w+)' \(a nil/.exec(fault.message)?.[1];
  const [place, reads = []] = [placeOfFault(fault, sources), statementOf(fault, sources)?.reads];
  const line = place?.line;
  if (!flatWorld || !name || !isInMod(fault, sources) || !line || reads.includes("ThePlayer")) return false;
  if (reads.some((word) => WORLD_SEARCH.test(word))) return true;
  const around = place.source.functionsRound(place.file, line);
  const isHandedIn = around.some(({ parameters }) => parameters.includes(name));
  return (
    flatWorld === "mod" && !isHandedIn && fault.side === "server" && steps.every(({ code }) => IDLE_STEP.test(code))
  );
}
