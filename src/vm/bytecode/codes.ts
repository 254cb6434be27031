/**
 * An operation's first word holds its code, register `a` above the lowest byte, and `b` from bit 20. The comments list
 * the words after that. `place` is where Fengari's loop would stand, `x` and `y` are registers or the complements of
 * constants, `field` numbers a name, `to` is a word of the arena, and a memo is two words of `sites.ts`.
 */
export enum Bc {
  Move,
  /** constant */
  Constant,
  Nil,
  Boolean,
  Upvalue,
  Unbox,
  /** place, field, three memos */
  Global,
  Field,
  Method,
  /** place, y */
  Item,
  /** place, field, y, a memo */
  SetField,
  /** place, x, y */
  SetItem,
  /** place, x, y */
  Add,
  Subtract,
  Multiply,
  Divide,
  Not,
  /** place */
  Length,
  /** to */
  Jump,
  IfTrue,
  IfFalse,
  IfNil,
  IfNotNil,
  /** place, x, y, to if so, to if not */
  IfEqual,
  IfLess,
  IfAtMost,
  /** place, wanted: with `b` arguments. All results, wanted as -1, go into `a` as they came. */
  Call,
  /** What `a` holds, which may be all the results of a call. */
  Return,
  ReturnNothing,
  /** place, heat, to */
  Count,
  /** place, heat, to, variables: `b` keeps the walk of a `pairs` */
  Iterate,
  /** counter */
  Cover,

  // The rest run outside the loop.

  SetUpvalue,
  Box,
  SetBox,
  /** place, field, y */
  SetGlobal,
  /** array size, hash size */
  NewTable,
  /** template */
  Template,
  /** items before, count: a negative count ends with all the results of a call */
  SetList,
  /** function */
  Closure,
  /** place, x, y: `b` is Fengari's opcode */
  Arithmetic,
  /** place: from `a` to `b` */
  Concat,
  /** wanted: from the list in `b` */
  Varargs,
  ArgTable,
  /** place, wanted: the last of the `b` arguments holds all the results of a call */
  CallWithList,
  /** count: into one list in `a`. A negative count ends with all the results of a call. */
  Pack,
  /** place, to */
  StartCount,
  /** to */
  StartIterate,
  /** place, to: a call with one argument for a generic `for`, and its start */
  CallToIterate,
  /** place, heat */
  Poll,
}

export const A_SHIFT = 8;
export const B_SHIFT = 20;

const ARENA_WORDS = 1 << 25;

/**
 * All bytecode, end to end. V8 builds the address and length of a constant array into the loop. The system supplies a
 * page only once it is written. A buffer of this size that is not shared would set off a full collection.
 */
export const arena: Int32Array = new Int32Array(new SharedArrayBuffer(4 * ARENA_WORDS));
