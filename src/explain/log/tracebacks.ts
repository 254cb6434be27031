import { type Frame, frameIn, localIn, positionsIn } from "./frames.ts";
import { LOG_LIMITS } from "./lines.ts";
import type { LogLine } from "./pasted.ts";

export interface LuaFailure {
  message: string;
  time: string | undefined;
  frames: Frame[];
  /** The line before the message, in which the game may say what it was doing. */
  preamble: string;
  /** False when only frames or only a message were seen, which a mod may also print without any crash. */
  isCertain: boolean;
}

export const NO_MESSAGE = "(the error's message is not in this part of the log)";

const HEADER = /(LUA ERROR:? +)?stack traceback:?$/i;
const SEARCH_PATH = /^\s*#?\s*no (file|field|asset) /;
const SEARCH_PATHS_RUN_ON = /(?<=' not found:)\s+no (file|field) .*/;
const INTRODUCES_ANOTHER = /[:!]$|Error loading file /;
const ANNOUNCES_ERROR = /^error calling |SCRIPT CRASH|Error loading mod|^DoLuaFile Error|^#ERROR: Failure to load/;
/** One of Lua's own messages that stops short, because a window was too narrow for it. */
const IS_WRAPPED =
  /\]:\d+:(?: attempt(?! to compare)[^)]*| bad[^)]*| variable(?: '\w+'(?: is(?: not)?)?)?| module(?: '[^']*'(?: not)?)?)?$/;
const LONGEST_WRAPPED = 1500;
const MESSAGE_LINES = 6;
/** A local's value may run over several lines. More than this, and the traceback is over. */
const STRAY_LINES = 40;

/** Picks Lua errors and their tracebacks, in any of the three forms, out of the lines of a log. */
export class TracebackReader {
  private open: LuaFailure | undefined;
  private isMereTrace = false;
  private hasLocals = false;
  private strayLines = 0;
  /** The lines that may turn out to be a message. */
  private message: string[] = [];
  private hasPosition = false;
  private isStamped = false;
  private isAtLineStart = false;
  private preamble = "";
  private time: string | undefined;

  constructor(private readonly report: (failure: LuaFailure) => void) {}

  /** True if the line was part of a traceback. */
  take({ text, time }: LogLine): boolean {
    const header = text.endsWith("k:") || text.endsWith("back") ? HEADER.exec(text) : null;
    if (header) {
      const before = text.slice(0, header.index);
      if (positionsIn(before).length > 0) this.takeOther(before.trimEnd(), time);
      this.begin(header[1] !== undefined, true);
      return true;
    }
    const frame = frameIn(text);
    if (frame) {
      if (!this.open || this.hasPosition) this.begin(false, false);
      if (this.open && this.open.frames.length < LOG_LIMITS.frames) this.open.frames.push(frame);
      this.strayLines = 0;
      return true;
    }
    const local = this.open && time === undefined ? localIn(text) : undefined;
    if (local) {
      const locals = this.open?.frames.at(-1)?.locals;
      if (locals && locals.length < LOG_LIMITS.localsInFrame) locals.push(local);
      this.hasLocals = true;
      this.strayLines = 0;
      return true;
    }
    if (this.open && (time !== undefined || ++this.strayLines > STRAY_LINES)) this.close();
    if (this.isRestOfLocal(text)) return false;
    if (/\w/.test(text) || time !== undefined) this.takeOther(text, time);
    return false;
  }

  end(): void {
    this.close();
    this.dropMessage();
  }

  /** A local's text may be anything, so it must not be taken for the next error's message. */
  private isRestOfLocal(text: string): boolean {
    if (!this.hasLocals || !this.open || this.message.length > 0) return false;
    return positionsIn(text).length === 0 && !ANNOUNCES_ERROR.test(text);
  }

  private takeOther(line: string, time: string | undefined): void {
    if (SEARCH_PATH.test(line)) return;
    const text = line.includes("not found:") ? line.replace(SEARCH_PATHS_RUN_ON, "") : line;
    const [position] = positionsIn(text);
    const last = this.message.at(-1) ?? "";
    // The rest of a search path that was wrapped.
    if (time === undefined && !position && last.endsWith("' not found:")) return;
    if (time === undefined && !position && IS_WRAPPED.test(last) && /^\s*[a-z'(#]/.test(text)) {
      this.message[this.message.length - 1] = `${last} ${text.trim()}`.slice(0, LONGEST_WRAPPED);
      return;
    }
    const goesOn = position ? this.hasPosition && INTRODUCES_ANOTHER.test(last) : this.hasPosition || this.isStamped;
    if (time === undefined && goesOn && this.message.length < MESSAGE_LINES) {
      this.message.push(text.replace(/^[\s#]+/, ""));
      return;
    }
    if (position) this.close();
    this.dropMessage();
    const before = text.slice(0, position?.offset ?? 0);
    this.preamble = ANNOUNCES_ERROR.test(before) ? before : last;
    this.message = [position ? text.slice(position.offset) : text.replace(/^(ERROR\t|TRACEBACK\t)?[\s#]*/, "")];
    this.hasPosition = position !== undefined;
    this.isAtLineStart = !/\w/.test(before);
    this.isStamped = time !== undefined;
    this.time = time ?? this.time;
  }

  /** Lets go of a message that no traceback followed. */
  private dropMessage(): void {
    // The position of a mistyped console command is its text, not a path.
    if (this.hasPosition && /^[^"]*("[^"(]*)?[\\/]/.test(this.message[0])) {
      const isCertain = ANNOUNCES_ERROR.test(this.preamble);
      const lines = this.message.filter((_, at) => at === 0 || INTRODUCES_ANOTHER.test(this.message[at - 1]));
      const { time, preamble } = this;
      if (isCertain || this.isAtLineStart || !this.isStamped) {
        this.report({ message: lines.join("\n"), time, frames: [], preamble, isCertain });
      }
    }
    this.message = [];
    this.hasPosition = false;
  }

  private begin(saysError: boolean, hasHeader: boolean): void {
    const repeatsHeader = this.open?.frames.length === 0 && this.message.length === 0;
    if (repeatsHeader) return;
    this.close();
    const announced = this.message.findLastIndex((line) => ANNOUNCES_ERROR.test(line));
    const preamble = this.hasPosition || announced < 0 ? this.preamble : this.message[announced];
    const lines = this.hasPosition ? this.message : this.message.slice(announced + 1);
    const isCertain = saysError || ANNOUNCES_ERROR.test(preamble) || (this.hasPosition && this.isAtLineStart);
    const isTold = this.hasPosition || (isCertain && (this.isStamped || !lines.at(-1)?.endsWith(":")));
    const message = (isTold && lines.join("\n").trim()) || NO_MESSAGE;
    this.open = { message, time: this.time, frames: [], preamble, isCertain };
    this.isMereTrace = hasHeader && !isCertain && !this.hasPosition;
    this.message = [];
    this.hasPosition = this.isStamped = this.hasLocals = false;
    this.strayLines = 0;
  }

  private close(): void {
    if (this.open && !this.isMereTrace) this.report(this.open);
    this.open = undefined;
  }
}
