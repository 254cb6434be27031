/** Turns a Lua pattern into a chain of steps for pattern.ts to run. */

export const Op = {
  Accept: 0,
  One: 1,
  Optional: 2,
  Longest: 3,
  Shortest: 4,
  OpenCapture: 5,
  CloseCapture: 6,
  SubjectEnd: 7,
  Balanced: 8,
  Frontier: 9,
  BackReference: 10,
  Malformed: 11,
  /** `Longest`, where a shorter run could never match. */
  Whole: 12,
} as const;

/** One flag for each of the 256 bytes. */
export type ByteSet = Uint8Array;

export type CaptureKind = "text" | "position" | "unfinished";

const MAX_CAPTURES = 32;
/** The matcher recurses once for each repetition in the pattern. */
const MAX_REPETITIONS = 1000;

const ALL_BYTES = Array.from({ length: 256 }, (_, byte) => byte);
const ANY: ByteSet = new Uint8Array(256).fill(1);
const LITERALS: ByteSet[] = [];
const CLASS_RANGES: Record<string, string> = {
  a: "azAZ",
  c: "\0\x1f\x7f\x7f",
  d: "09",
  l: "az",
  p: "!/:@[`{~",
  s: "\t\r  ",
  u: "AZ",
  w: "azAZ09",
  x: "afAF09",
  z: "\0\0",
};
const CLASSES = new Map<string, ByteSet>();
for (const [letter, ranges] of Object.entries(CLASS_RANGES)) {
  const set = new Uint8Array(256);
  for (let i = 0; i < ranges.length; i += 2) set.fill(1, ranges.charCodeAt(i), ranges.charCodeAt(i + 1) + 1);
  CLASSES.set(letter, set).set(letter.toUpperCase(), complement(set));
}

function complement(set: ByteSet): ByteSet {
  return set.map((flag) => 1 - flag);
}

function literal(character: string): ByteSet {
  const byte = character.charCodeAt(0);
  LITERALS[byte] ??= new Uint8Array(256).fill(1, byte, byte + 1);
  return LITERALS[byte];
}

function escaped(character: string): ByteSet {
  return CLASSES.get(character) ?? literal(character);
}

export class Step {
  next: Step = this;
  /** What the byte after this step must be for the rest to match, where that is known. It spares futile attempts. */
  following: ByteSet | undefined = undefined;

  constructor(
    public op: (typeof Op)[keyof typeof Op],
    readonly set: ByteSet = ANY,
    readonly capture = 0,
    /** The two delimiters of `%b`, or the message of a malformed pattern. */
    readonly text = "",
  ) {}

  /** What the next byte must be for a match from this step, where that is known. */
  leading(): ByteSet | undefined {
    if (this.op === Op.One || this.op === Op.Balanced) return this.set;
    return this.op === Op.OpenCapture || this.op === Op.CloseCapture ? this.following : undefined;
  }
}

class MalformedPattern extends Error {}

class PatternParser {
  readonly steps: Step[] = [];
  readonly captures: CaptureKind[] = [];
  private position = 0;
  private repetitions = 0;

  constructor(private readonly source: string) {}

  parse(): void {
    try {
      while (this.position < this.source.length) this.item();
      this.steps.push(new Step(Op.Accept));
    } catch (error) {
      if (!(error instanceof MalformedPattern)) throw error;
      // Lua complains only when a match gets as far as the mistake.
      this.steps.push(new Step(Op.Malformed, ANY, 0, error.message));
    }
  }

  private take(expected: string): boolean {
    const found = this.source.startsWith(expected, this.position);
    if (found) this.position += expected.length;
    return found;
  }

  private item(): void {
    const { source, position, steps } = this;
    if (this.take("()")) this.open("position");
    else if (this.take("(")) this.open("unfinished");
    else if (this.take(")")) this.close();
    else if (position === source.length - 1 && this.take("$")) steps.push(new Step(Op.SubjectEnd));
    else if (this.take("%b")) this.balanced();
    else if (this.take("%f")) this.frontier();
    else if (/^%\d/.test(source.slice(position, position + 2))) this.backReference();
    else this.repeated(this.byteSet());
  }

