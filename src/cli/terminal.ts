import picocolors from "picocolors";

export type Colors = ReturnType<typeof picocolors.createColors>;

/** Colours for one stream: only on a terminal or with FORCE_COLOR, and never with NO_COLOR. */
export function colorsFor(stream: NodeJS.WriteStream): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const wanted = FORCE_COLOR ? FORCE_COLOR !== "0" : stream.isTTY === true && TERM !== "dumb";
  return picocolors.createColors(wanted && !NO_COLOR);
}

const ERASE_LINE = "\r\x1b[K";
/** The terminal cuts a line that is too long, since one that wrapped could not be erased. */
const unwrapped = (text: string): string => `\x1b[?7l${text}\x1b[?7h`;
let isShowingProgress = false;

/** Says what is going on. A terminal gets one line that is overwritten; a log gets a line for each call. */
export function showProgress(text: string): void {
  isShowingProgress = process.stderr.isTTY === true;
  process.stderr.write(isShowingProgress ? ERASE_LINE + unwrapped(text) : `${text}\n`);
}

/** Call before writing to a terminal that may be showing progress. */
export function clearProgress(): void {
  if (isShowingProgress) process.stderr.write(ERASE_LINE);
  isShowingProgress = false;
}

/** Writes a line to standard error. */
export function log(line: string): void {
  clearProgress();
  process.stderr.write(`${line}\n`);
}

/** Writes a line to standard output. */
export function print(line: string): void {
  clearProgress();
  process.stdout.write(`${line}\n`);
}

/** JSON lets through some characters that steer a terminal, so those are escaped too. */
export function jsonText(document: unknown): string {
  const asEscape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(document, null, 2).replace(/[\u007f-\u009f\u202a-\u202e\u2066-\u2069]/g, asEscape);
}

export function printJson(document: unknown): void {
  print(jsonText(document));
}
