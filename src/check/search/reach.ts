import type { FunctionId, Outcome } from "../episode.ts";

/** A line of a mod, or the start of one of its functions, as one number. */
export type Mark = number;

const MARKS_PER_FILE = 2 ** 21;
const WORTH = { uncalled: 3, partlyRun: 0.5, perMissedLine: 0.1, mostPartlyRun: 1.5, run: 0.15 };

function fileOf(mark: Mark): number {
  return Math.floor(mark / MARKS_PER_FILE);
}

/** What has run of the mods so far, and how much it is worth to call each of their functions again. */
export class Reach {
  /** The lines of each file that was loaded. */
  readonly files = new Map<string, number[]>();
  /** Reached by play, and reached only by forced calls. */
  private readonly played = new Set<Mark>();
  private readonly forced = new Set<Mark>();
  private readonly fileNumbers = new Map<string, number>();
  private readonly paths: string[] = [];
  private readonly owners = new Map<Mark, Mark>();
  private readonly missed = new Map<Mark, number>();
  private readonly unrun = new Map<Mark, number>();
  private readonly fruitless = new Map<Mark, number>();
  private readonly prizedLines = new Map<Mark, number>();
  private readonly prizes = new Map<Mark, number>();
  private readonly prizesByFile = new Map<number, number>();
  linesRun = 0;

  markOfFunction(id: FunctionId): Mark {
    const colon = id.lastIndexOf(":");
    return this.markOf(id.slice(0, colon), 2 * Number(id.slice(colon + 1)) + 1);
  }

  markOfLine(path: string, line: number): Mark {
    return this.markOf(path, 2 * line);
  }

  placeOf(mark: Mark): [path: string, line: number] {
    return [this.paths[fileOf(mark)], Math.floor((mark % MARKS_PER_FILE) / 2)];
  }

  /** Whether a line is outside all functions. */
  runsOnLoad(mark: Mark): boolean {
    return (this.owners.get(mark) ?? 1) % MARKS_PER_FILE === 1;
  }

  /** Takes in an outcome, and gives all that it reached and what of that is new. */
  add({ files, reached }: Outcome, isForced: boolean): { marks: Mark[]; fresh: Mark[] } {
    for (const [path, lines] of files) if (!this.files.has(path)) this.describe(path, lines);
    const marks = reached.flatMap(([path, each]) => each.map((mark) => this.markOf(path, mark)));
    const fresh = marks.filter((mark) => !this.played.has(mark) && !(isForced && this.forced.has(mark)));
    for (const mark of fresh) {
      const [isFirst, owner] = [mark % 2 === 0 && !this.forced.has(mark), this.owners.get(mark)];
      if (isFirst) this.linesRun++;
      (isForced ? this.forced : this.played).add(mark);
      if (owner !== undefined && isFirst) this.unrun.set(owner, this.linesUnrunIn(owner) - 1);
      if (owner !== undefined && !isForced) this.missed.set(owner, (this.missed.get(owner) ?? 1) - 1);
    }
    return { marks, fresh };
  }

  hasRun(mark: Mark): boolean {
    return this.played.has(mark) || this.forced.has(mark);
  }

  /** Those that neither play nor a forced call has run. */
  linesUnrunIn(fn: Mark): number {
    return this.unrun.get(fn) ?? 0;
  }

  wasPlayed(mark: Mark): boolean {
    return this.played.has(mark);
  }

  linesRunIn(path: string): number[] {
    return (this.files.get(path) ?? []).filter((line) => this.hasRun(this.markOfLine(path, line)));
  }

  /** Makes the function round a line worth this many times more. */
  prize(path: string, line: number, factor: number): void {
    const mark = this.markOfLine(path, line);
    this.prizedLines.set(mark, factor);
    this.prizesByFile.set(fileOf(mark), Math.max(factor, this.prizeNear(mark)));
    // A statement may have begun a few lines earlier.
    const owner = [0, 2, 4, 6].map((back) => this.owners.get(mark - back)).find((each) => each !== undefined);
    if (owner !== undefined) this.prizeFunction(owner, factor);
  }

  prizeFunction(fn: Mark, factor: number): void {
    this.prizes.set(fn, Math.max(factor, this.prizeOf(fn)));
  }

  prizeOf(fn: Mark): number {
    return this.prizes.get(fn) ?? 1;
  }

  /** The highest prize in a function's file. */
  prizeNear(fn: Mark): number {
    return this.prizesByFile.get(fileOf(fn)) ?? 1;
  }

  worthOf(fn: Mark): number {
    const missed = this.missed.get(fn) ?? 0;
    const again =
      missed > 0 ? Math.min(WORTH.partlyRun + WORTH.perMissedLine * missed, WORTH.mostPartlyRun) : WORTH.run;
    return (
      (this.prizeOf(fn) * (this.played.has(fn) ? again : WORTH.uncalled)) / (1 + (this.fruitless.get(fn) ?? 0) / 2)
    );
  }

  /** Notes that an episode was meant to reach more of these functions, and did not. */
  disappoint(functions: Mark[]): void {
    for (const fn of functions) this.fruitless.set(fn, (this.fruitless.get(fn) ?? 0) + 1);
  }

  /** The functions that these marks are, or are in. */
  functionsOf(marks: Mark[]): Mark[] {
    return [...new Set(marks.flatMap((mark) => (mark % 2 === 1 ? mark : (this.owners.get(mark) ?? []))))];
  }

  filesOf(marks: Mark[]): string[] {
    return [...new Set(marks.map((mark) => this.paths[fileOf(mark)]))];
  }

  private markOf(path: string, mark: number): Mark {
    const file = this.fileNumbers.get(path) ?? this.paths.push(path) - 1;
    this.fileNumbers.set(path, file);
    return file * MARKS_PER_FILE + mark;
  }

  private describe(path: string, lines: [line: number, fn: number][]): void {
    this.files.set(
      path,
      lines.map(([line]) => line).sort((a, b) => a - b),
    );
    const start = this.markOf(path, 0);
    for (const [line, fn] of lines) {
      const owner = start + 2 * fn + 1;
      this.owners.set(start + 2 * line, owner);
      for (const counts of [this.missed, this.unrun]) counts.set(owner, (counts.get(owner) ?? 0) + 1);
    }
    for (const [mark, factor] of this.prizedLines) {
      if (mark >= start && mark < start + MARKS_PER_FILE) this.prize(path, (mark - start) / 2, factor);
    }
  }
}
