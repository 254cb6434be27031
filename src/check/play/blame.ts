// What a fault says about the mods, given the steps that led to it.
import type { Fault } from "../../sim/faults/fault.ts";
import { usageHint } from "../../sim/faults/usage-hints.ts";
import { isAsLogged } from "../aim.ts";
import type { Step } from "../episode.ts";
import type { Observation } from "../findings.ts";
import type { Gap } from "../report.ts";
import type { ModSources } from "../source/mod-sources.ts";
import {
  failingChunk,
  isDefinite,
  isInMod,
  lacksMethodOfItsOwn,
  mayFollow,
  mayLackSetUp,
  mayLackWorld,
  OWN_CHUNK,
  placeOfFault,
  type Witnesses,
} from "./doubts.ts";
import { SCENARIO_FILE } from "./script.ts";

const OWN_TRACEBACK_LINE = /\n\t(\[string ")?(check\/|sim\/|scenario\.lua)[\s\S]*/;
/** Warnings that matter though no line of a mod is behind them. */
const PLACELESS = /^(missing-on-client|missing-mod|lost-entities|damaged-save|world-setting)$/;
const MAP_QUERY = /^(GetTile(AtPoint)?|topology)$/;
const HINTS = {
  flat: "This may count on something that a generated world has, and this flat one lacks. Check it with --generate.",
  misplaced: "This was put where its recipe may not allow it. It is a fault if it can be built on open ground.",
  second: "This took two of a thing that nobody builds. It is a fault if a world can have more than one.",
  bare: "This was started with nothing set up around it. It is a fault only if the game can do the same.",
  typed: "This command may be meant for the other side, or for a world that has what it looks for.",
  forced: "No play led here, so the check called this itself. It is a fault if the game or a player can.",
};

/** Whether it is the move that failed, as when a character lacks a component that players usually have. */
export function isInMove(fault: Fault): boolean {
  if ((fault.mod !== undefined && !fault.isSuspect) || fault.kind !== "lua-error") return false;
  // Pressing every key also sets off the game's own debugging keys, where a mod has switched those on.
  return OWN_CHUNK.test(failingChunk(fault)) || fault.frames.some(({ source }) => source === "scripts/debugkeys.lua");
}

/** A search of the map may go on for ever here only because no world is generated. */
export function gapBehind(fault: Fault, sources: ModSources): Gap | undefined {
  const place = placeOfFault(fault, sources);
  const line = place?.line;
  if (!line || !(fault.kind === "endless-loop" || fault.message.includes("stack overflow"))) return undefined;
  const around = place.source.functionsRound(place.file, line);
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
  if (doubts.has("bare") && mayLackSetUp(fault, witnesses)) {
    if (isInMod(fault, witnesses.sources)) return warning(HINTS.bare);
    const hasOtherThings = steps.some(({ code, doubt }) => /^sim\.(spawn|build)\(/.test(code) && doubt !== "bare");
    return hasOtherThings && place ? { ...warning(HINTS.bare), isTentative: true } : undefined;
  }
  if (mayLackWorld(fault, steps, witnesses)) return warning(HINTS.flat);
  if (steps.slice(-2).some(({ doubt }) => doubt === "misplaced") && mayLackSetUp(fault, witnesses))
    return warning(HINTS.misplaced);
  if (steps.slice(-2).some(({ doubt }) => doubt === "second") && !isDefinite(fault, witnesses))
    return warning(HINTS.second);
  return doubts.has("rpc") ? { ...seen, kind: "rpc-error" } : seen;
}

/** The place to ignore for a run to go on past this fault, if it can. */
export function obstacleOf({ kind, severity, file, line }: Fault): string | undefined {
  const canGoOn = severity === "error" && file && line && file !== SCENARIO_FILE && !/^(endless|runaway)/.test(kind);
  return canGoOn ? `${file}:${line}` : undefined;
}
