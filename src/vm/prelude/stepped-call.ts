import { AT_CALL, enterBytecode, run } from "../bytecode/loop.ts";
import { argumentsAt, calledAt, finishStoppedCall, registersInUse } from "../bytecode/suspendable.ts";
import { callWithList } from "../bytecode/uncommon.ts";
import { callable } from "../operators.ts";
import type { Proto } from "../proto.ts";
import { EXPOSED, type Frame, running, STEPPED, SUSPENDABLE } from "../thread.ts";
import type { LuaFunction, Value } from "../value.ts";

/** Where a function stands, before one of its calls. */
export interface Standpoint {
  offset: number;
  /** Up to the arguments of that call. Those above hold leftovers. */
  registers: unknown[];
}

/** A call of a function that has bytecode, which can halt before each call that it makes itself. */
export class SteppedCall {
  private readonly thread = running.thread;
  private readonly frame: Frame;
  private hasReturned = false;

  constructor(private readonly fn: LuaFunction) {
    this.frame = enterBytecode(this.thread, fn, []);
    this.frame.callstatus |= SUSPENDABLE | STEPPED;
    this.frame.offset = 0;
  }

  get standpoint(): Standpoint {
    const { offset, registers } = this.frame;
    return { offset, registers: registers.slice(0, registersInUse(this.frame)) };
  }

  set standpoint({ offset, registers }: Standpoint) {
    const { frame } = this;
    const { maxstacksize } = this.fn.p as Proto;
    // The one after the function's own holds its varargs.
    frame.registers.fill(undefined, maxstacksize + 1);
    Object.assign(frame.registers, registers.slice(0, maxstacksize));
    frame.offset = offset;
  }

  /** Halts before the next call of a function that `isDue` accepts. False if it returns without one. */
  runUntil(isDue: (called: Value) => boolean): boolean {
    const { thread, frame, fn } = this;
    while (run(thread, frame, fn, frame.offset) === AT_CALL) {
      const called = calledAt(frame);
      if (isDue(called)) return true;
      const args = argumentsAt(frame);
      frame.passed = args.length;
      finishStoppedCall(thread, callWithList(callable(called), args));
    }
    this.hasReturned = true;
    return false;
  }

  finish(): void {
    if (this.hasReturned) return;
    this.frame.callstatus = EXPOSED;
    run(this.thread, this.frame, this.fn, this.frame.offset);
  }
}
