// What Lua asked of the host's natives, and what they answered. Lua that starts alike and is answered alike does the same.

import { callWithList } from "../bytecode/uncommon.ts";
import { Cell } from "../cell.ts";
import { LuaError } from "../errors.ts";
import { isSelfContained } from "../stdlib/open.ts";
import { Table } from "../table.ts";
import { all, type Code, LuaFunction, NONE, native, type Results, Userdata, type Value } from "../value.ts";
import { areAlike, type Outline, type Outliner } from "./outline.ts";

/** One call of a native. Objects are given by their numbers. */
export interface Exchange {
  fn: number;
  /** Without the objects. */
  args: Value[];
  /** The userdata that is the first argument, or -1. */
  self: number;
  /** The position of a Lua function that the native called before it returned, or -1. */
  callback: number;
  answer: Outline;
}

/** What a native that was given a callback passed in each call of that, and what it gave. */
class Callbacks {
  readonly told: Value[][] = [];
  results: Results = NONE;

  listener(callback?: LuaFunction): LuaFunction {
    return native((...told) => {
      this.told.push(told);
      return callback === undefined ? NONE : callback.code(...told);
    });
  }
}

type Answer = Results | Callbacks;

/** Whether another state could be given one just like it. Lines that are counted have to run. */
function isPlain(object: object): boolean {
  if (object instanceof LuaFunction) return object.p !== null && object.p.chunk.hits.length === 0;
  return object instanceof Table || object instanceof Cell || Array.isArray(object);
}

/** The calls that one state makes of the natives among the objects that `outliner` has met. */
export class Dialogue {
  /** Those that `repeat` has had, which are still due to the Lua if it runs after all. */
  private readonly answers: Answer[] = [];
  private readonly exchanges: Exchange[] = [];
  private isRepeatable = true;

  constructor(private readonly outliner: Outliner) {}

  /** Makes another state's calls, and tells whether all were answered as they were there. */
  repeat(exchanges: Exchange[]): boolean {
    try {
      return exchanges.every((exchange) => areAlike(this.outlineOf(this.ask(exchange)), exchange.answer));
    } catch (error) {
      // The Lua will make that call again, and meet the error itself.
      if (error instanceof LuaError) return false;
      throw error;
    }
  }

  /** Gives the calls that were made in `body`, unless one of them could not be repeated. */
  record(body: () => void): Exchange[] | undefined {
    const natives = this.outliner.objects.filter(
      (object): object is LuaFunction => object instanceof LuaFunction && object.p === null && !isSelfContained(object),
    );
    const codes = natives.map(({ code }) => code);
    for (const [at, fn] of natives.entries()) fn.code = (...args) => this.relay(fn, codes[at], args);
    try {
      body();
    } finally {
      for (const [at, fn] of natives.entries()) fn.code = codes[at];
    }
    return this.isRepeatable ? this.exchanges : undefined;
  }

  private ask({ fn, args, self, callback }: Exchange): Answer {
    const { objects } = this.outliner;
    const callbacks = callback < 0 ? undefined : new Callbacks();
    const given = args.slice();
    if (self >= 0) given[0] = objects[self] as Userdata;
    if (callbacks) given[callback] = callbacks.listener();
    const results = callWithList(objects[fn] as LuaFunction, given);
    if (callbacks) callbacks.results = results;
    this.answers.push(callbacks ?? results);
    return callbacks ?? results;
  }

  private relay(fn: LuaFunction, code: Code, args: Value[]): Results {
    const exchange = this.exchangeOf(this.outliner.numbers.get(fn) as number, args);
    const callback = exchange.callback < 0 ? undefined : (args[exchange.callback] as LuaFunction);
    const at = this.exchanges.push(exchange) - 1;
    let answer: Answer;
    try {
      if (at < this.answers.length) {
        answer = this.answers[at];
        if (answer instanceof Callbacks) for (const told of answer.told) callback?.code(...told);
      } else if (callback === undefined) answer = code.apply(fn, args);
      else {
        answer = new Callbacks();
        answer.results = code.apply(fn, args.with(exchange.callback, answer.listener(callback)));
      }
    } catch (error) {
      this.isRepeatable = false;
      throw error;
    }
    exchange.answer = this.outlineOf(answer);
    return answer instanceof Callbacks ? answer.results : answer;
  }

  private exchangeOf(fn: number, args: Value[]): Exchange {
    const exchange: Exchange = { fn, args: args.slice(), self: -1, callback: -1, answer: NONE };
    for (let at = 0; at < args.length; at++) {
      const argument = args[at];
      if (typeof argument !== "object") continue;
      const self = at === 0 && argument instanceof Userdata ? this.outliner.numbers.get(argument) : undefined;
      if (self !== undefined) exchange.self = self;
      else if (argument instanceof LuaFunction && argument.p !== null && exchange.callback < 0) exchange.callback = at;
      // What another object holds at this moment is not kept.
      else this.isRepeatable = false;
      exchange.args[at] = undefined;
    }
    return exchange;
  }

  private outlineOf(answer: Answer): Outline {
    if (answer === NONE) return NONE;
    if (typeof answer !== "object") return [answer];
    // A callback that has not been called may have been kept.
    if (answer instanceof Callbacks && answer.told.length === 0) this.isRepeatable = false;
    const { outliner } = this;
    const count = outliner.objects.length;
    const outline = outliner.outline(answer instanceof Callbacks ? [answer.results, ...answer.told] : all(answer));
    if (!outliner.keepFirst(count).every(isPlain)) this.isRepeatable = false;
    return outline;
  }
}
