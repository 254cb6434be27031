// Undoes what consoles, containers, forums and chat programs do to the lines of a log.
import { stripVTControlCharacters } from "node:util";

export interface LogLine {
  /** Without the time and trailing space. Its indentation is kept. */
  text: string;
  /** The game's own stamp, which the first line of each print has. */
  time: string | undefined;
}

const LONGEST_TEXT = 1500;
const STAMP = /\[(\d{2,4}:\d\d:\d\d)\]:? ?/;
const MAY_BE_ALTERED = /[^\t -~]|[&`\\]|<\/?[a-z]|\[\/?(?:code|quote|spoiler|noparse)|^\s*[>{"]/i;
const ENTITIES: Record<string, string> = { quot: '"', apos: "'", lt: "<", gt: ">", amp: "&", nbsp: " " };
/** In such a line, a backslash before `_` parts a path, and is not Markdown's. */
const BACKSLASH_PATH = /\\[a-z\d]/i;
const MARKUP =
  /```\w*|`|\[\/?(?:code|quote|spoiler|noparse)(?:=[^\]]{0,80})?\]|<\/?(?:pre|code|span|div|blockquote|details|summary)\b[^<>]{0,200}>/gi;

/** What is put before every line, the unstamped ones too. */
const PREFIX = new RegExp(
  `^(?:${[
    String.raw`[A-Z][a-z]{2} [ \d]\d \d\d:\d\d:\d\d \S+ [^\s:]+: `, // journald
    String.raw`\[?\d{4}[-/]\d\d[-/]\d\d[T ]\d\d:\d\d:\d\d[\d.,]*(?:Z|[+-]\d\d:?\d\d)?\]?:?(?: \S+ \S+\[\d+\]:)? `,
    String.raw`[\w.-]{1,60} +\| ?`, // docker compose
    String.raw`\[?(?:Master|Caves?|Overworld)\d?(?:\]:?|:) `, // Klei's script for starting two shards
    String.raw` {0,6}\d{1,7}(?:\t|[:-](?![\d-]))`, // numbered by cat or grep
    " {0,3}> ?",
  ].join("|")})+`,
);

const RUN_TOGETHER = /traceback:\s*\S|<-?\d+--?\d+>\s*\S|\(\d+,1\).*\(\d+,1\)|\]: .*\[\d\d:\d\d:\d\d\]: /;
const FRAME_START = String.raw`@?(?:\.\.[\\/]mods[\\/][^:()]{1,200}|scripts[\\/][^\s:()]{1,200})\.lua(?::\d+:? in |\(\d+,\d\))`;
const LOST_BREAK = new RegExp(
  [
    String.raw`(?=\[\d\d:\d\d:\d\d\]: )`,
    "(?=LUA ERROR stack)",
    "(?<=stack traceback:)",
    String.raw`(?<=<-?\d{1,7}--?\d{1,7}>)`,
    String.raw`\s(?=${FRAME_START}|@?=\[C\]|@?=\(tail call\))`,
  ].join("|"),
);

function entity(whole: string, name: string): string {
  const code = name.startsWith("#") ? Number(name.slice(1).replace(/^x/i, "0x")) : undefined;
  return code === undefined ? (ENTITIES[name] ?? whole) : code < 0xd800 ? String.fromCharCode(code) : whole;
}

/** The text of a line that Docker or a panel stored as JSON. */
function fromJson(line: string): string {
  if (!/^\s*[{"].*["}],?\s*$/.test(line)) return line;
  try {
    const value = JSON.parse(line.replace(/,\s*$/, ""));
    const text = typeof value === "string" ? value : (value.log ?? value.message ?? value.MESSAGE);
    return typeof text === "string" ? text.replace(/\r?\n$/, "") : line;
  } catch {
    return line;
  }
}

function restored(line: string): string {
  const text = stripVTControlCharacters(fromJson(line));
  const unescaped = /traceback:(\\r)?\\n/.test(text) ? text.replace(/(\\r)?\\n/g, "\n").replaceAll("\\t", "\t") : text;
  return unescaped
    .replace(/<br ?\/?>(?!$)|<\/p>\s*<p>/gi, "\n")
    .replace(/<br ?\/?>|<\/?p>/gi, "")
    .replace(MARKUP, "")
    .replace(/&(#?\w{2,6});/g, entity)
    .replace(BACKSLASH_PATH.test(unescaped) ? /\\(["[\]<>*#])/g : /\\(["[\]<>*#_])/g, "$1")
    .replace(/[\0\u200b\ufeff]/g, "")
    .replace(/[\u00a0\u2002-\u200a\u202f\u3000]/g, " ")
    .replace(/[\u201c-\u201e]/g, '"')
    .replace(/[\u2018\u2019]/g, "'")
    .replaceAll("…", "...");
}

function withBreaks(line: string): string[] {
  if (!RUN_TOGETHER.test(line.slice(0, LONGEST_TEXT)) || /\[(Say|Whisper)\]/.test(line.slice(0, 80))) return [line];
  const pieces = line.split(LOST_BREAK).filter((piece) => /[^\s#]/.test(piece));
  // Only the piece after a frame holds locals.
  return pieces.flatMap((piece) =>
    /^\s+\w+( \(valid:\w+\))? =/.test(piece) ? piece.split(/(?<!\s)(?=\s+\w+ =)/) : piece,
  );
}

function logLine(piece: string): LogLine {
  const line = piece.slice(0, LONGEST_TEXT);
  const bare = line.startsWith("[0") ? line : line.replace(PREFIX, "");
  const stamp = STAMP.exec(bare);
  if (!stamp || stamp.index > 80) return { text: bare.trimEnd(), time: undefined };
  return { text: bare.slice(stamp.index + stamp[0].length).trimEnd(), time: stamp[1] };
}

/** The lines that the game wrote, from one line as it arrived. */
export function asWritten(line: string): LogLine[] {
  const lines = MAY_BE_ALTERED.test(line) ? restored(line).split(/\r?\n/) : [line];
  return lines.flatMap(withBreaks).map(logLine);
}
