// Which code can run where: conditions are worked out for each kind of process.
import type { CallTerm, FieldTerm, Guard, OperationTerm, Place, Routine, Term } from "./terms.ts";
import { calledName, memberOf, nameOf, origin, stringOf } from "./values.ts";

/** A "lobby" is a remote client that has no character yet. */
export const SITUATIONS = ["dedicated", "host", "client", "lobby"] as const;
export type Situation = (typeof SITUATIONS)[number];

/** Undefined if it could be either. */
type Truth = boolean | undefined;

/** What other files tell of a term. */
export interface Surroundings {
  /** The one value that a local, global or field is ever given; else the term itself. */
  resolve(term: Term): Term;
  /** What a table's constructor gave a field that is never assigned. */
  entryFor(field: FieldTerm): Term | undefined;
  isServerOnly(component: string): boolean;
  /** Whether nothing that is loaded defines this global. */
  lacksGlobal(name: string): boolean;
}

const ALONE: Surroundings = {
  resolve: origin,
  entryFor: () => undefined,
  isServerOnly: () => false,
  lacksGlobal: () => false,
};
const MOST_DEPTH = 12;
const SERVERS: Situation[] = ["dedicated", "host"];
const WITH_PLAYER: Situation[] = ["host", "client"];

/** Where each of these fields, globals and calls is true. Elsewhere it is false. */
const TRUE_IN = new Map<string, Situation[]>([
  ["ismastersim", SERVERS],
  ["GetIsServer", SERVERS],
  ["GetIsMasterSimulation", SERVERS],
  ["GetIsClient", ["client", "lobby"]],
  ["IsDedicated", ["dedicated"]],
  ["GetGameID", [...SITUATIONS]],
  // Code for the single-player game is not ours to judge.
  ["IsDLCEnabled", []],
  ["IsConsole", []],
]);
/** Nor is code for other mods. This is the name of the game's test, and of the mods' own. */
const ASKS_FOR_MOD = /^is_?mod_?(enabled?|loaded)/i;
/** Where each can be true. */
const POSSIBLE_IN = new Map<string, Situation[]>([
  ["ThePlayer", WITH_PLAYER],
  ["HUD", WITH_PLAYER],
  ["ismastershard", SERVERS],
  ["GetIsHosting", SERVERS],
]);

export class Judge {
  readonly situation: Situation;
  private readonly surroundings: Surroundings;
  private readonly verdicts = new Map<Guard, boolean>();
  private readonly results = new Map<Routine, Truth>();

  constructor(situation: Situation, surroundings: Surroundings = ALONE) {
    this.situation = situation;
    this.surroundings = surroundings;
  }

  /** Whether the conditions on the way to a place can all hold. */
  allows({ guard }: Place): boolean {
    const open: Guard[] = [];
    let each = guard;
    for (; each !== undefined && !this.verdicts.has(each); each = each.outer) open.push(each);
    let allowed = each === undefined || this.verdicts.get(each) === true;
    for (const next of open.reverse()) {
      allowed &&= next.outcome === "settled" || this.truthOf(next.test, 0) !== !next.outcome;
      this.verdicts.set(next, allowed);
    }
    return allowed;
  }

  private truthOf(term: Term, depth: number): Truth {
    if (depth > MOST_DEPTH) return undefined;
    const found = this.surroundings.resolve(term);
    switch (found.kind) {
      case "constant":
        // A flag that is only ever false or true is a switch for its author, who may flip it.
        return found === term ? found.value !== undefined && found.value !== false : undefined;
      case "operation":
        return this.truthOfOperation(found, depth + 1);
      case "call":
        return this.truthOfCall(found, depth + 1);
      case "global":
        return this.surroundings.lacksGlobal(found.name) ? false : this.truthOfName(found.name);
      case "field":
        return this.truthOfField(found, depth + 1);
      default:
        return undefined;
    }
  }

  private truthOfField(field: FieldTerm, depth: number): Truth {
    if (this.lacksComponent(field)) return false;
    const given = this.surroundings.entryFor(field);
    const isWorkedOut = given?.kind === "call" || given?.kind === "operation";
    return (isWorkedOut ? this.truthOf(given, depth) : undefined) ?? this.truthOfName(field.name);
  }

  private lacksComponent(term: Term): boolean {
    const name = SERVERS.includes(this.situation) ? undefined : memberOf(term, "components")?.name;
    return name !== undefined && this.surroundings.isServerOnly(name);
  }

  private truthOfName(name: string = ""): Truth {
    if (POSSIBLE_IN.get(name)?.includes(this.situation) === false) return false;
    return TRUE_IN.get(name)?.includes(this.situation);
  }

  private truthOfOperation({ operator, operands }: OperationTerm, depth: number): Truth {
    if (operator === "==" || operator === "~=") {
      const same = this.equals(operands[0], operands[1], depth) ?? this.equals(operands[1], operands[0], depth);
      return same === undefined ? undefined : same === (operator === "==");
    }
    if (operator !== "not" && operator !== "and" && operator !== "or") return undefined;
    const [left, right] = operands.map((operand) => this.truthOf(operand, depth));
    if (operator === "not") return left === undefined ? undefined : !left;
    const decisive = operator === "or";
    if (left === decisive || right === decisive) return decisive;
    return left === undefined ? undefined : right;
  }

  private equals(one: Term, other: Term, depth: number): Truth {
    const found = this.surroundings.resolve(one);
    if (found.kind === "call" && calledName(found) === "GetGameID") return stringOf(other) === "DST";
    if (found.kind === "constant") return undefined;
    if (other.kind !== "constant") return nameOf(found) === "ThePlayer" ? this.truthOfName("ThePlayer") : undefined;
    const truth = this.truthOf(found, depth);
    if (truth === undefined || typeof other.value === "string" || typeof other.value === "number") return undefined;
    return truth === (other.value === true);
  }

  private truthOfCall(call: CallTerm, depth: number): Truth {
    const name = calledName(call);
    const sought = name === "rawget" ? stringOf(call.args[1]) : undefined;
    if (sought !== undefined) return this.surroundings.lacksGlobal(sought) ? false : this.truthOfName(sought);
    if (ASKS_FOR_MOD.test(name ?? "")) return false;
    const callee = this.surroundings.resolve(call.callee);
    return callee.kind === "function" ? this.resultOf(callee.body, depth) : this.truthOfName(name);
  }

  private resultOf(routine: Routine, depth: number): Truth {
    if (!this.results.has(routine)) {
      this.results.set(routine, undefined);
      const returns = routine.returns.filter((each) => this.allows(each));
      const truths = new Set(returns.map(({ values: [value] }) => (value ? this.truthOf(value, depth) : false)));
      if (routine.fallsThrough) truths.add(false);
      this.results.set(routine, truths.size === 1 ? [...truths][0] : undefined);
    }
    return this.results.get(routine);
  }
}
