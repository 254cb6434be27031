// Calls that do not fit the function that they call.
import { isGuarded } from "../code/guards.ts";
import type { CallTerm, Term } from "../code/terms.ts";
import { isNil, isOpenEnded, nameOf, origin, pathOf, stringOf, textOf } from "../code/values.ts";
import { type Signature, signatureOf } from "../facts/signatures.ts";
import type { Reading } from "../program/reading.ts";
import type { Lead } from "./rule.ts";

interface Callee {
  signature: Signature;
  isTheGames: boolean;
}

function calleeOf({ program, types }: Reading, { callee }: CallTerm): Callee | undefined {
  const routine = program.routineOf(callee);
  if (routine) return { signature: signatureOf(routine), isTheGames: false };
  const signature = types.signatureOf(callee);
  if (signature === undefined) return undefined;
  const name = nameOf(callee) ?? "";
  const isReplaced = callee.kind === "field" ? program.own.looseFields.has(name) : program.homes.has(name);
  const isEnvironments = callee.kind === "global" && program.inEnvironments.has(name);
  return isReplaced || isEnvironments ? undefined : { signature, isTheGames: program.game.files.has(signature.file) };
}

function isLiteral({ kind }: Term): boolean {
  return kind === "constant" || kind === "table" || kind === "function" || kind === "operation";
}

function lacksObject({ types }: Reading, { callee, args, colon }: CallTerm, signature: Signature | undefined): boolean {
  if (colon || callee.kind !== "field") return false;
  const type = types.typeOf(callee.object);
  if (type === undefined || type.kind === "class") return false;
  const isMethod = signature?.parameters[0] === "self" && !signature.unused.includes(0);
  if (type.kind === "native" ? !isNativeObject(callee.object) : !isMethod) return false;
  const [first] = args;
  if (first === undefined || isLiteral(first)) return true;
  if (first.kind === "dots" || nameOf(first) === "self" || pathOf(first) === pathOf(callee.object)) return false;
  const given = types.typeOf(first);
  if (given !== undefined) return given.name !== type.name;
  return type.kind === "native" || (args.length < (signature?.parameters.length ?? 0) && !isOpenEnded(args.at(-1)));
}

/** As against the global that holds its class's methods. */
function isNativeObject(term: Term): boolean {
  const found = origin(term);
  return found.kind !== "global" || /^The(Sim|Net|Shard|InputProxy|Inventory)$/.test(found.name);
}

function missingArgument({ args, colon }: CallTerm, { needed }: Signature): [number, number] | undefined {
  return needed.find(([position]) => {
    const at = position - Number(colon);
    return at >= 0 && (at < args.length ? isNil(args[at]) : !isOpenEnded(args.at(-1)));
  });
}

export function* unfitCalls(reading: Reading): Generator<Lead<"dot-for-colon" | "missing-argument">> {
  for (const at of reading.calls) {
    const callee = calleeOf(reading, at);
    const signature = callee?.signature;
    const name = nameOf(at.callee);
    if (lacksObject(reading, at, signature)) {
      const message = `${textOf(at.callee)} is a method, and is called with a dot`;
      if (!reading.program.ran(at))
        yield { kind: "dot-for-colon", at, message, evidence: callee?.isTheGames ? signature : undefined };
      continue;
    }
    const missing = signature && missingArgument(at, signature);
    if (!missing || !signature || reading.program.ran(at) || isGuarded(at.callee)) continue;
    const [position, line] = missing;
    const where = callee.isTheGames ? "" : ` at ${signature.file}:${line}`;
    const message = `${name} gets no ${signature.parameters[position]}, which it needs${where}`;
    yield {
      kind: "missing-argument",
      at,
      message,
      evidence: callee.isTheGames ? { file: signature.file, line } : undefined,
    };
  }
}

/** `string.format` with fewer values than its pattern has places. */
export function* shortFormats({ program }: Reading): Generator<Lead<"missing-argument">> {
  for (const at of program.callsOf("format")) {
    const { callee, colon, args } = at;
    if (callee.kind !== "field" || callee.name !== "format" || isOpenEnded(args.at(-1))) continue;
    const [pattern, ...values] = colon ? [callee.object, ...args] : pathOf(callee.object) === "string" ? args : [];
    const places = stringOf(pattern)?.replaceAll("%%", "").split("%").slice(1).length ?? 0;
    const message = `the pattern has ${places} place${places === 1 ? "" : "s"}, and format gets ${values.length || "no"} value${values.length === 1 ? "" : "s"}`;
    if (places > values.length)
      yield { kind: "missing-argument", at, message, hint: "Pass a value for each, and write a percent sign as %%." };
  }
}
