// What a fault says about the mods, given the steps that led to it.
import type { Fault } from "../../sim/faults/fault.ts";
import { usageHint } from "../../sim/faults/usage-hints.ts";
import { asWorkshopDownloads } from "../../sim/mods/workshop.ts";
import { toBytes } from "../../vm/index.ts";
import { isAsLogged } from "../aim.ts";
import type { Step } from "../episode.ts";
import type { Observation } from "../findings.ts";
import type { Aim } from "../options.ts";
import type { Gap } from "../report.ts";
import { type Statement, statementLine } from "../source/flow.ts";
import type { Place } from "../source/mod-source.ts";
import type { ModSources } from "../source/mod-sources.ts";
import { SCENARIO_FILE } from "./script.ts";

/** The library's names are asked for only when they matter, as they take a while to gather. */
export interface Witnesses {
  sources: ModSources;
  isLibrarys(name: string): boolean;
  aim?: Aim;
  /** Set for a world with nothing in it: whether it stands in for one of the game's, or for a mod's own kind. */
  flatWorld?: "game" | "mod";
}

const OWN_CHUNK = /^@(check\/|sim\/|scenario\.lua$)/;
const OWN_TRACEBACK_LINE = /\n\t(\[string ")?(check\/|sim\/|scenario\.lua)[\s\S]*/;
const ABOUT_NIL = /a nil value|got nil|got no value|with nil|nil with|index is nil|assertion failed/;
const UNKNOWN_NAME =
  /variable '\w+' is not declared|undeclared variable|global '(?!The[A-Z])\w+' \(a nil|module '.*' not found/;
/** Warnings that matter though no line of a mod is behind them. */
const PLACELESS = /^(missing-on-client|missing-mod|lost-entities|damaged-save|world-setting)$/;
const MAP_QUERY = /^(GetTile(AtPoint)?|topology)$/;
const LOADS = /require|import|loadfile|loadlua|dofile/i;
const WORLD_SEARCH = /^(FindFirstEntityWithTag|c_find\w*|topology|Ents)$/;
const IDLE_STEP =
  /^(sim\.(join|connect|host|spawn|advance|tick|long_update|run_tasks|set_\w+)\(|TheWorld:|client\.player$)/;
const HINTS = {
  flat: "This may count on something that a generated world has, and this flat one lacks. Check it with --generate.",
  misplaced: "This was put where its recipe may not allow it. It is a fault if it can be built on open ground.",
  bare: "This was started with nothing set up around it. It is a fault only if the game can do the same.",
  typed: "This command may be meant for the other side, or for a world that has what it looks for.",
  forced: "No play led here, so the check called this itself. It is a fault if the game or a player can.",
};

function failingChunk({ frames }: Fault): string {
  return frames.find(({ line }) => line > 0)?.source ?? "";
}

/** Whether it is the move that failed, as when a character lacks a component that players usually have. */
export function isInMove(fault: Fault): boolean {
  if ((fault.mod !== undefined && !fault.isSuspect) || fault.kind !== "lua-error") return false;
  // Pressing every key also sets off the game's own debugging keys, where a mod has switched those on.
  return OWN_CHUNK.test(failingChunk(fault)) || fault.frames.some(({ source }) => source === "scripts/debugkeys.lua");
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
function isDefinite(fault: Fault, { sources, isLibrarys }: Witnesses): boolean {
  if (!isInMod(fault, sources)) return false;
  const name = nilName(fault);
  if (name === undefined) return UNKNOWN_NAME.test(fault.message);
  return !isLibrarys(name) && sources.writer(name) === undefined && sources.literal(name) === undefined;
}

/** Whether a method is missing from something that the function was not handed, so that no guess is the cause. */
function lacksMethodOfItsOwn(fault: Fault, { sources }: Witnesses): boolean {
  const place = placeOfFault(fault, sources);
  const receiver = new RegExp(`(\\w+)\\s*:${nilName(fault)}\\b`).exec(fault.sourceLine ?? "")?.[1];
  if (!place?.line || receiver === undefined || !fault.message.includes("call method")) return false;
  const { line, source, file } = place;
  const around = source.outline(file).functions.filter(({ first, last }) => first <= line && line <= last);
  return !around.some(({ parameters }) => parameters.includes(receiver));
}

/** Whether what is nil could have been set by the code that the steps went round. */
function mayLackSetUp(fault: Fault, witnesses: Witnesses): boolean {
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
function mayFollow(fault: Fault, earlier: Fault, { sources }: Witnesses): boolean {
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
function mayLackWorld(fault: Fault, steps: Step[], { sources, flatWorld }: Witnesses): boolean {
  const name = /local '(\w+)' \(a nil/.exec(fault.message)?.[1];
  const [place, reads = []] = [placeOfFault(fault, sources), statementOf(fault, sources)?.reads];
  const line = place?.line;
  if (!flatWorld || !name || !isInMod(fault, sources) || !line || reads.includes("ThePlayer")) return false;
  if (reads.some((word) => WORLD_SEARCH.test(word))) return true;
  const around = place.source.outline(place.file).functions.filter(({ first, last }) => first <= line && line <= last);
  const isHandedIn = around.some(({ parameters }) => parameters.includes(name));
  return (
    flatWorld === "mod" && !isHandedIn && fault.side === "server" && steps.every(({ code }) => IDLE_STEP.test(code))
  );
}

/** A search of the map may go on for ever here only because no world is generated. */
export function gapBehind(fault: Fault, sources: ModSources): Gap | undefined {
  const place = placeOfFault(fault, sources);
  const line = place?.line;
  if (!line || !(fault.kind === "endless-loop" || fault.message.includes("stack overflow"))) return undefined;
  const around = place.source
    .outline(place.file)
    .functions.filter(({ first, last }) => first > 0 && first <= line && line <= last);
  if (!around.some(({ names }) => names.some((name) => MAP_QUERY.test(name)))) return undefined;
  const message = `${fault.file}:${fault.line} seems to search the map without end, but the map here is flat and empty. Try --generate.`;
  return { name: "world generation", message };
}

/**
 * Nothing for a fault that tells nothing: a warning in which the mods have no part, or what any forced call may bring.
 * @param earlier errors that came before it
 */
export function observe(fault: Fault, steps: Step[], earlier: Fault[], witnesses: Witnesses): Observation | undefined {
  const { kind, severity, side, message, isSuspect } = fault;
  const place = placeOfFault(fault, witnesses.sources);
  if (place === undefined && severity === "warning" && !PLACELESS.test(kind)) return undefined;
  const traceback = fault.traceback.replace(OWN_TRACEBACK_LINE, "").replace(/^stack traceback:$/, "");
  const seen: Observation = { kind, severity, side, message, place, traceback, hint: usageHint(fault), isSuspect };
  const doubts = new Set(steps.map(({ doubt }) => doubt));
  const warning = (hint: string): Observation => ({ ...seen, severity: "warning", hint });
  const isLogged = witnesses.aim !== undefined && isAsLogged(witnesses.aim, fault);
  if (doubts.has("forced")) {
    // A state takes nothing that has to be guessed, unless it is handed data.
    const isOfState = steps.some(({ code }) => code.includes(":GoToState(")) && !message.includes("local '");
    const tells = isLogged || isDefinite(fault, witnesses) || (isOfState && isInMod(fault, witnesses.sources));
    return tells ? warning(HINTS.forced) : undefined;
  }
  // A player has met it, so there is no doubt that they can.
  if (isLogged) return seen;
  // An error in a constructor leaves one side without the rest of its net variables.
  // One in a loop's condition may keep the loop from ending.
  if (/^(netvar-mismatch|endless-loop|runaway-memory)$/.test(kind) && earlier.length > 0) return undefined;
  if (kind !== "lua-error") return doubts.has("rpc") && severity === "warning" ? undefined : seen;
  if (earlier.some((each) => mayFollow(fault, each, witnesses))) return undefined;
  const isCommand = doubts.has("guessed") || doubts.has("typed");
  if (isCommand && !isDefinite(fault, witnesses) && !lacksMethodOfItsOwn(fault, witnesses))
    return doubts.has("guessed") ? undefined : warning(HINTS.typed);
  if (doubts.has("bare") && mayLackSetUp(fault, witnesses))
    return isInMod(fault, witnesses.sources) ? warning(HINTS.bare) : undefined;
  if (mayLackWorld(fault, steps, witnesses)) return warning(HINTS.flat);
  if (steps.slice(-2).some(({ doubt }) => doubt === "misplaced") && mayLackSetUp(fault, witnesses))
    return warning(HINTS.misplaced);
  return doubts.has("rpc") ? { ...seen, kind: "rpc-error" } : seen;
}

/** The place to ignore for a run to go on past this fault, if it can. */
export function obstacleOf({ kind, severity, file, line }: Fault): string | undefined {
  const canGoOn = severity === "error" && file && line && file !== SCENARIO_FILE && !/^(endless|runaway)/.test(kind);
  return canGoOn ? `${file}:${line}` : undefined;
}