  private open(kind: CaptureKind): void {
    if (this.captures.length >= MAX_CAPTURES) throw new MalformedPattern("too many captures");
    this.steps.push(new Step(Op.OpenCapture, ANY, this.captures.push(kind) - 1));
  }

  private close(): void {
    const capture = this.captures.lastIndexOf("unfinished");
    if (capture < 0) throw new MalformedPattern("invalid pattern capture");
    this.captures[capture] = "text";
    this.steps.push(new Step(Op.CloseCapture, ANY, capture));
  }

  private balanced(): void {
    const delimiters = this.source.slice(this.position, this.position + 2);
    if (delimiters.length < 2) throw new MalformedPattern("unbalanced pattern");
    this.position += 2;
    this.steps.push(new Step(Op.Balanced, literal(delimiters[0]), 0, delimiters));
  }

  private frontier(): void {
    if (!this.take("[")) throw new MalformedPattern("missing '[' after '%f' in pattern");
    this.steps.push(new Step(Op.Frontier, this.bracketSet()));
  }

  private backReference(): void {
    const capture = Number(this.source[this.position + 1]) - 1;
    const kind = this.captures[capture] ?? "unfinished";
    if (kind === "unfinished") throw new MalformedPattern("invalid capture index");
    this.position += 2;
    // A position equals no text.
    this.steps.push(kind === "text" ? new Step(Op.BackReference, ANY, capture) : new Step(Op.One, complement(ANY)));
  }

  private repeated(set: ByteSet): void {
    const { steps } = this;
    const suffix = this.source[this.position];
    if (suffix !== "?" && suffix !== "*" && suffix !== "+" && suffix !== "-") {
      steps.push(new Step(Op.One, set));
      return;
    }
    if (++this.repetitions > MAX_REPETITIONS) throw new MalformedPattern("pattern too complex");
    this.position++;
    if (suffix === "+") steps.push(new Step(Op.One, set));
    steps.push(new Step(suffix === "?" ? Op.Optional : suffix === "-" ? Op.Shortest : Op.Longest, set));
  }

  private byteSet(): ByteSet {
    const character = this.source[this.position++];
    if (character === ".") return ANY;
    if (character === "[") return this.bracketSet();
    if (character !== "%") return literal(character);
    if (this.position === this.source.length) throw new MalformedPattern("malformed pattern (ends with '%')");
    return escaped(this.source[this.position++]);
  }

  private bracketSet(): ByteSet {
    const { source } = this;
    const negated = this.take("^");
    let end = this.position;
    do {
      if (end >= source.length) throw new MalformedPattern("malformed pattern (missing ']')");
      end += source[end] === "%" ? 2 : 1;
    } while (source[end] !== "]");

    const set = new Uint8Array(256);
    for (let i = this.position; i < end; i++) {
      if (source[i] === "%") {
        const members = escaped(source[++i]);
        for (const byte of ALL_BYTES) set[byte] |= members[byte];
      } else if (source[i + 1] === "-" && i + 2 < end) {
        set.fill(1, source.charCodeAt(i), source.charCodeAt(i + 2) + 1);
        i += 2;
      } else {
        set[source.charCodeAt(i)] = 1;
      }
    }
    this.position = end + 1;
    return negated ? complement(set) : set;
  }
}

function neverGivesBack({ set, following, next }: Step): boolean {
  if (following !== undefined) return following.every((flag, byte) => flag === 0 || set[byte] === 0);
  let rest = next;
  while (rest.op === Op.OpenCapture || rest.op === Op.CloseCapture) rest = rest.next;
  return rest.op === Op.Accept || rest.op === Op.SubjectEnd;
}

export function parsePattern(source: string): { first: Step; captures: CaptureKind[] } {
  const parser = new PatternParser(source);
  parser.parse();
  const { steps, captures } = parser;
  for (let i = steps.length - 2; i >= 0; i--) {
    steps[i].next = steps[i + 1];
    steps[i].following = steps[i + 1].leading();
    if (steps[i].op === Op.Longest && neverGivesBack(steps[i])) steps[i].op = Op.Whole;
  }
  return { first: steps[0], captures };
}
