import { toNumber } from "../numbers.ts";

/** Its message lacks the chunk's name, which the compiler does not know. */
export class SourceError extends Error {
  readonly line: number;

  constructor(line: number, message: string) {
    super(message);
    this.line = line;
  }
}

const KEYWORDS = new Map(
  "and break do else elseif end false for function if in local nil not or repeat return then true until while"
    .split(" ")
    .map((word) => [word, word]),
);
const ESCAPES: Record<string, string> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };
const WITH_EQUALS: Record<string, string> = { "=": "==", "<": "<=", ">": ">=", "~": "~=" };
const NUMERAL = /[\d.]+(?:[eE][+-]?)?\w*/y;
const LINE_END = /[\n\r]/g;
const LONG_STRING_STOP = /[\n\r[\]]/g;
const LF = 10;
const CR = 13;
const BACKSLASH = 92;

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isLetter = (code: number): boolean => (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;

/** Splits Lua 5.1 source, given as bytes, into tokens. A keyword or symbol is its own token. */
export class Lexer {
  token = "";
  /** The value of a "<name>" or "<string>". */
  text = "";
  number = 0;
  /** The line on which the current token ends. */
  line = 1;
  /** The line on which the token before it ended. */
  lastLine = 1;
  private readonly source: string;
  private at = 0;
  private start = 0;
  private ahead: { token: string; text: string } | undefined = undefined;

  constructor(source: string) {
    this.source = source;
  }

  next(): void {
    this.lastLine = this.line;
    this.token = this.ahead?.token ?? this.scan();
    if (this.ahead !== undefined) this.text = this.ahead.text;
    this.ahead = undefined;
  }

  /** The token after a name. As in Lua 5.1, `line` moves on to it at once. */
  peek(): string {
    const name = this.text;
    const token = this.scan();
    this.ahead = { token, text: this.text };
    this.text = name;
    return token;
  }

  fail(message: string, near: string = this.spelling()): never {
    // Lua 5.1 takes a zero byte for the absence of a token.
    if (near === "char(0)") throw new SourceError(this.line, message);
    throw new SourceError(this.line, `${message} near '${near.split("\0", 1)[0]}'`);
  }

  private spelling(): string {
    const { token, source, start } = this;
    if (token === "<string>" && source[start] !== "[") return source[start] + this.text + source[start];
    if (token === "<string>" || token === "<name>" || token === "<number>") return source.slice(start, this.at);
    const code = token.charCodeAt(0);
    return code < 32 || code === 127 ? `char(${code})` : token;
  }

  private scan(): string {
    const source = this.source;
    while (this.at < source.length) {
      const code = source.charCodeAt(this.at);
      if (code === 32 || code === 9 || code === 11 || code === 12) this.at++;
      else if (code === LF || code === CR) this.newline();
      else if (code === 45 && source.charCodeAt(this.at + 1) === 45) this.comment();
      else {
        this.start = this.at;
        if (isLetter(code)) return this.word();
        if (code === 34 || code === 39) return this.quoted(code);
        if (isDigit(code) || (code === 46 && isDigit(source.charCodeAt(this.at + 1)))) return this.numeral();
        return this.symbol(source[this.at]);
      }
    }
    return "<eof>";
  }

  private symbol(character: string): string {
    const source = this.source;
    let symbol = character;
    if (character === "[") {
      const level = this.bracketLevel();
      if (level >= 0) {
        this.text = this.longString(level, "string");
        return "<string>";
      }
      if (level < -1) this.fail("invalid long string delimiter", `[${"=".repeat(~level)}`);
    } else if (character === ".") {
      if (source[this.at + 1] === ".") symbol = source[this.at + 2] === "." ? "..." : "..";
    } else if (source[this.at + 1] === "=") symbol = WITH_EQUALS[character] ?? character;
    this.at += symbol.length;
    return symbol;
  }

  private newline(): void {
    const code = this.source.charCodeAt(this.at++);
    if (this.source.charCodeAt(this.at) === LF + CR - code) this.at++;
    this.line++;
  }

  private comment(): void {
    this.at += 2;
    const level = this.source[this.at] === "[" ? this.bracketLevel() : -1;
    if (level >= 0) this.longString(level, "comment");
    else {
      LINE_END.lastIndex = this.at;
      this.at = LINE_END.test(this.source) ? LINE_END.lastIndex - 1 : this.source.length;
    }
  }

  private word(): string {
    const source = this.source;
    let end = this.at + 1;
    while (end < source.length && (isLetter(source.charCodeAt(end)) || isDigit(source.charCodeAt(end)))) end++;
    this.text = source.slice(this.at, end);
    this.at = end;
    return KEYWORDS.get(this.text) ?? "<name>";
  }

  private numeral(): string {
    NUMERAL.lastIndex = this.at;
    NUMERAL.test(this.source);
    this.at = NUMERAL.lastIndex;
    const spelling = this.source.slice(this.start, this.at);
    this.number = toNumber(spelling) ?? this.fail("malformed number", spelling);
    return "<number>";
  }

  private quoted(quote: number): string {
    const source = this.source;
    let text = "";
    let from = ++this.at;
    for (;;) {
      if (this.at >= source.length) this.fail("unfinished string", "<eof>");
      const code = source.charCodeAt(this.at);
      if (code === quote) break;
      if (code === LF || code === CR) {
        this.fail("unfinished string", source[this.start] + text + source.slice(from, this.at));
      }
      if (code === BACKSLASH) {
        text += source.slice(from, this.at++);
        text += this.escape(text);
        from = this.at;
      } else this.at++;
    }
    this.text = text + source.slice(from, this.at++);
    return "<string>";
  }

  private escape(textSoFar: string): string {
    const source = this.source;
    const code = source.charCodeAt(this.at);
    if (code === LF || code === CR) {
      this.newline();
      return "\n";
    }
    if (!isDigit(code)) {
      const character = source.charAt(this.at++);
      return ESCAPES[character] ?? character;
    }
    let value = 0;
    for (let digits = 0; digits < 3 && isDigit(source.charCodeAt(this.at)); digits++) {
      value = value * 10 + source.charCodeAt(this.at++) - 48;
    }
    if (value > 255) this.fail("escape sequence too large", source[this.start] + textSoFar);
    return String.fromCharCode(value);
  }

  /** The number of `=` in the long bracket here, or its complement when no second bracket follows. */
  private bracketLevel(): number {
    let level = 0;
    while (this.source[this.at + 1 + level] === "=") level++;
    return this.source[this.at + 1 + level] === this.source[this.at] ? level : ~level;
  }

  private longString(level: number, what: string): string {
    const source = this.source;
    this.at += level + 2;
    if (source[this.at] === "\n" || source[this.at] === "\r") this.newline();
    let text = "";
    for (let from = this.at; ; ) {
      LONG_STRING_STOP.lastIndex = this.at;
      if (!LONG_STRING_STOP.test(source)) this.fail(`unfinished long ${what}`, "<eof>");
      this.at = LONG_STRING_STOP.lastIndex - 1;
      const character = source[this.at];
      if (character === "\n" || character === "\r") {
        text += `${source.slice(from, this.at)}\n`;
        this.newline();
        from = this.at;
      } else if (this.bracketLevel() !== level) this.at++;
      else if (character === "]") {
        text += source.slice(from, this.at);
        this.at += level + 2;
        return text;
      } else if (level === 0) this.fail("nesting of [[...]] is deprecated", "[");
      else this.at += level + 2;
    }
  }
}
