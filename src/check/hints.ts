import { isFindingKind, KINDS } from "./kinds.ts";

interface Circumstances {
  kind: string;
  message: string;
  side: "server" | "client";
  world?: "forest" | "cave";
  stage: string;
  /** The text of the line that failed. */
  code: string;
}

type Rule = (circumstances: Circumstances) => string | false | undefined;

const HUD_NAMES = /'(ThePlayer|HUD|TheFocalPoint)'/;

/** The first rule that applies gives the hint. */
const LUA_ERROR_RULES: Rule[] = [
  ({ message }) => {
    const name = /variable '(\w+)' is not declared/.exec(message)?.[1];
    return (
      name &&
      `No global ${name} exists here. Check its spelling; if it is optional, read it with rawget(_G, "${name}").`
    );
  },
  ({ message }) => {
    const name = /assign to undeclared variable '(\w+)'/.exec(message)?.[1];
    return name && `A function may not create a global. Declare ${name} as a local, or call global("${name}") first.`;
  },
  ({ message, side }) =>
    side === "server" &&
    HUD_NAMES.test(message) &&
    "Only the machine of the player concerned has ThePlayer and a HUD; a dedicated server has neither. Test for nil first.",
  ({ message, stage }) =>
    stage === "load" &&
    /'(TheWorld|ThePlayer)' \(a nil value/.test(message) &&
    "The world and the player do not exist yet while mods load. Move this into AddSimPostInit or AddPlayerPostInit.",
  ({ message }) => {
    const name = /global '(\w+)' \(a nil value/.exec(message)?.[1];
    return (
      name &&
      `${name} is nil here. Check its spelling; in modmain.lua and what it imports, most names need GLOBAL. before them.`
    );
  },
  ({ message, code, side, world }) => {
    const name = /field '(\w+)' \(a nil value/.exec(message)?.[1];
    if (!name || !code.includes(`components.${name}`)) return undefined;
    if (side === "client") {
      return `A client has no ${name} component. Return early \`if not TheWorld.ismastersim\`, or read a replica, tag or net variable.`;
    }
    return code.includes(`TheWorld.components.${name}`)
      ? `The ${world} world has no ${name} component at this point. Forests and caves have different ones, so test for nil.`
      : `This entity has no ${name} component at this point. Add it first, or test for nil.`;
  },
  ({ message }) => {
    const name = /call method '(\w+)' \(a nil value/.exec(message)?.[1];
    return name && `This object has no method ${name}. Check its spelling, and that a game update has not removed it.`;
  },
  ({ message, stage }) =>
    stage === "reload" &&
    /index local '\w*data' \(a nil value/.test(message) &&
    "OnLoad is called with nil when nothing was saved. Begin with `if data == nil then return end`.",
  ({ message }) => {
    const name = /calling '(\w+)' on bad self/.exec(message)?.[1];
    return name && `The first argument of ${name} is wrong. The game's message calls that one "self".`;
  },
  ({ message }) => /index local 'self'/.test(message) && "A method was probably called with `.` instead of `:`.",
  ({ message }) =>
    /module '.*' not found/.test(message) &&
    "No loaded mod and no game script has this file. Check the path, and name any mod that this one needs on the command line too.",
  ({ message }) =>
    /stack overflow/.test(message) &&
    "A function calls itself without end, often a wrapper that calls the new function instead of the saved old one.",
  ({ message }) =>
    /a nil value|got nil|with nil|nil with/.test(message) &&
    "A value is nil on this path. Test for nil, or set it before this runs.",
];

export function hintFor(circumstances: Circumstances): string {
  for (const rule of circumstances.kind === "lua-error" ? LUA_ERROR_RULES : []) {
    const hint = rule(circumstances);
    if (hint) return hint;
  }
  return KINDS[isFindingKind(circumstances.kind) ? circumstances.kind : "lua-error"];
}
