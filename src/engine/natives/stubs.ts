import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../../package-root.ts";
import {
  checkFunction,
  checkNumber,
  checkString,
  checkTable,
  NONE,
  type Results,
  raise,
  Table,
  typeError,
  Userdata,
  type Value,
} from "../../vm/index.ts";
import type { Engine } from "../engine.ts";
import { checkHash } from "./hash.ts";
import { NativeObject } from "./native-class.ts";
import type { Subject } from "./recorder.ts";

/** A class's entry in a file under `stubs/`. Entries for one class in several files are merged. */
export interface StubClass {
  /** Left out where the class is defined elsewhere. "functions" is a global table of plain functions, or `_G`. */
  kind?: "component" | "singleton" | "functions" | "object";
  /** The global that holds a singleton's methods, such as `Sim` for `TheSim`. */
  classTable?: string;
  /** Each method's signature, such as `(string, number?) -> 0, {}`. */
  methods: Record<string, string>;
  /** Those of a component's methods that are called on the class, with no object. */
  functions?: string[];
  /** Methods called so often that recording them would drown the rest. */
  unrecorded?: string[];
  /** For each getter that answers what it was last told: its setter, such as `SetSoundVolume(key, value)`. */
  remembers?: Record<string, string>;
}

type ArgumentCheck = (value: Value, position: number) => unknown;

export interface Signature {
  parameters: { type: string; optional: boolean; check: ArgumentCheck }[];
  /** Whether any further arguments are expected. */
  variadic: boolean;
  /** JSON values, the name of a class to make an object of, or "gap" when no answer would be usable. */
  result: unknown[] | { make: string } | "gap";
}

const argumentChecks: Record<string, ArgumentCheck> = {
  number: checkNumber,
  string: checkString,
  table: checkTable,
  function: checkFunction,
  hash: checkHash,
  userdata: (value, position) => value instanceof Userdata || typeError(position, "userdata", value),
  // Lua's own rule for booleans: any value will do.
  boolean: () => true,
  any: () => true,
};

/** Ends the message of the error that stops a run at a gap, so that the error is not taken for a fault. */
export const GAP_MARK = "is not simulated by dstsim";

let declared: Map<string, StubClass> | undefined;
const signatures = new Map<string, Signature>();

export function stubClasses(): Map<string, StubClass> {
  if (declared !== undefined) return declared;
  declared = new Map();
  const folder = packagePath("stubs");
  for (const file of readdirSync(folder).sort()) {
    if (!file.endsWith(".json")) continue;
    const classes: Record<string, StubClass> = JSON.parse(readFileSync(join(folder, file), "utf8"));
    for (const [name, entry] of Object.entries(classes)) {
      const earlier = declared.get(name);
      declared.set(name, {
        kind: entry.kind ?? earlier?.kind,
        classTable: entry.classTable ?? earlier?.classTable,
        methods: { ...earlier?.methods, ...entry.methods },
        functions: [...(earlier?.functions ?? []), ...(entry.functions ?? [])],
        unrecorded: [...(earlier?.unrecorded ?? []), ...(entry.unrecorded ?? [])],
        remembers: { ...earlier?.remembers, ...entry.remembers },
      });
    }
  }
  return declared;
}

export function parseSignature(text: string): Signature {
  const [, list, result = ""] = /^\(([^)]*)\)(?: -> (.+))?$/.exec(text) ?? [];
  if (list === undefined) throw new Error(`Malformed stub signature: ${text}`);
  const words = list.split(/, */).filter((word) => word !== "");
  const parameters = words
    .filter((word) => !word.endsWith("..."))
    .map((word) => ({ type: word.replace("?", ""), optional: word.endsWith("?") }));
  const unknown = parameters.find(({ type }) => !(type in argumentChecks));
  if (unknown !== undefined) throw new Error(`Unknown type "${unknown.type}" in stub signature: ${text}`);
  return {
    parameters: parameters.map((parameter) => ({ ...parameter, check: argumentChecks[parameter.type] })),
    variadic: parameters.length < words.length,
    result:
      result === "gap" ? result : result.startsWith("new ") ? { make: result.slice(4) } : JSON.parse(`[${result}]`),
  };
}

function signatureOf(text: string): Signature {
  const signature = signatures.get(text) ?? parseSignature(text);
  signatures.set(text, signature);
  return signature;
}

function fromJson(json: unknown): Value {
  if (json === null || typeof json !== "object") return (json ?? undefined) as Value;
  if (Array.isArray(json)) return Table.list(json.map(fromJson));
  return Table.record(Object.fromEntries(Object.entries(json).map(([key, item]) => [key, fromJson(item)])));
}

/** The first of a stub's declared results. */
export function declaredAnswer(text: string): Value {
  const { result } = parseSignature(text);
  return Array.isArray(result) ? fromJson(result[0]) : undefined;
}

/** Records that the run needs something that we lack, and stops the Lua code that asked for it. */
export function raiseGap(engine: Engine, name: string): never {
  const message = `${name} ${GAP_MARK}`;
  engine.host.onGap(name, message);
  return raise(message);
}

/** One declared native of one engine. */
export class Stub {
  readonly engine: Engine;
  readonly name: string;
  readonly text: string;
  readonly recorded: boolean;
  private signature: Signature | undefined = undefined;

  constructor(engine: Engine, name: string, text: string, recorded: boolean) {
    this.engine = engine;
    this.name = name;
    this.text = text;
    this.recorded = recorded;
  }

  /** `first` is the position of the first of `args`: 2 for a method. */
  call(entity: Subject | undefined, args: Value[], first: number): Results {
    this.signature ??= signatureOf(this.text);
    const { parameters, result } = this.signature;
    for (let i = 0; i < parameters.length; i++) {
      const { check, optional } = parameters[i];
      if (!optional || args[i] !== undefined) check(args[i], first + i);
    }
    if (this.recorded) this.engine.recorder.record("call", entity, this.name, args);
    if (result === "gap") return raiseGap(this.engine, this.name);
    if (!Array.isArray(result)) return new NativeObject(this.engine, result.make).handle;
    return result.length === 0 ? NONE : result.map(fromJson);
  }
}
