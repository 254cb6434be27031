import { raise } from "../errors.ts";
import { poll } from "../limits.ts";
import { newArray } from "../tables/parts.ts";
import type { Results, Value } from "../value.ts";
import { type ByteSet, type CaptureKind, Op, parsePattern, type Step } from "./pattern-parser.ts";

const NO_MATCH = -1;
const BYTES_PER_WORK_LOG2 = 4;
const MAX_CACHED_PATTERNS = 2000;
const cache = new Map<string, Pattern>();

/** Bytes that every match has, `offset` after its start. */
interface Landmark {
  text: string;
  offset: number;
}

/** The first run of fixed bytes, if only single bytes come before it. */
function landmarkOf(first: Step): Landmark | undefined {
  let text = "";
  let offset = 0;
  for (let step = first; step.op === Op.One; step = step.next) {
    const byte = step.set.indexOf(1);
    if (byte >= 0 && byte === step.set.lastIndexOf(1)) text += String.fromCharCode(byte);
    else if (text === "") offset++;
    else break;
  }
  return text === "" ? undefined : { text, offset };
}

/** A compiled Lua pattern. It holds its latest match, which must be read before any Lua code runs. */
export class Pattern {
  readonly anchored: boolean;
  start = 0;
  end = 0;
  private readonly first: Step;
  private readonly leading: ByteSet | undefined;
  private readonly landmark: Landmark | undefined;
  private readonly kinds: CaptureKind[];
  private readonly captureStarts: number[];
  private readonly captureEnds: number[];

  static of(source: string): Pattern {
    let pattern = cache.get(source);
    if (pattern === undefined) {
      if (cache.size >= MAX_CACHED_PATTERNS) cache.clear();
      pattern = new Pattern(source);
      cache.set(source, pattern);
    }
    return pattern;
  }

  private constructor(source: string) {
    this.anchored = source.startsWith("^");
    // 5.1 reads a pattern as a C string.
    const { first, captures } = parsePattern(source.split("\0", 1)[0].slice(this.anchored ? 1 : 0));
    this.first = first;
    this.leading = first.leading();
    this.landmark = this.anchored ? undefined : landmarkOf(first);
    this.kinds = captures;
    this.captureStarts = captures.map(() => 0);
    this.captureEnds = captures.map(() => 0);
  }

  get captureCount(): number {
    return this.kinds.length;
  }

  /** Looks for the first match at or after `from`, and records it. */
  search(subject: string, from: number): boolean {
    const { leading, anchored, landmark } = this;
    const { length } = subject;
    for (let start = from; start <= length; start++) {
      if (landmark !== undefined) {
        start = subject.indexOf(landmark.text, start + landmark.offset) - landmark.offset;
        if (start < 0) break;
      } else if (leading !== undefined && !anchored) {
        while (start < length && leading[subject.charCodeAt(start)] === 0) start++;
      }
      const end = this.run(subject, start, this.first);
      if (end !== NO_MATCH) {
        this.start = start;
        this.end = end;
        return true;
      }
      if (anchored) break;
    }
    return false;
  }

  /** One capture, counted from 0. A pattern without captures has the whole match as its first. */
  capture(subject: string, index: number): string | number {
    if (index >= this.kinds.length) {
      return index === 0 ? subject.slice(this.start, this.end) : raise("invalid capture index");
    }
    const kind = this.kinds[index];
    if (kind === "text") return subject.slice(this.captureStarts[index], this.captureEnds[index]);
    return kind === "position" ? this.captureStarts[index] + 1 : raise("unfinished capture");
  }

  appendCaptures(subject: string, values: Value[]): Value[] {
    for (let index = 0; index < this.kinds.length; index++) values.push(this.capture(subject, index));
    return values;
  }

  results(subject: string): Results {
    const { length } = this.kinds;
    if (length <= 1) return this.capture(subject, 0);
    const values = newArray(length);
    for (let index = 0; index < length; index++) values[index] = this.capture(subject, index);
    return values;
  }

  /** Where a match of the steps from `first` on ends. Patterns have no alternatives, so captures need no undoing. */
  private run(subject: string, start: number, first: Step): number {
    poll();
    const { length } = subject;
    let at = start;
    for (let step = first; ; step = step.next) {
      const { set, following } = step;
      switch (step.op) {
        case Op.Accept:
          return at;
        case Op.One:
          if (at === length || set[subject.charCodeAt(at)] === 0) return NO_MATCH;
          at++;
          break;
        case Op.Optional:
          if (at < length && set[subject.charCodeAt(at)] === 1) {
            const end = this.run(subject, at + 1, step.next);
            if (end !== NO_MATCH) return end;
          }
          break;
        case Op.Whole:
          at = endOfRun(set, subject, at);
          break;
        case Op.Longest:
          for (let stop = endOfRun(set, subject, at); stop > at; stop--) {
            if (!mayFollow(following, subject, stop)) continue;
            const end = this.run(subject, stop, step.next);
            if (end !== NO_MATCH) return end;
          }
          break;
        case Op.Shortest:
          for (; at < length && set[subject.charCodeAt(at)] === 1; at++) {
            poll();
            if (!mayFollow(following, subject, at)) continue;
            const end = this.run(subject, at, step.next);
            if (end !== NO_MATCH) return end;
          }
          break;
        case Op.OpenCapture:
          this.captureStarts[step.capture] = at;
          break;
        case Op.CloseCapture:
          this.captureEnds[step.capture] = at;
          break;
        case Op.SubjectEnd:
          if (at !== length) return NO_MATCH;
          break;
        case Op.Balanced:
          at = balancedEnd(subject, at, step.text);
          if (at === NO_MATCH) return NO_MATCH;
          break;
        case Op.Frontier:
          if (set[at > 0 ? subject.charCodeAt(at - 1) : 0] === 1) return NO_MATCH;
          if (set[at < length ? subject.charCodeAt(at) : 0] === 0) return NO_MATCH;
          break;
        case Op.BackReference: {
          const text = subject.slice(this.captureStarts[step.capture], this.captureEnds[step.capture]);
          poll(text.length >> BYTES_PER_WORK_LOG2);
          if (!subject.startsWith(text, at)) return NO_MATCH;
          at += text.length;
          break;
        }
        case Op.Malformed:
          raise(step.text);
      }
    }
  }
}

function endOfRun(set: ByteSet, subject: string, start: number): number {
  let stop = start;
  while (stop < subject.length && set[subject.charCodeAt(stop)] === 1) stop++;
  poll((stop - start) >> BYTES_PER_WORK_LOG2);
  return stop;
}

function mayFollow(following: ByteSet | undefined, subject: string, at: number): boolean {
  return following === undefined || (at < subject.length && following[subject.charCodeAt(at)] === 1);
}

function balancedEnd(subject: string, start: number, delimiters: string): number {
  const open = delimiters.charCodeAt(0);
  const close = delimiters.charCodeAt(1);
  if (start === subject.length || subject.charCodeAt(start) !== open) return NO_MATCH;
  let depth = 1;
  for (let at = start + 1; at < subject.length; at++) {
    poll();
    const byte = subject.charCodeAt(at);
    if (byte === close) {
      if (--depth === 0) return at + 1;
    } else if (byte === open) {
      depth++;
    }
  }
  return NO_MATCH;
}
